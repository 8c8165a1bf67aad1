use super::*;
use crate::digest::digest;
use std::sync::Arc;
use tempfile::TempDir;

fn temporary() -> (TempDir, Store) {
    let folder = TempDir::new().unwrap();
    let store = Store::new(folder.path().join("new"), Duration::ZERO);
    (folder, store)
}

fn path_of(store: &Store, key: u32) -> PathBuf {
    store.folder.join(store.name_of(digest(key)))
}

fn text(store: &Store, key: u32) -> Option<String> {
    store.read(digest(key))
}

fn make_older(path: &Path, seconds: u64) {
    let file = File::options().write(true).open(path).unwrap();
    file.set_modified(SystemTime::now() - Duration::from_secs(seconds)).unwrap();
}

#[test]
fn an_entry_serves_only_its_own_key_and_build() {
    let (_folder, store) = temporary();
    store.write(digest(1_u32), &"one").unwrap();
    assert_eq!(text(&store, 1).as_deref(), Some("one"));
    let other_build = Store { build: "other", ..store.clone() };
    assert_eq!((text(&store, 2), text(&other_build, 1)), (None, None));
    for misplaced in [path_of(&store, 2), path_of(&other_build, 1)] {
        fs::copy(path_of(&store, 1), misplaced).unwrap();
    }
    assert_eq!((text(&store, 2), text(&other_build, 1)), (None, None));
}

#[test]
fn every_changed_bit_and_every_other_length_is_noticed() {
    let (_folder, store) = temporary();
    store.write(digest(1_u32), &"a result").unwrap();
    let sound = fs::read(path_of(&store, 1)).unwrap();
    let flipped = (0..8 * sound.len()).map(|bit| {
        let mut bytes = sound.clone();
        bytes[bit / 8] ^= 1 << (bit % 8);
        bytes
    });
    let cut = (0..sound.len()).map(|length| sound[..length].to_vec());
    for damaged in flipped.chain(cut).chain([sound.repeat(2), vec![0; sound.len()]]) {
        fs::write(path_of(&store, 1), &damaged).unwrap();
        assert_eq!(text(&store, 1), None, "{damaged:?}");
    }
}

#[cfg(unix)]
#[test]
fn a_pipe_in_place_of_an_entry_is_not_opened_and_the_folder_is_private() {
    use std::os::unix::fs::PermissionsExt;
    let (_folder, store) = temporary();
    store.write(digest(1_u32), &"one").unwrap();
    assert!(std::process::Command::new("mkfifo").arg(path_of(&store, 2)).status().unwrap().success());
    assert_eq!(text(&store, 2), None);
    assert_eq!(fs::metadata(&store.folder).unwrap().permissions().mode() & 0o077, 0);
}

#[test]
fn beyond_the_cap_the_entries_used_longest_ago_go() {
    let (_folder, store) = temporary();
    let (store, value) = (Store { capacity_bytes: 4500, ..store }, "x".repeat(1000));
    for key in 0..4_u32 {
        store.write(digest(key), &value).unwrap();
        make_older(&path_of(&store, key), 100 - u64::from(key));
    }
    assert!(text(&store, 0).is_some());
    store.write(digest(4_u32), &value).unwrap();
    assert_eq!([0, 1, 2, 3, 4].map(|key| text(&store, key).is_some()), [true, false, true, true, true]);

    assert!(store.write(digest(5_u32), &value.repeat(2)).is_err(), "it is more than a quarter of the cap");
    assert_eq!(fs::read_dir(&store.folder).unwrap().count(), 4);
}

#[test]
fn what_a_killed_writer_left_is_removed_and_other_files_never_are() {
    let (_folder, store) = temporary();
    fs::create_dir(&store.folder).unwrap();
    let [old, recent, foreign] =
        [format!("a{UNFINISHED}"), format!("b{UNFINISHED}"), "notes".to_owned()].map(|name| store.folder.join(name));
    for (path, age) in [(&old, 9999), (&recent, 1), (&foreign, 9999)] {
        fs::write(path, "half").unwrap();
        make_older(path, age);
    }
    store.write(digest(1_u32), &"one").unwrap();
    assert_eq!([&old, &recent, &foreign].map(|path| path.exists()), [false, true, true]);
    assert_eq!(store.clear().unwrap().0, 1);
    assert_eq!((recent.exists(), foreign.exists(), text(&store, 1)), (false, true, None));
}

#[test]
fn a_reader_sees_a_whole_entry_while_others_replace_it() {
    let (_folder, store) = temporary();
    let values = ["a", "b"].map(|letter| letter.repeat(200_000));
    store.write(digest(1_u32), &values[0]).unwrap();
    std::thread::scope(|threads| {
        for value in &values {
            threads.spawn(|| (0..30).filter(|_| store.write(digest(1_u32), value).is_ok()).count());
        }
        (0..60).for_each(|_| assert!(values.contains(&text(&store, 1).unwrap())));
    });
    assert_eq!(fs::read_dir(&store.folder).unwrap().count(), 1);
}

#[test]
fn a_shared_part_is_written_once_and_comes_back_shared() {
    #[derive(Serialize, serde::Deserialize)]
    struct Owners(#[serde(with = "crate::sharing")] Vec<Arc<String>>);
    let (_folder, store) = temporary();
    let [a, b] = ["a", "b"].map(|letter| Arc::new(letter.repeat(1000)));
    let written = Owners(vec![a.clone(), Arc::default(), b.clone(), b, a]);
    store.write(digest(1_u32), &written).unwrap();
    let Owners(read) = store.read(digest(1_u32)).unwrap();
    assert!(read == written.0 && Arc::ptr_eq(&read[0], &read[4]) && Arc::ptr_eq(&read[2], &read[3]));
    assert!(fs::metadata(path_of(&store, 1)).unwrap().len() < 2100);
}
