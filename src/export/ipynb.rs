//! A Jupyter notebook, to read. prsheet has no kernel, so its cells cannot be run there.

use super::{Block, Output, blocks, html, markdown, source};
use crate::worksheet::Snapshot;
use serde_json::{Value, json};

pub fn ipynb(snapshot: &Snapshot) -> String {
    let output = |output: &Output| {
        let data = json!({"text/plain": output.text(), "text/html": html::styled(&output.html(snapshot, false))});
        json!({"output_type": "display_data", "metadata": {}, "data": data})
    };
    let cell = |(number, block): (usize, &Block)| match block {
        Block::Code(span, outputs) => json!({
            "id": format!("cell-{number}"),
            "cell_type": "code",
            "metadata": {},
            "execution_count": null,
            "source": source(snapshot, span),
            "outputs": outputs.iter().map(output).collect::<Vec<_>>(),
        }),
        text => {
            json!({"id": format!("cell-{number}"), "cell_type": "markdown", "metadata": {}, "source": markdown::text_block(text)})
        }
    };
    let cells: Vec<Value> = blocks(snapshot).iter().enumerate().map(cell).collect();
    let metadata = json!({"language_info": {"name": "prsheet", "file_extension": ".prs"}});
    format!("{:#}\n", json!({"nbformat": 4, "nbformat_minor": 5, "metadata": metadata, "cells": cells}))
}
