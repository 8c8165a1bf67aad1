//! Tests of the `prsheet` binary, as a user or an editor runs it.

mod client;
mod command;
mod command_line;
mod editing;
mod export;
mod hovers;
mod pinning;
mod protocol;
mod worksheets;
