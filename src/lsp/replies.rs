//! The ways in which a request fails.

use tower_lsp_server::jsonrpc::{Error, ErrorCode, Result};

pub const TEXT_HAS_CHANGED: &str = "the worksheet has changed meanwhile; try again";

/// Runs work where it blocks no other message, and where a panic costs one request.
pub async fn off_thread<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> Result<T> {
    tokio::task::spawn_blocking(work).await.map_err(|_| Error::internal_error())
}

/// The error for a sound request that cannot be met. Clients show its message.
pub fn refusal(message: impl Into<String>) -> Error {
    Error { code: lsp_types::error_codes::REQUEST_FAILED.into(), message: message.into().into(), data: None }
}

/// The error for a request that an edit has overtaken. Clients keep quiet about it.
pub fn overtaken() -> Error {
    Error { code: ErrorCode::ContentModified, message: TEXT_HAS_CHANGED.into(), data: None }
}
