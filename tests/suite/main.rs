//! Tests of the `prsheet` binary, as a user or an editor runs it.

mod advice;
mod capabilities;
mod client;
mod command;
mod command_line;
mod compatibility;
mod editing;
mod export;
mod files;
mod hovers;
mod keeping;
mod overtaking;
mod panel;
mod pinning;
mod plots;
mod programs;
mod protocol;
mod survival;
mod worksheets;
