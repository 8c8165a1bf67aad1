//! Output that outlasts its reader.

use std::io::{self, Write};

/// Discards what is written once the reader, such as `head`, has all that it wants. The command
/// then runs to its end, so that no file is passed over and the exit status is the true one.
pub struct Output<W>(pub W);

fn unless_closed<T>(result: io::Result<T>, otherwise: T) -> io::Result<T> {
    result.or_else(|error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(otherwise) } else { Err(error) })
}

impl<W: Write> Write for Output<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        unless_closed(self.0.write(bytes), bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        unless_closed(self.0.flush(), ())
    }
}

pub fn stdout() -> impl Write {
    Output(io::stdout())
}

/// It strips colours where they do not belong.
pub fn stderr() -> impl Write {
    Output(anstream::stderr())
}
