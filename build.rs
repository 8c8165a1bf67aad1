//! Compiles the generated tree-sitter parser and its scanner.

fn main() {
    let sources = ["grammar/src/parser.c", "grammar/src/scanner.c"];
    cc::Build::new().std("c11").opt_level(2).include("grammar/src").files(sources).compile("tree-sitter-prsheet");
    println!("cargo::rerun-if-changed=grammar/src");
}
