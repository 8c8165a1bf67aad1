//! How much room a document has. A hover has little, and a panel or a page has plenty.
//!
//! Like a budget, the room belongs to the thread, so one description serves both.

use std::cell::Cell;

/// An entry may be this many times as wide as in a hover.
const WIDENING: usize = 3;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Room {
    /// Of a table.
    pub rows: usize,
    pub medium: Medium,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Medium {
    Html,
    /// Prose is wrapped at `width`. Each step of `zoom_out` draws a PRS-matrix in less detail.
    Text {
        width: usize,
        zoom_out: usize,
    },
}

thread_local! {
    static CURRENT: Cell<Option<Room>> = const { Cell::new(None) };
}

impl Room {
    /// The documents that `work` makes have this room.
    pub fn run<T>(self, work: impl FnOnce() -> T) -> T {
        // A budget stops its work by unwinding.
        struct Restore(Option<Room>);
        impl Drop for Restore {
            fn drop(&mut self) {
                CURRENT.set(self.0);
            }
        }
        let _restore = Restore(CURRENT.replace(Some(self)));
        work()
    }
}

/// `None` in a hover.
pub fn medium() -> Option<Medium> {
    CURRENT.get().map(|room| room.medium)
}

pub fn rows(in_hover: usize) -> usize {
    CURRENT.get().map_or(in_hover, |room| room.rows.max(in_hover))
}

/// The characters of an entry, or the columns of a table.
pub fn width(in_hover: usize) -> usize {
    if CURRENT.get().is_some() { WIDENING * in_hover } else { in_hover }
}

pub fn line_width() -> usize {
    if let Some(Medium::Text { width, .. }) = medium() { width } else { super::WIDTH }
}
