//! Worksheets of each format version, with the JSON that they gave. Neither is ever edited.

use crate::command::{prsheet, worksheets_in};
use serde_json::Value;
use std::fs;

/// A later release may add fields, reword messages and take other times.
fn keeps(old: &Value, new: &Value) -> bool {
    match (old, new) {
        (Value::Object(old), _) => {
            old.iter().all(|(key, old)| ["seconds", "message"].contains(&key.as_str()) || keeps(old, &new[key]))
        }
        (Value::Array(old), Value::Array(new)) => {
            old.len() == new.len() && old.iter().zip(new).all(|(old, new)| keeps(old, new))
        }
        _ => old == new,
    }
}

#[test]
fn format_version_1_gives_the_same_results() {
    for path in worksheets_in("tests/compatibility/v1") {
        let ran = prsheet(&["run", "-", "--format", "json"], fs::read(&path).unwrap());
        let old = fs::read_to_string(path.with_extension("json")).unwrap();
        let [old, new] = [&old, &ran.out].map(|text| serde_json::from_str(text).unwrap());
        assert!(ran.status == 0 && keeps(&old, &new), "{}: {}", path.display(), ran.out);
    }
}
