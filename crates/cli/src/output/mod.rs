//! Where output goes, and its two forms.

mod file;
pub(crate) mod json;
mod table;

use std::io::{self, ErrorKind, Write};
use std::path::Path;

pub(crate) use file::WholeFile;
pub(crate) use table::{counted, write_table};

use crate::failure::Failure;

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
        match self {
            Self::File(file) => file.write(text),
            Self::Standard => {
                let mut out = io::stdout().lock();
                let written = out.write_all(text.as_bytes()).and_then(|()| out.flush());
                written.map_err(|error| write_failure("standard output", &error))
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

fn write_failure(name: impl std::fmt::Display, error: &io::Error) -> Failure {
    match error.kind() {
        ErrorKind::BrokenPipe => Failure::ClosedPipe,
        _ => Failure::refused(format!("cannot write {name}: {error}")),
    }
}

/// Writes to standard error. If that fails, there is nowhere left to say so.
pub(crate) fn tell(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}
