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

#[cfg(target_os = "linux")]
mod rights {
    use super::*;
    use std::os::unix::fs::{MetadataExt, chown};
    use std::os::unix::process::CommandExt;
    use std::path::Path;

    const ACL: &str = "system.posix_acl_access";

    /// In the kernel's form: the owner and one more user may write, and the group and others may do nothing.
    fn acl_for(user: u32) -> Vec<u8> {
        let entries = [(1_u16, 6_u16, u32::MAX), (2, 6, user), (4, 0, u32::MAX), (16, 6, u32::MAX), (32, 0, u32::MAX)];
        let entry = |(tag, rights, id): (u16, u16, u32)| {
            [&tag.to_le_bytes()[..], &rights.to_le_bytes(), &id.to_le_bytes()].concat()
        };
        [2_u32.to_le_bytes().to_vec(), entries.map(entry).concat()].concat()
    }

    fn rights(file: &Path) -> impl PartialEq + std::fmt::Debug + use<> {
        let metadata = fs::metadata(file).unwrap();
        let attributes = [ACL, "user.origin"].map(|name| xattr::get(file, name).ok().flatten());
        (metadata.uid(), metadata.gid(), metadata.mode(), attributes)
    }

    #[test]
    fn attributes_stay_and_none_is_inherited() {
        let folder = tempfile::tempdir().unwrap();
        let files = ["with.prs", "without.prs"].map(|name| folder.path().join(name));
        files.iter().for_each(|file| fs::write(file, "1+1\n#=> 3\n").unwrap());
        if xattr::set(&files[0], ACL, &acl_for(1234)).and(xattr::set(&files[0], "user.origin", b"a\0b")).is_err() {
            return eprintln!("skipped: this file system has no ACLs or attributes");
        }
        xattr::set(folder.path(), "system.posix_acl_default", &acl_for(4321)).unwrap();
        for file in &files {
            let before = rights(file);
            for command in ["pin", "fmt"] {
                assert_eq!(prsheet(&[command, file.to_str().unwrap()], "").status, 0);
            }
            assert_eq!((rights(file), fs::read_to_string(file).unwrap()), (before, "1 + 1\n#=> 2\n".to_owned()));
        }
    }

    #[test]
    fn in_a_shared_folder_a_file_keeps_its_owner_and_needs_the_right_to_write() {
        let (owner, colleague) = (1234, 4321);
        let folder = tempfile::tempdir().unwrap();
        let (file, binary) = (folder.path().join("file.prs"), folder.path().join("prsheet"));
        fs::write(&file, "").unwrap();
        if chown(&file, Some(owner), Some(owner)).is_err() {
            return eprintln!("skipped: only root can act as two users");
        }
        fs::set_permissions(&folder, Permissions::from_mode(0o777)).unwrap();
        // The build's folder may be closed to others. A copy by this process could still be open when it is run.
        assert!(Command::new("cp").arg(env!("CARGO_BIN_EXE_prsheet")).arg(&binary).status().unwrap().success());
        let old = "1+1\n#=> 1000\n";
        for (command, new) in [("pin", "1+1\n#=> 2\n"), ("fmt", "1 + 1\n#=> 1000\n")] {
            for (mode, status, text) in [(0o644, 2, old), (0o666, 0, new)] {
                fs::write(&file, old).unwrap();
                fs::set_permissions(&file, Permissions::from_mode(mode)).unwrap();
                let before = rights(&file);
                let ran = Command::new(&binary).arg(command).arg(&file).uid(colleague).gid(colleague).output().unwrap();
                assert_eq!((ran.status.code(), &*fs::read_to_string(&file).unwrap()), (Some(status), text));
                assert_eq!((rights(&file), fs::read_dir(&folder).unwrap().count()), (before, 2));
            }
        }
    }
}
