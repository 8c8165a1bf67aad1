//! One file a request. Each is a plain function of a view.

pub mod actions;
pub mod completion;
pub mod formatting;
pub mod hints;
pub mod hover;
pub mod navigation;
pub mod outline;
pub mod outputs;
pub mod page;
pub mod panel;
pub mod semantic_tokens;
pub mod signature;
