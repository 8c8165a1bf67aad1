//! The command line.

mod arguments;
mod check;
mod encoding;
mod evaluation;
mod excerpt;
mod files;
mod json;
mod output;
mod pin;
mod query;
mod rewrite;
mod run;

use crate::diagnostic::counted;
use crate::store::Store;
use crate::{lsp, render};
use arguments::{Arguments, Command, Target};
use clap::{CommandFactory, Parser};
use evaluation::Means;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// How a command went, from best to worst. The values are the exit statuses.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    Passed = 0,
    Failed = 1,
    Unusable = 2,
}

/// Runs the `prsheet` command with the arguments of this process.
pub fn main() -> ExitCode {
    let first = std::env::args_os().nth(1).map(PathBuf::from).filter(|first| files::has_worksheet_name(first));
    let verdict = first.map_or_else(|| dispatch(Arguments::parse()), |file| Err(query::meant_run(&file)));
    ExitCode::from(verdict.unwrap_or_else(|error| complain(&error)) as u8)
}

fn dispatch(Arguments { command, cache, limits }: Arguments) -> io::Result<Verdict> {
    let means = &Means { allowance: limits.allowance(), store: cache.then(Store::of_user).flatten() };
    limits.threads.into_iter().for_each(|threads| crate::algebra::parallel::set_threads(threads.into()));
    match command {
        Command::Run { files, format, only_expressions } => {
            Ok(for_each_worksheet(&files, |path| run::run(path, format, only_expressions, means)))
        }
        Command::Eval { text } => query::eval(&text, means),
        Command::Explain { place } => query::explain(&place, means),
        Command::Check { paths, strict } => check::check(&paths, strict, means),
        Command::Pin { all, files } => Ok(for_each_worksheet(&files, |path| pin::pin(path, all, means))),
        Command::Fmt { check, files } => {
            Ok(for_each_worksheet(&files, |path| rewrite::format(path, check, means.allowance)))
        }
        Command::Export { file, to, output } => {
            let target = to.or_else(|| output.as_deref().and_then(Target::by_ending)).ok_or_else(|| {
                io::Error::other(
                    "name a format with `--to`, or a file that ends in .html, .md, .tex or .ipynb with `-o`",
                )
            })?;
            rewrite::export(&file, target, output.as_deref(), means)
        }
        Command::ClearCache => clear_cache(),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "prsheet", &mut script);
            output::stdout().write_all(&script).map(|()| Verdict::Passed)
        }
        Command::Lsp { stdio: _ } => Ok(if lsp::serve(limits.as_given())? { Verdict::Passed } else { Verdict::Failed }),
        Command::Reference => output::stdout().write_all(render::reference().as_bytes()).map(|()| Verdict::Passed),
    }
}

fn clear_cache() -> io::Result<Verdict> {
    let store = Store::of_user().ok_or_else(|| io::Error::other("there is no cache folder"))?;
    let (count, bytes) = store.clear().map_err(|error| files::about(store.folder(), error))?;
    let (results, mebibytes) = (counted(count, "result"), bytes as f64 / f64::from(1 << 20));
    writeln!(output::stdout(), "Removed {results} ({mebibytes:.1} MiB) from {}", store.folder().display())?;
    Ok(Verdict::Passed)
}

/// A file that cannot be read does not keep the others from their turn.
fn for_each_worksheet(paths: &[PathBuf], mut action: impl FnMut(&Path) -> io::Result<Verdict>) -> Verdict {
    let mut worst = Verdict::Passed;
    for path in paths {
        match files::worksheets_in(path) {
            Ok(found) => {
                found.iter().for_each(|file| worst = worst.max(action(file).unwrap_or_else(|error| complain(&error))))
            }
            Err(error) => worst = complain(&error),
        }
    }
    worst
}

fn complain(error: &io::Error) -> Verdict {
    let _ = writeln!(io::stderr(), "prsheet: {error}");
    Verdict::Unusable
}
