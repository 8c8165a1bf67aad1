//! `pin` and `fmt` replace a file whole or not at all.

use crate::command::prsheet;
use std::fs;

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

#[test]
fn a_file_is_rewritten_while_another_program_reads_it_whatever_its_name() {
    let folder = tempfile::Builder::new().prefix("Zoë's [1] 数学 ").tempdir().unwrap();
    let file = folder.path().join("Bézout's α.PRS");
    fs::write(&file, "1+1\r\n#=> 3000\r\n").unwrap();
    let _reader = fs::File::open(&file).unwrap();
    for command in ["pin", "fmt"] {
        assert_eq!(prsheet(&[command, file.to_str().unwrap()], "").status, 0);
    }
    assert_eq!(fs::read_to_string(&file).unwrap(), "1 + 1\r\n#=> 2\r\n");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    for place in [":1", ":1:3"] {
        assert_eq!(prsheet(&["explain", &format!("{}{place}", file.display())], "").status, 0);
    }
}

#[test]
fn a_read_only_file_is_left_as_it_was() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("file.prs");
    fs::write(&file, "1+1").unwrap();
    let writable = fs::metadata(&file).unwrap().permissions();
    let mut read_only = writable.clone();
    read_only.set_readonly(true);
    fs::set_permissions(&file, read_only).unwrap();
    let ran = prsheet(&["fmt", file.to_str().unwrap()], "");
    assert!(ran.status == 2 && ran.err.contains("read-only"), "{}", ran.err);
    assert_eq!(fs::read_to_string(&file).unwrap(), "1+1");
    fs::set_permissions(&file, writable).unwrap();
}

#[test]
fn an_export_takes_its_format_from_the_name_of_its_file() {
    let folder = tempfile::tempdir().unwrap();
    let export = |name: &str, more: &[&str]| {
        let file = folder.path().join(name);
        let ran = prsheet(&[&["export", "-", "-o", file.to_str().unwrap()], more].concat(), "x + x");
        (ran.status, fs::read_to_string(file).ok())
    };
    for (name, format) in [("a.HTML", "html"), ("a.md", "markdown"), ("a.tex", "latex"), ("a.ipynb", "ipynb")] {
        let page = prsheet(&["export", "-", "--to", format], "x + x").out;
        assert_eq!([export(name, &[]), export("b.md", &["--to", format])], [(0, Some(page.clone())), (0, Some(page))]);
    }
    assert_eq!(export("a.pdf", &[]), (2, None));
}

#[test]
fn a_wildcard_that_no_shell_expanded_names_its_files() {
    let folder = tempfile::Builder::new().prefix("[1] ").tempdir().unwrap();
    let files = ["a1.prs", "a2.prs", "b1.prs", ".a1.prs"].map(|name| folder.path().join(name));
    files.iter().for_each(|file| fs::write(file, "1+1\n").unwrap());
    let format = |pattern: &str| prsheet(&["fmt", folder.path().join(pattern).to_str().unwrap()], "").status;
    assert_eq!([format("*a?.prs"), format("c*.prs")], [0, 2]);
    assert_eq!(files.map(|file| fs::read_to_string(file).unwrap()), ["1 + 1\n", "1 + 1\n", "1+1\n", "1+1\n"]);
}

#[cfg(windows)]
mod windows {
    use crate::command::prsheet;
    use std::fs;
    use std::os::windows::fs::OpenOptionsExt;

    const FILE_SHARE_READ: u32 = 1;
    const FILE_SHARE_WRITE: u32 = 2;

    /// Editors and virus scanners hold files in both ways, and neither lets a file be renamed over.
    #[test]
    fn a_held_file_is_rewritten_if_its_holder_allows_writing() {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("file.prs");
        for (sharing, status, text) in
            [(FILE_SHARE_READ, 2, "1+1\n"), (FILE_SHARE_READ | FILE_SHARE_WRITE, 0, "1 + 1\n")]
        {
            fs::write(&file, "1+1\n").unwrap();
            let _holder = fs::File::options().read(true).share_mode(sharing).open(&file).unwrap();
            assert_eq!(prsheet(&["fmt", file.to_str().unwrap()], "").status, status);
            assert_eq!((&*fs::read_to_string(&file).unwrap(), fs::read_dir(&folder).unwrap().count()), (text, 1));
        }
    }
}

#[cfg(unix)]
mod unix {
    use crate::client::binary;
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
                let ran = shell.args(["-c", &script]).arg(binary()).current_dir(&folder).output().unwrap();
                assert_eq!(ran.status.code(), status);
                assert_eq!(fs::read_to_string(folder.path().join("file.prs")).unwrap(), text);
                assert!(status.is_none() || fs::read_dir(&folder).unwrap().count() == 1);
            }
        }
    }
}

#[cfg(target_os = "linux")]
mod rights {
    use crate::client::binary;
    use crate::command::prsheet;
    use std::fs::{self, Permissions};
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
    use std::os::unix::process::CommandExt;
    use std::path::Path;
    use std::process::Command;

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
        let (file, copy) = (folder.path().join("file.prs"), folder.path().join("prsheet"));
        fs::write(&file, "").unwrap();
        if chown(&file, Some(owner), Some(owner)).is_err() {
            return eprintln!("skipped: only root can act as two users");
        }
        fs::set_permissions(&folder, Permissions::from_mode(0o777)).unwrap();
        // The build's folder may be closed to others. A copy by this process could still be open when it is run.
        assert!(Command::new("cp").arg(binary()).arg(&copy).status().unwrap().success());
        let old = "1+1\n#=> 1000\n";
        for (command, new) in [("pin", "1+1\n#=> 2\n"), ("fmt", "1 + 1\n#=> 1000\n")] {
            for (mode, status, text) in [(0o644, 2, old), (0o666, 0, new)] {
                fs::write(&file, old).unwrap();
                fs::set_permissions(&file, Permissions::from_mode(mode)).unwrap();
                let before = rights(&file);
                let ran = Command::new(&copy).arg(command).arg(&file).uid(colleague).gid(colleague).output().unwrap();
                assert_eq!((ran.status.code(), &*fs::read_to_string(&file).unwrap()), (Some(status), text));
                assert_eq!((rights(&file), fs::read_dir(&folder).unwrap().count()), (before, 2));
            }
        }
    }
}
