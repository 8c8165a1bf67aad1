//! Compiles the generated tree-sitter parser and its scanner, sizes the stack, and names the build.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs, process};

fn main() {
    let mut build = cc::Build::new();
    build.std("c11").opt_level(2).include("grammar/src").files(["grammar/src/parser.c", "grammar/src/scanner.c"]);
    // MSVC otherwise uses the system's code page, which changes the names of the tokens `≠`, `≤` and `≥`.
    if build.get_compiler().is_like_msvc() {
        build.flag("-utf-8");
    }
    build.compile("tree-sitter-prsheet");
    // Windows gives the main thread a stack of 1 or 2 MiB, where other systems give 8.
    if env::var_os("CARGO_CFG_WINDOWS").is_some() {
        let option = if build.get_compiler().is_like_msvc() { "/STACK:" } else { "-Wl,--stack," };
        println!("cargo::rustc-link-arg-bins={option}{}", 8 << 20);
    }
    println!("cargo::rustc-env=PRSHEET_BUILD={:016x}", build_identity());
}

/// A hash of all that the binary is made from. Results on disk are used only by the build that computed them.
fn build_identity() -> u64 {
    let mut hasher = DefaultHasher::new();
    let compiler = process::Command::new(env::var_os("RUSTC").expect("cargo names rustc")).arg("-vV").output();
    compiler.expect("rustc runs").stdout.hash(&mut hasher);
    ["TARGET", "PROFILE", "CARGO_ENCODED_RUSTFLAGS"].map(env::var_os).hash(&mut hasher);
    for source in
        ["src", "grammar/src", "Cargo.toml", "Cargo.lock"].map(Path::new).into_iter().filter(|path| path.exists())
    {
        println!("cargo::rerun-if-changed={}", source.display());
        hash_files(source, &mut hasher);
    }
    hasher.finish()
}

fn hash_files(path: &Path, hasher: &mut DefaultHasher) {
    let Ok(entries) = fs::read_dir(path) else { return (path, fs::read(path).ok()).hash(hasher) };
    let mut paths: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
    paths.sort();
    paths.iter().for_each(|path| hash_files(path, hasher));
}
