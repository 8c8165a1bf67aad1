use crate::diagnostic::Code;
use crate::eval::{Value, builtins, structures};
use crate::lsp::view::View;
use crate::render;
use crate::syntax::WORDS;
use crate::worksheet::{Cursor, Typing};
use lsp_types::*;
use std::collections::HashSet;

/// Beyond this many bindings, the client asks again as more is typed.
const MAX_BINDINGS: usize = 200;

pub fn completion(view: &View, position: Position) -> CompletionResponse {
    let cursor = view.snapshot.cursor(view.offset(position));
    let builtin = cursor.call.as_ref().and_then(|call| builtins::find(call.function));
    let item = |label: &str, kind, summary: &str| CompletionItem {
        label: label.to_owned(),
        kind: Some(kind),
        documentation: view.client.completion_format.documentation(summary),
        ..Default::default()
    };
    let words = |words: &[&str], kind| words.iter().map(|word| item(word, kind, "")).collect::<Vec<_>>();
    let named = builtin
        .zip(cursor.call.as_ref())
        .and_then(|(builtin, call)| builtin.named.iter().find(|named| Some(named.name) == call.label));
    let mut items = match &cursor.place {
        Typing::Comment => Vec::new(),
        Typing::Domain => words(&["ZZ", "QQ", "GF", "Zmod"], CompletionItemKind::STRUCT),
        Typing::ErrorCode => words(&Code::ERRORS.map(Code::name), CompletionItemKind::ENUM_MEMBER),
        Typing::Field(owner) => {
            let fields: Vec<_> = match owner {
                Some(Value::Structure(structure)) => structure.fields().iter().collect(),
                Some(_) => Vec::new(),
                None => structures::WITH_FIELDS.iter().flat_map(|kind| kind.1).collect(),
            };
            fields.into_iter().map(|field| item(field.name, CompletionItemKind::FIELD, field.summary)).collect()
        }
        Typing::NamedValue if let Some(named) = named.filter(|named| !named.choices.is_empty()) => {
            named.choices.iter().map(|(word, meaning)| item(word, CompletionItemKind::ENUM_MEMBER, meaning)).collect()
        }
        Typing::NamedValue if named.is_some_and(|named| named.default.parse::<bool>().is_ok()) => {
            words(&["true", "false"], CompletionItemKind::KEYWORD)
        }
        Typing::Statement => [names(view, &cursor), words(&["ring", "assert"], CompletionItemKind::KEYWORD)].concat(),
        Typing::Argument if let Some((builtin, call)) = builtin.zip(cursor.call.as_ref()) => {
            let unused = builtin.named.iter().filter(|named| !call.labels.contains(&named.name));
            let label = |named: &builtins::Named| CompletionItem {
                insert_text: Some(format!("{}: ", named.name)),
                ..item(named.name, CompletionItemKind::PROPERTY, named.summary)
            };
            let (labels, names) = (unused.map(label).collect(), names(view, &cursor));
            if call.position >= *builtin.arity().start() { [labels, names] } else { [names, labels] }.concat()
        }
        _ => [
            names(view, &cursor),
            words(&["true", "false"], CompletionItemKind::KEYWORD),
            words(&WORDS.map(|word| word.0), CompletionItemKind::KEYWORD),
        ]
        .concat(),
    };
    let mut seen = HashSet::new();
    items.retain(|item| seen.insert((item.label.clone(), item.insert_text.is_some())));
    for (position, item) in items.iter_mut().enumerate() {
        let text = item.insert_text.take().unwrap_or_else(|| item.label.clone());
        item.text_edit = Some(TextEdit::new(view.range(&cursor.word), text).into());
        item.kind = item.kind.map(|kind| view.client.completion_kind(kind));
        item.sort_text = Some(format!("{position:04}"));
    }
    CompletionResponse::List(CompletionList { is_incomplete: items.len() > MAX_BINDINGS, items })
}

/// Local names, variables, bindings and functions, in the order in which they hide one another.
fn names(view: &View, cursor: &Cursor) -> Vec<CompletionItem> {
    let (plan, typed) = (&view.snapshot.plan, view.text()[cursor.word.clone()].to_lowercase());
    let item = |label: &str, kind, detail| CompletionItem {
        label: label.to_owned(),
        kind: Some(kind),
        detail,
        ..Default::default()
    };
    let variables = plan
        .variables(cursor.ring)
        .into_iter()
        .map(|name| item(name, CompletionItemKind::TYPE_PARAMETER, Some("variable".to_owned())));
    let bindings = plan
        .bindings_above(cursor.index)
        .filter(|binding| binding.0.to_lowercase().contains(&typed))
        .take(MAX_BINDINGS);
    let bindings = bindings.map(|(name, binding)| {
        let detail =
            view.snapshot.bound_value(binding).and_then(|value| render::hint(value, false, view.settings.hint_width));
        item(name, CompletionItemKind::VARIABLE, detail)
    });
    let functions = builtins::all().map(|builtin| CompletionItem {
        documentation: view.client.completion_format.documentation(builtin.summary),
        ..item(builtin.name, CompletionItemKind::FUNCTION, Some(builtin.signature()))
    });
    let locals = plan
        .locals_at(cursor.word.end)
        .into_iter()
        .map(|name| item(name, CompletionItemKind::VARIABLE, Some("local".to_owned())));
    locals.chain(variables).chain(bindings).chain(functions).collect()
}
