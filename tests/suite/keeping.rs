//! Results that outlast a worksheet, in the server's memory and in the cache folder.

use crate::client::{Client, NOTEBOOK, URI, binary, editor};
use serde_json::{Value, json};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use tempfile::TempDir;

/// It has a structure and its field, a probable result and one that reads it, a remark and an error.
const SHEET: &str = "s = prs(x^4 - 7x + 7, 4x^3 - 7)
s.degrees
G = eliminate([x^2 + y*x + 1, x^3 - z], [x], proof: false)
len(G)
deg(y^2)
1/0
";
const STATEMENTS: usize = 6;

fn keep_all_in<'a>(command: &'a mut Command, cache: &Path) -> &'a mut Command {
    command.env("PRSHEET_CACHE_DIR", cache).env("PRSHEET_KEEP_ALL", "1")
}

fn server(prepare: impl FnOnce(&mut Command) -> &mut Command, text: &str) -> Client {
    let mut client = Client::launched(json!({"capabilities": editor()}), |command| _ = prepare(command));
    client.open(URI, text);
    client
}

fn server_on(cache: impl AsRef<Path>) -> Client {
    server(|command| keep_all_in(command, cache.as_ref()), SHEET)
}

fn run(cache: impl AsRef<Path>, arguments: &[&str]) -> Output {
    keep_all_in(Command::new(binary()).args(arguments), cache.as_ref()).output().unwrap()
}

fn files(folder: impl AsRef<Path>) -> Vec<PathBuf> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect()
}

fn shown(client: &mut Client) -> (Vec<String>, Vec<String>, Vec<Value>) {
    (client.hints(), (0..STATEMENTS).map(|line| client.hover(line, 0)).collect(), client.await_diagnostics(URI, 2))
}

/// The hints without the times, which differ between computations.
fn values(client: &mut Client) -> Vec<String> {
    let is_time = |part: &&str| part.ends_with(" s") || part.ends_with(" ms");
    client.hints().iter().map(|hint| hint.split(" · ").filter(|part| !is_time(part)).collect()).collect()
}

fn close(client: &mut Client, uri: &str) {
    client.notify("textDocument/didClose", json!({"textDocument": {"uri": uri}}));
}

#[test]
fn reopening_computes_nothing_even_without_a_cache_folder() {
    let mut client = server(|command| command.env("PRSHEET_CACHE_DIR", "off"), SHEET);
    let before = shown(&mut client);
    close(&mut client, URI);
    client.await_diagnostics(URI, 0);
    client.open(URI, SHEET);
    assert_eq!((shown(&mut client), client.statistic("evaluations")), (before, 0));
}

#[test]
fn reopening_tries_again_what_ran_out_of_time() {
    let mut client = Client::start(editor(), json!({"timeLimit": 0.05}));
    for _ in 0..2 {
        client.open(URI, "prs(random_poly(40), random_poly(39), method: primitive)");
        assert!(client.hints()[0].starts_with("✗ limit"));
        assert_eq!(client.statistic("evaluations"), 1);
        close(&mut client, URI);
    }
}

#[test]
fn the_notebook_view_computes_nothing_whether_the_text_closes_before_or_after() {
    for closes_first in [true, false] {
        let mut client = Client::start(editor(), Value::Null);
        let hints_of = |client: &mut Client, uri: &str| {
            let range = json!({"start": {"line": 0, "character": 0}, "end": {"line": 99, "character": 0}});
            client.request("textDocument/inlayHint", json!({"textDocument": {"uri": uri}, "range": range}))
        };
        client.open(NOTEBOOK, SHEET);
        hints_of(&mut client, NOTEBOOK);
        while client.statistic("workers") > 0 {}
        let before = hints_of(&mut client, NOTEBOOK);
        closes_first.then(|| close(&mut client, NOTEBOOK));
        client.open_notebook(&[("cell:1", SHEET)]);
        (!closes_first).then(|| close(&mut client, NOTEBOOK));
        assert_eq!((hints_of(&mut client, "cell:1"), client.statistic("evaluations")), (before, 0));
    }
}

#[test]
fn a_server_shows_what_a_killed_one_had_shown_and_computes_nothing() {
    let cache = TempDir::new().unwrap();
    let before = shown(&mut server_on(&cache));
    assert!(before.0[2].starts_with("probable") && before.0[3].starts_with("probable"), "{before:?}");
    let mut client = server_on(&cache);
    assert_eq!((shown(&mut client), client.statistic("evaluations")), (before, 0));
}

#[test]
fn only_results_that_took_half_a_second_are_written() {
    let cache = TempDir::new().unwrap();
    let seconds = |degree: u32| {
        let sheet = tempfile::NamedTempFile::new().unwrap();
        let text =
            format!("ring ZZ[x]\nlen(prs(random_poly({degree}), random_poly({degree}, seed: 1), method: primitive))");
        fs::write(&sheet, text).unwrap();
        let mut command = Command::new(binary());
        command.args(["run", "--cache", "--format", "json"]).arg(sheet.path()).env("PRSHEET_CACHE_DIR", cache.path());
        let report: Value = serde_json::from_slice(&command.output().unwrap().stdout).unwrap();
        assert_eq!(report["statements"][1]["status"], "ok");
        report["statements"][1]["seconds"].as_f64().unwrap()
    };
    let mut degree = 10;
    let first = loop {
        match seconds(degree) {
            time if time >= 0.5 => break time,
            _ => assert_eq!(files(&cache).len(), 0),
        }
        degree += degree / 2;
    };
    assert_eq!((files(&cache).len(), seconds(degree)), (1, first));
}

#[test]
fn the_command_line_reads_and_writes_the_folder_only_with_the_flag() {
    let (cache, folder) = (TempDir::new().unwrap(), TempDir::new().unwrap());
    let sheet = folder.path().join("a.prs");
    fs::write(&sheet, SHEET).unwrap();
    let arguments = ["export", sheet.to_str().unwrap(), "--to", "markdown", "--cache"];
    assert!(!run(&cache, &arguments[..4]).stdout.is_empty() && files(&cache).is_empty());

    server_on(&cache).hints();
    let long_ago = std::time::UNIX_EPOCH + std::time::Duration::from_secs(1 << 30);
    let opened = |path| fs::File::options().write(true).open(path).unwrap();
    let before: Vec<_> = files(&cache).into_iter().map(opened).collect();
    before.iter().for_each(|file| file.set_modified(long_ago).unwrap());
    // Reading an entry marks it as used, while computing it again would put another file in its place.
    let used = || before.iter().filter(|file| file.metadata().unwrap().modified().unwrap() > long_ago).count();
    run(&cache, &arguments[..4]);
    assert_eq!(used(), 0);
    run(&cache, &arguments);
    assert_eq!((used(), files(&cache).len()), (STATEMENTS, STATEMENTS));
}

#[test]
fn the_command_clears_the_results_and_nothing_else() {
    let cache = TempDir::new().unwrap();
    server_on(&cache).hints();
    fs::write(cache.path().join("notes"), "mine").unwrap();
    let said = |cache: &Path| String::from_utf8(run(cache, &["clear-cache"]).stdout).unwrap();
    assert!(said(cache.path()).starts_with("Removed 6 results"));
    assert_eq!(files(&cache), [cache.path().join("notes")]);
    assert!(said(&cache.path().join("missing")).starts_with("Removed 0 results"));
    assert_eq!(run("off", &["clear-cache"]).status.code(), Some(2));
}

#[test]
fn damaged_entries_are_computed_again_and_mended() {
    let cache = TempDir::new().unwrap();
    let before = values(&mut server_on(&cache));
    for (index, path) in files(&cache).into_iter().enumerate() {
        let mut bytes = fs::read(&path).unwrap();
        let middle = bytes.len() / 2;
        if index % 2 == 0 {
            bytes[middle] ^= 1
        } else {
            bytes.truncate(middle)
        }
        fs::write(path, bytes).unwrap();
    }
    for evaluations in [STATEMENTS as u64, 0] {
        let mut client = server_on(&cache);
        assert_eq!((&values(&mut client), client.statistic("evaluations")), (&before, evaluations));
    }
}

#[test]
fn servers_share_a_folder_while_it_is_cleared() {
    let cache = TempDir::new().unwrap();
    let expected = values(&mut Client::with(SHEET));
    for clears in [true, true, true, false] {
        run(&cache, &["clear-cache"]);
        let mut clients = [server_on(&cache), server_on(&cache), server_on(&cache)];
        assert!(!clears || run(&cache, &["clear-cache"]).status.success());
        clients.iter_mut().for_each(|client| assert_eq!(values(client), expected));
    }
    let mut client = server_on(&cache);
    assert_eq!((values(&mut client), client.statistic("evaluations"), files(&cache).len()), (expected, 0, STATEMENTS));
}

#[test]
fn a_folder_that_cannot_be_made_costs_nothing_but_the_keeping() {
    let file = tempfile::NamedTempFile::new().unwrap();
    assert_eq!(values(&mut server_on(file.path().join("below"))), values(&mut Client::with(SHEET)));
}

/// A limit on file size kills the writer halfway or, if its signal is ignored, fails like a full disk.
#[cfg(unix)]
#[test]
fn a_full_disk_or_a_kill_during_a_write_leaves_no_entry() {
    // Its entry is far longer than the limit.
    const LONG: &str = "(x + 1)^2000";
    let expected = run("off", &["eval", LONG]).stdout;
    for (trap, is_killed) in [("trap '' XFSZ;", false), ("", true)] {
        let cache = TempDir::new().unwrap();
        let script = format!("{trap} ulimit -c 0; ulimit -f 4; exec \"$0\" eval --cache \"$1\"");
        let ran = keep_all_in(Command::new("sh").args(["-c", &script]).arg(binary()).arg(LONG), cache.path())
            .output()
            .unwrap();
        let left = files(&cache);
        if is_killed {
            assert!(
                ran.status.code().is_none() && left.len() == 1 && left[0].extension().unwrap() == "prsheet-partial"
            );
        } else {
            assert!(ran.status.success() && ran.stdout == expected && ran.stderr.is_empty() && left.is_empty());
        }
        (0..2).for_each(|_| assert_eq!(run(&cache, &["eval", "--cache", LONG]).stdout, expected));
        assert_eq!(files(&cache).len(), left.len() + 1);
    }
}

#[cfg(unix)]
#[test]
fn results_go_into_the_home_folder_and_none_is_read_from_beside_a_worksheet() {
    let usual = if cfg!(target_os = "macos") { "Library/Caches/prsheet" } else { ".cache/prsheet" };
    let repository = TempDir::new().unwrap();
    for planted in ["", "prsheet", ".prsheet", usual] {
        server_on(repository.path().join(planted)).hints();
    }
    let uri = format!("file://{}/a.prs", repository.path().display());
    for relative in ["XDG_CACHE_HOME", "PRSHEET_CACHE_DIR", "HOME"] {
        let home = TempDir::new().unwrap();
        let mut client = Client::launched(json!({"capabilities": editor()}), |command| {
            command.env_remove("PRSHEET_CACHE_DIR").env_remove("XDG_CACHE_HOME").env("PRSHEET_KEEP_ALL", "1");
            command.env("HOME", home.path()).env(relative, ".").current_dir(&repository);
        });
        client.open(&uri, SHEET);
        client.await_diagnostics(&uri, 2);
        while client.statistic("workers") > 0 {}
        assert_eq!(client.statistic("evaluations"), STATEMENTS as u64, "{relative}");
        let kept = fs::read_dir(home.path().join(usual)).map_or(0, Iterator::count);
        assert_eq!(kept, if relative == "XDG_CACHE_HOME" { STATEMENTS } else { 0 }, "{relative}");
    }
}

#[cfg(windows)]
#[test]
fn results_go_into_the_local_application_data() {
    let data = TempDir::with_prefix("Zoë's data ").unwrap();
    let mut command = Command::new(binary());
    command.args(["eval", "--cache", "1 + 1"]).env_remove("PRSHEET_CACHE_DIR").env("PRSHEET_KEEP_ALL", "1");
    assert!(command.env("LOCALAPPDATA", data.path()).output().unwrap().status.success());
    assert_eq!(files(data.path().join("prsheet")).len(), 1);
}
