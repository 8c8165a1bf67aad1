//! What the server offers.

use super::encoding::Encoding;
use super::features::ClientFeatures;
use super::requests::semantic_tokens::LEGEND;
use lsp_types::*;

pub fn offered(client: &ClientFeatures) -> ServerCapabilities {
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
        inlay_hint_provider: Some(OneOf::Right(InlayHintServerCapabilities::Options(InlayHintOptions {
            resolve_provider: Some(true),
            ..Default::default()
        }))),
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
        rename_provider: Some(match client.prepares_renames {
            true => OneOf::Right(RenameOptions {
                prepare_provider: Some(true),
                work_done_progress_options: Default::default(),
            }),
            false => OneOf::Left(true),
        }),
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
