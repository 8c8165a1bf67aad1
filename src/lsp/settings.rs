//! The settings under `prsheet`. One that is missing or malformed has its default.

use crate::algebra::budget::Allowance;
use crate::worksheet::{DEFAULT_HINT_WIDTH, Options};
use serde_json::Value;
use std::time::Duration;

const NAMES: [&str; 4] = ["hintLength", "timeLimit", "memoryLimit", "evaluate"];

const DEFAULT_TIME_LIMIT: Duration = Duration::from_secs(30);
const DEFAULT_MEMORY_BYTES: u64 = 2048 << 20;

/// How many slow statements of one worksheet may run side by side.
const CONCURRENCY: usize = 32;

#[derive(Debug, Clone, Copy)]
pub struct Settings {
    pub hint_width: usize,
    pub evaluates_on_save: bool,
    pub options: Options,
}

impl Settings {
    /// Our part of what a client sent, if any: a client may send every server the settings of all its tools.
    pub fn section(json: &Value) -> Option<&Value> {
        let is_bare = NAMES.iter().any(|name| json[name].is_number() || json[name].is_string());
        json.get("prsheet").filter(|section| !section.is_null()).or(is_bare.then_some(json))
    }

    /// `flags` are the limits from the command line, which take the place of the defaults.
    pub fn new(json: &Value, flags: Allowance) -> Settings {
        let number = |name: &str| json[name].as_f64().filter(|number| *number >= 0.0);
        let time = match number("timeLimit") {
            Some(seconds) => Duration::try_from_secs_f64(seconds).ok().filter(|time| !time.is_zero()),
            None => flags.time.or(Some(DEFAULT_TIME_LIMIT)),
        };
        let memory_bytes = match number("memoryLimit") {
            Some(mib) => Some((mib * f64::from(1 << 20)) as u64).filter(|&bytes| bytes > 0),
            None => flags.memory_bytes.or(Some(DEFAULT_MEMORY_BYTES)),
        };
        Settings {
            hint_width: number("hintLength").map_or(DEFAULT_HINT_WIDTH, |length| length.clamp(10.0, 1000.0) as usize),
            evaluates_on_save: json["evaluate"] == "onSave",
            options: Options {
                allowance: Allowance { time, memory_bytes },
                concurrency: CONCURRENCY,
                results_bytes: memory_bytes.map(|bytes| bytes.saturating_mul(2)),
            },
        }
    }
}
