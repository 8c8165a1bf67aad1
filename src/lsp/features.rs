//! What the client can do. A capability that it does not mention is one that it lacks.

use super::encoding::Encoding;
use lsp_types::*;

#[derive(Debug, Clone, Default)]
pub struct ClientFeatures {
    pub encoding: Encoding,
    pub hover_format: Format,
    pub completion_format: Format,
    pub signature_format: Format,
    completion_kinds: Vec<CompletionItemKind>,
    symbol_kinds: Vec<SymbolKind>,
    token_types: Option<Vec<SemanticTokenType>>,
    pub most_folds: Option<usize>,
    pub nests_symbols: bool,
    pub takes_label_offsets: bool,
    pub takes_active_parameter: bool,
    pub takes_related_places: bool,
    pub takes_action_literals: bool,
    pub takes_preferred_actions: bool,
    pub prepares_renames: bool,
    pub applies_edits: bool,
    pub checks_versions: bool,
    pub refreshes_hints: bool,
    pub resolves_hints: bool,
    pub refreshes_lenses: bool,
    pub gives_configuration: bool,
    pub shows_documents: bool,
    pub shows_progress: bool,
    pub has_clipboard: bool,
    pub wants_status: bool,
    pub wants_edits_by_command: bool,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Format {
    #[default]
    Plain,
    Markdown,
}

impl Format {
    fn among(formats: Option<&Vec<MarkupKind>>) -> Format {
        if formats.is_some_and(|all| all.contains(&MarkupKind::Markdown)) { Format::Markdown } else { Format::Plain }
    }

    /// A summary's only markup is backticks, which read well as plain text too.
    pub fn documentation(self, summary: &str) -> Option<Documentation> {
        let value = Some(summary.to_owned()).filter(|summary| !summary.is_empty())?;
        Some(match self {
            Format::Plain => Documentation::String(value),
            Format::Markdown => Documentation::MarkupContent(MarkupContent { kind: MarkupKind::Markdown, value }),
        })
    }
}

impl ClientFeatures {
    pub fn new(capabilities: ClientCapabilities) -> ClientFeatures {
        let workspace = capabilities.workspace.unwrap_or_default();
        let window = capabilities.window.unwrap_or_default();
        let document = capabilities.text_document.unwrap_or_default();
        let completion = document.completion.unwrap_or_default();
        let signature = document.signature_help.and_then(|help| help.signature_information).unwrap_or_default();
        let symbols = document.document_symbol.unwrap_or_default();
        let actions = document.code_action.unwrap_or_default();
        let encodings = capabilities.general.and_then(|general| general.position_encodings).unwrap_or_default();
        let experimental = capabilities.experimental.unwrap_or_default();
        let extension = |name: &str| experimental["prsheet"][name] == true;
        let has = |capability: Option<bool>| capability == Some(true);
        ClientFeatures {
            encoding: if encodings.contains(&PositionEncodingKind::UTF8) { Encoding::Utf8 } else { Encoding::Utf16 },
            hover_format: Format::among(document.hover.and_then(|hover| hover.content_format).as_ref()),
            completion_format: Format::among(
                completion.completion_item.and_then(|item| item.documentation_format).as_ref(),
            ),
            signature_format: Format::among(signature.documentation_format.as_ref()),
            completion_kinds: completion.completion_item_kind.and_then(|kinds| kinds.value_set).unwrap_or_default(),
            symbol_kinds: symbols.symbol_kind.and_then(|kinds| kinds.value_set).unwrap_or_default(),
            token_types: document.semantic_tokens.map(|tokens| tokens.token_types),
            most_folds: document.folding_range.and_then(|folding| folding.range_limit).map(|limit| limit as usize),
            nests_symbols: has(symbols.hierarchical_document_symbol_support),
            takes_label_offsets: has(signature.parameter_information.and_then(|each| each.label_offset_support)),
            takes_active_parameter: has(signature.active_parameter_support),
            takes_related_places: has(document.publish_diagnostics.and_then(|each| each.related_information)),
            takes_action_literals: actions.code_action_literal_support.is_some(),
            takes_preferred_actions: has(actions.is_preferred_support),
            prepares_renames: has(document.rename.and_then(|rename| rename.prepare_support)),
            applies_edits: has(workspace.apply_edit),
            checks_versions: has(workspace.workspace_edit.and_then(|edit| edit.document_changes)),
            refreshes_hints: has(workspace.inlay_hint.and_then(|hints| hints.refresh_support)),
            resolves_hints: (document.inlay_hint.and_then(|hints| hints.resolve_support))
                .is_some_and(|support| support.properties.iter().any(|property| property == "tooltip")),
            refreshes_lenses: has(workspace.code_lens.and_then(|lenses| lenses.refresh_support)),
            gives_configuration: has(workspace.configuration),
            shows_documents: window.show_document.is_some_and(|show| show.support),
            shows_progress: has(window.work_done_progress),
            has_clipboard: extension("clipboard"),
            wants_status: extension("status"),
            wants_edits_by_command: extension("editsByCommand"),
        }
    }

    /// The kind itself, or the nearest from the first version of the protocol, which every client knows.
    pub fn completion_kind(&self, kind: CompletionItemKind) -> CompletionItemKind {
        match kind {
            _ if self.completion_kinds.contains(&kind) => kind,
            CompletionItemKind::STRUCT => CompletionItemKind::CLASS,
            CompletionItemKind::ENUM_MEMBER => CompletionItemKind::VALUE,
            CompletionItemKind::TYPE_PARAMETER => CompletionItemKind::VARIABLE,
            _ => kind,
        }
    }

    pub fn ring_symbol_kind(&self) -> SymbolKind {
        if self.symbol_kinds.contains(&SymbolKind::STRUCT) { SymbolKind::STRUCT } else { SymbolKind::CLASS }
    }

    /// A client that asks for tokens without having listed any types gets them all.
    pub fn knows_token(&self, token: &SemanticTokenType) -> bool {
        self.token_types.as_ref().is_none_or(|known| known.is_empty() || known.contains(token))
    }
}
