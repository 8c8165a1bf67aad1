//! The command line.

mod arguments;
mod check;
mod encoding;
mod evaluation;
mod excerpt;
mod files;
mod json;
mod pin;
mod query;
mod rewrite;
mod run;

use crate::{lsp, render};
use arguments::{Arguments, Command};
use clap::{CommandFactory, Parser};
use std::io::{self, Write};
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
    let verdict = match dispatch(Arguments::parse()) {
        Ok(verdict) => verdict,
        // The reader, such as `head`, has all that it wants.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Verdict::Passed,
        Err(error) => complain(&error),
    };
    ExitCode::from(verdict as u8)
}

fn dispatch(Arguments { command, limits }: Arguments) -> io::Result<Verdict> {
    let allowance = limits.allowance();
    limits.threads.into_iter().for_each(|threads| crate::algebra::parallel::set_threads(threads.into()));
    match command {
        Command::Run { files, format, only_expressions } => {
            for_each_file(&files, |path| run::run(path, format, only_expressions, allowance))
        }
        Command::Eval { text } => query::eval(&text, allowance),
        Command::Explain { place } => query::explain(&place, allowance),
        Command::Check { paths } => check::check(&paths, allowance),
        Command::Pin { all, files } => for_each_file(&files, |path| pin::pin(path, all, allowance)),
        Command::Fmt { check, files } => for_each_file(&files, |path| rewrite::format(path, check)),
        Command::Export { file, to, output } => rewrite::export(&file, to, output.as_deref(), allowance),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "prsheet", &mut script);
            io::stdout().write_all(&script).map(|()| Verdict::Passed)
        }
        Command::Lsp { stdio: _ } => Ok(if lsp::serve(limits.as_given())? { Verdict::Passed } else { Verdict::Failed }),
        Command::Reference => io::stdout().write_all(render::reference().as_bytes()).map(|()| Verdict::Passed),
    }
}

/// A file that cannot be read does not keep the others from their turn.
fn for_each_file<P>(paths: &[P], mut action: impl FnMut(&P) -> io::Result<Verdict>) -> io::Result<Verdict> {
    paths.iter().try_fold(Verdict::Passed, |worst, path| match action(path) {
        Ok(verdict) => Ok(worst.max(verdict)),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Err(error),
        Err(error) => Ok(complain(&error)),
    })
}

fn complain(error: &io::Error) -> Verdict {
    let _ = writeln!(io::stderr(), "prsheet: {error}");
    Verdict::Unusable
}
