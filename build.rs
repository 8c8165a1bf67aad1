//! Compiles the generated tree-sitter parser and its scanner.

fn main() {
    let mut build = cc::Build::new();
    build.std("c11").opt_level(2).include("grammar/src").files(["grammar/src/parser.c", "grammar/src/scanner.c"]);
    // MSVC otherwise uses the system's code page, which changes the names of the tokens `≠`, `≤` and `≥`.
    if build.get_compiler().is_like_msvc() {
        build.flag("-utf-8");
    }
    build.compile("tree-sitter-prsheet");
    println!("cargo::rerun-if-changed=grammar/src");
}
