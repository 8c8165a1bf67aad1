//! A function's hover, and the reference page that is made of them.

use super::Document;
use crate::eval::builtins::{self, Builtin};
use crate::eval::structures;

pub fn describe_function(builtin: &Builtin) -> Document {
    let mut document = Document::default();
    document.code(builtin.signature());
    add_explanation(
        builtin,
        if builtin.positional.contains(&"[v]") { " Without `v`, the main variable is used." } else { "" },
        &mut document,
    );
    document
}

fn add_explanation(builtin: &Builtin, addition: &str, document: &mut Document) {
    document.prose(format!("{}{addition}", builtin.summary));
    let mut options = Vec::new();
    for named in builtin.named {
        options.push(format!("- `{}`: {}", named.name, named.summary));
        options.extend(named.choices.iter().map(|(word, meaning)| format!("  - `{word}`: {meaning}")));
    }
    if !options.is_empty() {
        document.prose(options.join("\n"));
    }
    document.code(format!("{}\n#=> {}", builtin.example.0, builtin.example.1));
}

/// The text of `docs/functions.md`.
pub fn reference() -> String {
    let mut page = Document::default();
    page.prose("# Functions");
    page.prose("<!-- Generated from src/eval by `prsheet reference`. -->");
    page.prose(
        "An argument in square brackets is optional, and `[v]` is a variable that takes the place of the main one. \
         *Normalised* means a positive leading coefficient over ZZ, and monic over a field, in lexicographic order even \
         for a basis in another. The examples hold in a worksheet without a `ring` line, and the tests run them.",
    );
    for (title, functions) in builtins::GROUPS {
        page.prose(format!("## {title}"));
        for builtin in *functions {
            page.prose(format!("### `{}`", builtin.signature()));
            add_explanation(builtin, "", &mut page);
        }
    }
    page.prose("## Fields");
    for (noun, fields) in structures::WITH_FIELDS {
        page.prose(format!("### Of {noun}"));
        page.prose(
            fields.iter().map(|field| format!("- `.{}`: {}", field.name, field.summary)).collect::<Vec<_>>().join("\n"),
        );
    }
    page.markdown() + "\n"
}
