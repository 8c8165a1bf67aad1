//! A worksheet as a whole: which statement depends on which, what is cached, and what runs when.
//!
//! A [`Session`] is given each version of the text and evaluates in the background. Readers take a
//! [`Snapshot`], which never blocks on a computation.

mod bodies;
mod cache;
mod cursor;
#[cfg(test)]
mod edge_tests;
mod hints;
mod hover;
mod kept;
#[cfg(test)]
mod kept_tests;
mod misreadings;
mod pins;
mod plan;
mod report;
mod schedule;
mod session;
mod snapshot;
mod spelled_out;
mod subject;
mod symbols;
mod task;
#[cfg(test)]
mod tests;

pub use cache::Finished;
pub use cursor::{Cursor, Typing};
pub use hints::{DEFAULT_HINT_WIDTH, PROBABLE};
pub use report::{Finding, Status};
pub use session::{Options, Session};
pub use snapshot::Snapshot;
pub use symbols::Role;
