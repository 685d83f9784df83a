//! Where output goes.

mod file;
mod json;
mod messages;

use std::io::{self, Write};
use std::path::Path;

use file::{WholeFile, write_failure};
pub(crate) use json::json_line;
pub(crate) use messages::{hints, reading_note, tell};

use crate::failure::{Failure, Status};

const BUFFER_BYTES: usize = 1 << 16;

pub(crate) enum Output {
    Standard,
    File(WholeFile),
}

impl Output {
    /// Standard output, unless `path` names a file.
    pub(crate) fn open(path: Option<&Path>) -> Result<Self, Failure> {
        match path.filter(|path| *path != "-") {
            Some(path) => WholeFile::create(path).map(Self::File),
            None => Ok(Self::Standard),
        }
    }

    pub(crate) fn write(&mut self, text: &str) -> Result<(), Failure> {
        self.write_with(|out| out.write_all(text.as_bytes()))
    }

    /// Writes a line of JSON as it is made.
    pub(crate) fn write_json(&mut self, value: &impl serde::Serialize) -> Result<(), Failure> {
        self.write_with(|out| {
            let mut buffer = io::BufWriter::with_capacity(BUFFER_BYTES, out);
            json::write_line(&mut buffer, value)?;
            buffer.flush()
        })
    }

    fn write_with(
        &mut self,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Failure> {
        match self {
            Self::File(file) => file.write_with(write),
            Self::Standard => {
                let mut out = io::stdout().lock();
                write(&mut out)
                    .and_then(|()| out.flush())
                    .map_err(|error| write_failure("standard output", &error))
            }
        }
    }

    pub(crate) fn close(self) -> Result<(), Failure> {
        match self {
            Self::File(file) => file.commit(),
            Self::Standard => Ok(()),
        }
    }
}

/// Tells people on standard error, and with `as_json` programs on standard output.
pub(crate) fn report(failure: &Failure, as_json: bool) -> Status {
    if !matches!(failure, Failure::ClosedPipe) {
        tell(&failure.to_string());
        if as_json {
            // The failure that is being reported matters more than this one.
            let _ = Output::Standard.write(&json_line(&failure.told(None)));
        }
    }
    failure.status()
}
