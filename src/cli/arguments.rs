//! The commands and their flags.

use crate::algebra::budget::Allowance;
use clap::{Args, Parser, Subcommand, ValueEnum};
use std::path::{Path, PathBuf};
use std::time::Duration;

const DEFAULT_MEMORY_BYTES: u64 = 4096 << 20;

/// Live plain-text worksheets for exact polynomial algebra.
#[derive(Parser)]
#[command(name = "prsheet", version)]
#[command(after_help = "Exit status: 0; 1 if a statement failed; 2 for a wrong call or an unreadable file.")]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Use the slow results in your cache folder, as the editor does, and add to them
    #[arg(long, global = true)]
    pub cache: bool,
    #[command(flatten)]
    pub limits: Limits,
}

#[derive(Args)]
#[command(next_help_heading = "Limits")]
pub struct Limits {
    /// Threads for one computation [default: one a core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    pub threads: Option<u16>,
    /// Time that one statement may take; 0 for no limit [default: 0]
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// Memory that one statement may use; 0 for no limit [default: 4096]
    #[arg(long, global = true, value_name = "MIB", value_parser = mebibytes)]
    memory: Option<u64>,
}

impl Limits {
    pub fn as_given(&self) -> Allowance {
        Allowance { time: self.timeout, memory_bytes: self.memory }
    }

    pub fn allowance(&self) -> Allowance {
        Allowance { time: self.timeout, memory_bytes: self.memory.or(Some(DEFAULT_MEMORY_BYTES)) }
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| *seconds >= 0.0).ok_or("expected a number of seconds")?;
    Ok(Duration::try_from_secs_f64(seconds).ok().filter(|_| seconds > 0.0).unwrap_or(Duration::MAX))
}

fn mebibytes(text: &str) -> Result<u64, &'static str> {
    let mebibytes: u64 = text.parse().map_err(|_| "expected a whole number of MiB")?;
    Ok(if mebibytes == 0 { u64::MAX } else { mebibytes.saturating_mul(1 << 20) })
}

#[derive(Subcommand)]
pub enum Command {
    /// Evaluate worksheets, and show the results beside the source
    Run {
        /// Worksheets and folders; `-` is standard input
        #[arg(required = true, value_name = "PATH")]
        files: Vec<PathBuf>,
        #[arg(long, value_enum, default_value_t = Format::Text)]
        format: Format,
        /// Leave out the values of bindings
        #[arg(long)]
        only_expressions: bool,
    },
    /// Evaluate a text, and print its last value in full
    Eval {
        /// Statements, separated by `;` or line breaks; `-` is standard input
        #[arg(allow_hyphen_values = true)]
        text: String,
    },
    /// Print the hover of the statement on a line
    Explain {
        #[arg(value_name = "FILE:LINE", allow_hyphen_values = true)]
        place: String,
    },
    /// Evaluate files and folders, and print only failures and a count
    Check {
        /// Worksheets, and folders to search for `.prs` files
        #[arg(required = true, value_name = "PATH")]
        paths: Vec<PathBuf>,
        /// Fail on warnings too, and on assertions and pins that were skipped
        #[arg(long)]
        strict: bool,
    },
    /// Bring the pins of worksheets up to date
    Pin {
        /// Add a pin to every computed result that has none
        #[arg(long)]
        all: bool,
        /// Worksheets and folders
        #[arg(required = true, value_name = "PATH")]
        files: Vec<PathBuf>,
    },
    /// Even out the spacing of worksheets
    Fmt {
        /// Change nothing, and fail if a file is not formatted
        #[arg(long)]
        check: bool,
        /// Worksheets and folders
        #[arg(required = true, value_name = "PATH")]
        files: Vec<PathBuf>,
    },
    /// Evaluate a worksheet, and write it as a page to share
    Export {
        file: PathBuf,
        /// [default: by the ending of the output's name]
        #[arg(long, value_enum)]
        to: Option<Target>,
        /// [default: standard output]
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
    },
    /// Remove the results that are kept in your cache folder
    ClearCache,
    /// Print the completion script for a shell
    Completions {
        #[arg(ignore_case = true)]
        shell: clap_complete::Shell,
    },
    /// Run the language server on standard input and output
    Lsp {
        /// Accepted because editors pass it; there is no other transport
        #[arg(long)]
        stdio: bool,
    },
    /// Print the reference of all functions, as Markdown
    Reference,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    /// One object a file, on one line
    Json,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Target {
    /// One typeset page that needs no network
    Html,
    Markdown,
    Latex,
    /// A Jupyter notebook
    Ipynb,
}

impl Target {
    pub fn by_ending(file: &Path) -> Option<Target> {
        match file.extension()?.to_ascii_lowercase().to_str()? {
            "html" | "htm" => Some(Target::Html),
            "md" | "markdown" => Some(Target::Markdown),
            "tex" => Some(Target::Latex),
            "ipynb" => Some(Target::Ipynb),
            _ => None,
        }
    }
}
