//! What the client can do, and what the server offers.

use super::view::Encoding;
use lsp_types::*;

#[derive(Debug, Clone, Copy, Default)]
pub struct ClientFeatures {
    pub encoding: Encoding,
    pub plain_hovers: bool,
    pub refreshes_hints: bool,
}

impl ClientFeatures {
    pub fn new(capabilities: &ClientCapabilities) -> ClientFeatures {
        let (workspace, document) = (capabilities.workspace.as_ref(), capabilities.text_document.as_ref());
        let encodings = capabilities.general.as_ref().and_then(|general| general.position_encodings.as_ref());
        let hover_formats = document.and_then(|document| document.hover.as_ref()?.content_format.as_ref());
        ClientFeatures {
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
        ..Default::default()
    }
}
