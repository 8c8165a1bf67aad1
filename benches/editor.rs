//! The editor's latencies, measured over the protocol: `cargo bench --bench editor`.

#[path = "../tests/suite/client.rs"]
#[allow(dead_code, reason = "the tests use the rest of the client")]
mod client;

use client::{Client, URI, range};
use serde_json::json;
use std::time::{Duration, Instant};

const SLOW: &str = "prs(random_poly(40), random_poly(39), method: primitive)";

/// Its members take about 2 MB.
const KEPT: &str = "ring ZZ[x]\nprs(random_poly(160), random_poly(159), method: primitive)";

/// The lines that an editor shows, and asks hints for.
const SCREEN: usize = 60;

/// Blocks of five statements, each block with polynomials of its own.
fn worksheet(statements: usize) -> String {
    let block = |i: usize| {
        format!(
            "f{i} = x^4 + {i}x^2 - 7x + 7\ng{i} = diff(f{i}) + 1\ns{i} = prs(f{i}, g{i})\ns{i}.degrees\nresultant(f{i}, g{i})\n"
        )
    };
    (2..statements / 5 + 2).map(block).collect()
}

fn percentile_95(runs: usize, mut run: impl FnMut(usize) -> Duration) -> String {
    let mut times: Vec<Duration> = (0..runs).map(&mut run).collect();
    times.sort();
    format!("{:.1} ms", times[(runs * 95).div_ceil(100) - 1].as_secs_f64() * 1e3)
}

fn timed(work: impl FnOnce()) -> Duration {
    let start = Instant::now();
    work();
    start.elapsed()
}

fn settled(statements: usize) -> Client {
    let mut client = Client::with(&worksheet(statements));
    client.hints();
    client
}

/// Gives one block's first polynomial a constant term never seen before, and waits for the hints.
fn edit_and_await_hints(client: &mut Client, statements: usize, run: usize) {
    let (block, constant) = (run * 37 % (statements / 5), 100 + run);
    let line = 5 * block;
    client.edit(range(line, 0, 999), &format!("f{0} = x^4 + {0}x^2 - 7x + {constant}", block + 2));
    client.hints_when(line..line + SCREEN, |hints| {
        !hints.iter().any(|hint| hint.ends_with('…') || hint.contains("stale"))
    });
}

fn start_slow_statement(client: &mut Client, run: usize) {
    client.edit(range(3, 0, 999), &SLOW.replace("39", &format!("39, seed: {run}")));
    client.hints_on(0..SCREEN);
    std::thread::sleep(Duration::from_millis(100 + run as u64 * 7));
    assert!(client.statistic("workers") > 0);
}

fn await_idle(client: &mut Client) {
    while client.statistic("workers") > 0 {
        std::thread::sleep(Duration::from_micros(200));
    }
}

fn resident_mib(client: &Client) -> f64 {
    let output = std::process::Command::new("ps").args(["-o", "rss=", "-p", &client.server.id().to_string()]).output();
    String::from_utf8_lossy(&output.unwrap().stdout).trim().parse::<f64>().unwrap() / 1024.0
}

/// Each run starts a new server, so the result comes from the disk.
fn kept_result_after_opening() -> String {
    let cache = tempfile::tempdir().unwrap();
    let open = || {
        let mut client = Client::launched(json!({"capabilities": client::editor()}), |server| {
            server.env("PRSHEET_CACHE_DIR", cache.path()).env("PRSHEET_KEEP_ALL", "1");
        });
        let time = timed(|| {
            client.open(URI, KEPT);
            client.hints();
        });
        (time, client.statistic("evaluations"))
    };
    open();
    percentile_95(40, |_| {
        let (time, evaluations) = open();
        assert_eq!(evaluations, 0, "the result was kept");
        time
    })
}

fn main() {
    let row = |what: &str, measured: String, target: &str| println!("| {what} | {measured} | {target} |");
    println!("| what | 95th percentile | target |\n| --- | ---: | ---: |");

    let tour = include_str!("../samples/tour.prs");
    let first_hints = |_| {
        let start = Instant::now();
        let mut client = Client::with(tour);
        client.hints();
        start.elapsed()
    };
    row("Start to first hints, for the tour", percentile_95(40, first_hints), "50 ms");

    row("A kept result shown after opening", kept_result_after_opening(), "100 ms");

    for (statements, target) in [(2_000, "16 ms"), (20_000, "100 ms")] {
        let mut client = settled(statements);
        let measured = percentile_95(200, |run| timed(|| edit_and_await_hints(&mut client, statements, run)));
        row(&format!("An edit to its fresh hints, at {statements} statements"), measured, target);
    }

    let mut client = settled(2_000);
    start_slow_statement(&mut client, 0);
    let measured = percentile_95(200, |run| timed(|| drop(client.hover(5 * run + 2, 0))));
    row("A sequence's hover while a long computation runs", measured, "16 ms");
    let measured = percentile_95(200, |run| {
        timed(|| {
            drop(
                client
                    .request("prsheet/panel", json!({"textDocument": {"uri": URI}, "range": range(5 * run + 2, 0, 0)})),
            )
        })
    });
    row("A cursor move to its fresh panel while it runs", measured, "50 ms");
    let measured = percentile_95(200, |_| timed(|| drop(client.hints_on(0..2_000))));
    row("Hints for the whole worksheet while it runs", measured, "16 ms");

    let measured = percentile_95(200, |run| timed(|| drop(client.ask_at("completion", 5 * run + 4, 3))));
    row("Completion while it runs", measured, "16 ms");

    let measured = percentile_95(20, |run| {
        start_slow_statement(&mut client, run + 41);
        timed(|| {
            client.request("workspace/executeCommand", json!({"command": "prsheet.stop", "arguments": [{"uri": URI}]}));
            await_idle(&mut client);
        })
    });
    row("A stop command to the end of that computation", measured, "100 ms");

    let measured = percentile_95(40, |run| {
        start_slow_statement(&mut client, run + 1);
        timed(|| {
            client.edit(range(3, 0, 999), "s2.degrees");
            await_idle(&mut client);
        })
    });
    row("An edit to the end of the computation that it outdates", measured, "100 ms");

    let evaluations = client.statistic("evaluations");
    client.edit(range(1000, 999, 999), " # a comment");
    client.edit(range(500, 4, 4), "   ");
    client.edit(range(2000, 0, 0), "unrelated = 1 + 1\n");
    client.hints();
    let again = client.statistic("evaluations") - evaluations - 1;
    row(
        "Statements evaluated again after editing a comment, spacing and an unrelated statement",
        again.to_string(),
        "0",
    );

    let mut client = settled(2_000);
    let mut after = |runs: std::ops::Range<usize>| {
        runs.for_each(|run| edit_and_await_hints(&mut client, 2_000, run));
        resident_mib(&client)
    };
    let (early, late) = (after(0..1_000), after(1_000..10_000));
    row("Memory after 1,000 and 10,000 edits", format!("{early:.1}, {late:.1} MiB"), "within 10%");
}
