//! One file a request. Each is a plain function of a view.

pub mod hints;
pub mod hover;
