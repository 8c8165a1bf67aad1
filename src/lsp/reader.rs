//! Parses each version of a worksheet and hands it to the session.
//!
//! A short text is parsed on the spot. A long one is parsed on another thread, so that it holds up no other document.

use crate::syntax::{Edit, Parser};
use crate::worksheet::Session;
use std::mem::take;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Parsing this much takes some tens of milliseconds at worst.
const SHORT_TEXT_BYTES: usize = 32 << 10;

/// How the next version is to be read.
#[derive(Clone, Default)]
pub struct Order {
    pub is_paused: bool,
    pub memory_limit: Option<u64>,
    pub notebook_cells: Vec<usize>,
}

pub struct Reader(Arc<Shared>);

struct Shared {
    session: Arc<Session>,
    inbox: Mutex<Inbox>,
    /// The parse under way is of no more use.
    cancelled: AtomicBool,
    on_read: Box<dyn Fn() + Send + Sync>,
}

#[derive(Default)]
struct Inbox {
    /// It is away while it reads.
    parser: Option<Parser>,
    edits: Vec<Edit>,
    order: Order,
    is_due: bool,
}

impl Reader {
    /// `on_read` is called, from any thread, when the session has caught up with the text.
    pub fn new(session: Arc<Session>, on_read: impl Fn() + Send + Sync + 'static) -> Reader {
        let inbox = Mutex::new(Inbox { parser: Some(Parser::new("")), ..Inbox::default() });
        Reader(Arc::new(Shared { session, inbox, cancelled: AtomicBool::new(false), on_read: Box::new(on_read) }))
    }

    /// `edits` lead from the last version to this one, which has `length` bytes.
    pub fn submit(&self, edits: Vec<Edit>, length: usize, order: Order) {
        let mut inbox = self.0.lock();
        // After a small edit the parse under way is worth finishing, since the next one reuses its tree.
        if edits.iter().any(|edit| edit.span.len() > SHORT_TEXT_BYTES) {
            self.0.cancelled.store(true, Ordering::Relaxed);
        }
        inbox.edits.extend(edits);
        (inbox.order, inbox.is_due) = (order, true);
        let Some(parser) = inbox.parser.take() else { return };
        drop(inbox);
        if length.max(parser.rope().len_bytes()) <= SHORT_TEXT_BYTES {
            self.0.catch_up(parser);
        } else {
            let shared = self.0.clone();
            tokio::task::spawn_blocking(move || shared.catch_up(parser));
        }
    }

    /// Whether the session has the last version that was submitted.
    pub fn is_idle(&self) -> bool {
        self.0.lock().parser.is_some()
    }

    /// Ends a pause, also for a version that is still being read.
    pub fn resume(&self) {
        let mut inbox = self.0.lock();
        inbox.order.is_paused = false;
        if inbox.parser.is_some() {
            self.0.session.resume();
        }
    }
}

impl Drop for Reader {
    fn drop(&mut self) {
        let mut inbox = self.0.lock();
        inbox.is_due = false;
        self.0.cancelled.store(true, Ordering::Relaxed);
        drop(inbox);
        // Freeing a large tree takes a while too.
        if let Ok(runtime) = tokio::runtime::Handle::try_current() {
            let shared = self.0.clone();
            runtime.spawn_blocking(move || drop(shared));
        }
    }
}

impl Shared {
    fn lock(&self) -> MutexGuard<'_, Inbox> {
        self.inbox.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn catch_up(&self, mut parser: Parser) {
        let (mut inbox, mut was_paused) = (self.lock(), false);
        while take(&mut inbox.is_due) {
            let (edits, order) = (take(&mut inbox.edits), inbox.order.clone());
            was_paused = order.is_paused;
            self.cancelled.store(false, Ordering::Relaxed);
            drop(inbox);
            // Requests wait for the parser, so it must come back even from a panic.
            let _ = catch_unwind(AssertUnwindSafe(|| self.read(&mut parser, edits, order)));
            inbox = self.lock();
        }
        if was_paused && !inbox.order.is_paused {
            self.session.resume();
        }
        inbox.parser = Some(parser);
        drop(inbox);
        (self.on_read)();
    }

    fn read(&self, parser: &mut Parser, edits: Vec<Edit>, order: Order) {
        edits.into_iter().for_each(|edit| parser.replace(edit.span, &edit.text));
        let Some(mut parsed) = parser.parse_unless(&self.cancelled, order.memory_limit) else { return };
        let is_outdated = self.lock().is_due;
        if !is_outdated {
            parsed.notebook_cells = order.notebook_cells;
            self.session.update(parsed, order.is_paused);
        }
    }
}
