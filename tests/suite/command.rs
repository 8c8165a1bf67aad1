//! Running the binary.

use crate::client::binary;
use serde_json::Value;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

pub struct Ran {
    pub status: i32,
    pub out: String,
    pub err: String,
}

pub fn prsheet(arguments: &[&str], input: impl AsRef<[u8]>) -> Ran {
    let mut command = Command::new(binary());
    command.args(arguments).env("NO_COLOR", "1").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let cache = tempfile::tempdir().unwrap();
    command.env("PRSHEET_CACHE_DIR", cache.path());
    let mut child = command.spawn().unwrap();
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Ran {
        status: output.status.code().expect("no signal ends prsheet"),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}

/// The statements of a worksheet, as JSON.
pub fn statements(worksheet: impl AsRef<[u8]>) -> Vec<Value> {
    let report: Value = serde_json::from_str(&prsheet(&["run", "-", "--format", "json"], worksheet).out).unwrap();
    report["statements"].as_array().unwrap().clone()
}

/// The worksheets in a folder of the project, by name.
pub fn worksheets_in(folder: &str) -> Vec<PathBuf> {
    let mut paths: Vec<PathBuf> = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "prs"));
    paths.sort();
    assert!(!paths.is_empty());
    paths
}
