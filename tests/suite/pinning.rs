use crate::command::prsheet;
use std::fs;

/// The exit status, and the file after the command.
pub fn rewritten(arguments: &[&str], bytes: impl AsRef<[u8]>) -> (i32, Vec<u8>) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.prs");
    fs::write(&path, bytes).unwrap();
    let status = prsheet(&[arguments, &[path.to_str().unwrap()]].concat(), "").status;
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    (status, fs::read(path).unwrap())
}

#[test]
fn only_the_values_of_outdated_pins_change() {
    let before =
        "x+x   #=>  3   # note\r\n(x+1)²\r\n#=> (1 + x)^2\r\nx\r\n#=> sha256:0000000000000000\r\ny\r\n#=>\r\nz";
    let after =
        "x+x   #=>  2*x   # note\r\n(x+1)²\r\n#=> (1 + x)^2\r\nx\r\n#=> sha256:2d711642b726b044\r\ny\r\n#=> y\r\nz";
    assert_eq!(rewritten(&["pin"], before), (0, after.into()));
}

#[test]
fn all_adds_pins_where_they_say_something() {
    let before = "ring ZZ[x]\nf = x + 1\ng = f^2 # square\nassert g != f\ndeg(g); deg(f)";
    let after = "ring ZZ[x]\nf = x + 1\ng = f^2 # square\n#=> x^2 + 2*x + 1\nassert g != f\ndeg(g); deg(f)\n#=> 1";
    assert_eq!(rewritten(&["pin", "--all"], before), (0, after.into()));
}

#[test]
fn a_failure_never_replaces_a_pinned_value() {
    let text = "f = x/0\n#=> x\nf + 1\n#=> x + 1\nx #=> (my note\n";
    assert_eq!(rewritten(&["pin", "--all"], text), (1, text.into()));
}

#[test]
fn bytes_that_are_not_utf8_survive() {
    assert_eq!(
        rewritten(&["pin"], b"# caf\xE9 \xC3\xA9 \x81\rx\xB2 #=> 0\r").1,
        b"# caf\xE9 \xC3\xA9 \x81\rx\xB2 #=> x^2\r"
    );
    let utf16 = |pin: &str| {
        let units = "\u{FEFF}# 😀"
            .encode_utf16()
            .chain([0xD800])
            .chain("\n1 + 1 #=> ".encode_utf16())
            .chain(pin.encode_utf16());
        units.flat_map(u16::to_be_bytes).collect::<Vec<u8>>()
    };
    assert_eq!(rewritten(&["pin"], utf16("31")).1, utf16("2"));
}

#[test]
fn fmt_rewrites_once_and_check_only_reports() {
    assert_eq!(rewritten(&["fmt"], b"f=x\xB2+1 # caf\xE9\r\n"), (0, b"f = x\xB2 + 1 # caf\xE9\r\n".into()));
    assert_eq!(rewritten(&["fmt", "--check"], "f=x"), (1, "f=x".into()));
    assert_eq!(rewritten(&["fmt", "--check"], "f = x\n").0, 0);
}

#[test]
fn a_slip_is_never_pinned_as_expected() {
    let text = "g/x\n#=> error inexact-division\nx +\n#=>\nassert 1 == 2\n#=>\n";
    assert_eq!(rewritten(&["pin"], text), (1, text.into()));
    assert_eq!(rewritten(&["pin"], "x/0 #=>"), (0, "x/0 #=> error division-by-zero".into()));
}

#[test]
fn fmt_keeps_the_spacing_that_a_warning_is_about() {
    assert_eq!(rewritten(&["fmt"], "[1 -2]\n[1 -2,3]\n").1, b"[1 -2]\n[1 - 2, 3]\n");
}
