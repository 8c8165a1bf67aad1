//! What the client can do, and what the server offers.

use super::requests::semantic_tokens::LEGEND;
use super::view::Encoding;
use lsp_types::*;

#[derive(Debug, Clone, Copy, Default)]
pub struct ClientFeatures {
    pub encoding: Encoding,
    pub plain_hovers: bool,
    pub refreshes_hints: bool,
    pub refreshes_lenses: bool,
    pub gives_configuration: bool,
    pub shows_documents: bool,
    pub shows_progress: bool,
    pub has_clipboard: bool,
    pub wants_status: bool,
}

impl ClientFeatures {
    pub fn new(capabilities: &ClientCapabilities) -> ClientFeatures {
        let (workspace, document) = (capabilities.workspace.as_ref(), capabilities.text_document.as_ref());
        let encodings = capabilities.general.as_ref().and_then(|general| general.position_encodings.as_ref());
        let hover_formats = document.and_then(|document| document.hover.as_ref()?.content_format.as_ref());
        let window = capabilities.window.as_ref();
        let extension = |name: &str| {
            capabilities.experimental.as_ref().is_some_and(|experimental| experimental["prsheet"][name] == true)
        };
        ClientFeatures {
            refreshes_lenses: workspace.and_then(|workspace| workspace.code_lens.as_ref()?.refresh_support)
                == Some(true),
            gives_configuration: workspace.and_then(|workspace| workspace.configuration) == Some(true),
            shows_documents: window.and_then(|window| window.show_document.as_ref()).is_some_and(|show| show.support),
            shows_progress: window.and_then(|window| window.work_done_progress) == Some(true),
            has_clipboard: extension("clipboard"),
            wants_status: extension("status"),
            encoding: if encodings.is_some_and(|all| all.contains(&PositionEncodingKind::UTF8)) {
                Encoding::Utf8
            } else {
                Encoding::Utf16
            },
            plain_hovers: hover_formats.is_some_and(|formats| !formats.contains(&MarkupKind::Markdown)),
            refreshes_hints: workspace.and_then(|workspace| workspace.inlay_hint.as_ref()?.refresh_support)
                == Some(true),
        }
    }
}

pub fn offered(client: ClientFeatures) -> ServerCapabilities {
    let strings = |strings: &[&str]| strings.iter().map(|string| string.to_string()).collect::<Vec<_>>();
    let cells = Some(vec![NotebookCellSelector { language: "prsheet".to_owned() }]);
    let notebooks = NotebookSelector::ByNotebook { notebook: Notebook::String("prsheet".to_owned()), cells };
    let legend =
        SemanticTokensLegend { token_types: LEGEND.map(|entry| entry.1).to_vec(), token_modifiers: Vec::new() };
    let tokens = SemanticTokensOptions {
        legend,
        range: Some(true),
        full: Some(SemanticTokensFullOptions::Bool(true)),
        ..Default::default()
    };
    ServerCapabilities {
        position_encoding: Some(match client.encoding {
            Encoding::Utf8 => PositionEncodingKind::UTF8,
            Encoding::Utf16 => PositionEncodingKind::UTF16,
        }),
        text_document_sync: Some(TextDocumentSyncCapability::Options(TextDocumentSyncOptions {
            open_close: Some(true),
            change: Some(TextDocumentSyncKind::INCREMENTAL),
            save: Some(TextDocumentSyncSaveOptions::Supported(true)),
            ..Default::default()
        })),
        inlay_hint_provider: Some(OneOf::Left(true)),
        hover_provider: Some(true.into()),
        notebook_document_sync: Some(OneOf::Left(NotebookDocumentSyncOptions {
            notebook_selector: vec![notebooks],
            save: Some(true),
        })),
        completion_provider: Some(CompletionOptions {
            trigger_characters: Some(strings(&[".", ":"])),
            ..Default::default()
        }),
        signature_help_provider: Some(SignatureHelpOptions {
            trigger_characters: Some(strings(&["(", ","])),
            ..Default::default()
        }),
        definition_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        rename_provider: Some(OneOf::Right(RenameOptions {
            prepare_provider: Some(true),
            work_done_progress_options: Default::default(),
        })),
        document_symbol_provider: Some(OneOf::Left(true)),
        folding_range_provider: Some(true.into()),
        semantic_tokens_provider: Some(tokens.into()),
        document_formatting_provider: Some(OneOf::Left(true)),
        code_action_provider: Some(true.into()),
        code_lens_provider: Some(CodeLensOptions { resolve_provider: None }),
        execute_command_provider: Some(ExecuteCommandOptions {
            commands: strings(&super::commands::ALL),
            ..Default::default()
        }),
        ..Default::default()
    }
}
