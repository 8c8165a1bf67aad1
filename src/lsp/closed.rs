//! The results of worksheets that have been closed. Quick ones are not on disk, and many of them add up.

use crate::worksheet::Finished;

/// For all closed worksheets together.
const BYTES_KEPT: usize = 256 << 20;

/// By URI, the last to be closed first.
#[derive(Default)]
pub struct Closed(Vec<(String, Finished)>);

impl Closed {
    pub fn keep(&mut self, uri: &str, mut finished: Finished) {
        finished.append(self.take(uri));
        self.0.insert(0, (uri.to_owned(), finished));
        let mut room = BYTES_KEPT;
        self.0.retain_mut(|(_, finished)| {
            finished.fit_into(&mut room);
            !finished.is_empty()
        });
    }

    pub fn take(&mut self, uri: &str) -> Finished {
        let place = self.0.iter().position(|closed| closed.0 == uri);
        place.map(|place| self.0.remove(place).1).unwrap_or_default()
    }
}
