//! `pin` and `fmt` replace a file whole or not at all.

#![cfg(unix)]

use crate::command::prsheet;
use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::Command;

#[test]
fn a_link_is_followed_and_permissions_stay() {
    let folder = tempfile::tempdir().unwrap();
    let (file, link) = (folder.path().join("file.prs"), folder.path().join("link.prs"));
    fs::write(&file, "1+1\r\n#=> 3\r\n").unwrap();
    fs::set_permissions(&file, Permissions::from_mode(0o640)).unwrap();
    symlink(&file, &link).unwrap();
    for command in ["pin", "fmt"] {
        assert_eq!(prsheet(&[command, link.to_str().unwrap()], "").status, 0);
    }
    assert_eq!(fs::read_to_string(&file).unwrap(), "1 + 1\r\n#=> 2\r\n");
    assert!(link.is_symlink());
    assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o640);
}

/// A limit on file size kills the writer halfway or, if its signal is ignored, fails like a full disk.
#[test]
fn a_write_that_fails_or_is_killed_leaves_the_file_whole() {
    let text = "1+1\n#=> 3\n".repeat(1000);
    for command in ["pin", "fmt"] {
        for (trap, status) in [("trap '' XFSZ;", Some(2)), ("", None)] {
            let folder = tempfile::tempdir().unwrap();
            fs::write(folder.path().join("file.prs"), &text).unwrap();
            let script = format!("{trap} ulimit -c 0; ulimit -f 4; exec \"$0\" {command} file.prs");
            let mut shell = Command::new("sh");
            let ran = shell.args(["-c", &script, env!("CARGO_BIN_EXE_prsheet")]).current_dir(&folder).output().unwrap();
            assert_eq!(ran.status.code(), status);
            assert_eq!(fs::read_to_string(folder.path().join("file.prs")).unwrap(), text);
            assert!(status.is_none() || fs::read_dir(&folder).unwrap().count() == 1);
        }
    }
}

#[test]
fn only_worksheets_are_rewritten_and_none_is_exported_over() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("inner")).unwrap();
    let files = [("inner/a.prs", "x+x"), ("notes.txt", "x+x"), ("README.md", "cargo run --release\n```sh\n")];
    let [sheet, notes, readme] = files.map(|(name, text)| {
        fs::write(folder.path().join(name), text).unwrap();
        folder.path().join(name).to_str().unwrap().to_owned()
    });
    assert_eq!(prsheet(&["fmt", &readme, &notes, folder.path().to_str().unwrap()], "").status, 2);
    assert_eq!(prsheet(&["pin", "--all", &readme], "").status, 2);
    assert_eq!(prsheet(&["export", &notes, "--to", "html", "-o", &sheet], "").status, 2);
    let texts = [sheet, notes, readme].map(|path| fs::read_to_string(path).unwrap());
    assert_eq!(texts, ["x + x\n", "x + x\n", files[2].1]);
}
