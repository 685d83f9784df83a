//! A file or standard input, and the failures of reading it.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use problem::{Limit, ParseErrorKind};

use crate::failure::{Failure, limit_hint};

pub(super) fn name_of(path: &Path) -> String {
    if path == "-" { "standard input".into() } else { path.display().to_string() }
}

pub(super) fn too_long(maximum: u64) -> Failure {
    let message = ParseErrorKind::LimitPassed { limit: Limit::Input, maximum }.to_string();
    Failure::Refused { message, hint: limit_hint(Limit::Input) }
}

/// A file, or standard input for `-`.
pub(crate) struct Source<'a> {
    pub(super) path: &'a Path,
    pub(super) reader: Box<dyn Read>,
}

impl<'a> Source<'a> {
    pub(crate) fn open(path: &'a Path) -> Result<Self, Failure> {
        if path == "-" {
            return Ok(Self { path, reader: Box::new(io::stdin()) });
        }
        let file = File::open(path).map_err(|error| read_failure(path, &error))?;
        Ok(Self { path, reader: Box::new(file) })
    }

    pub(super) fn read_all(self, maximum: u64) -> Result<Vec<u8>, Failure> {
        // Room for a small system, which then takes one read.
        let mut bytes = Vec::with_capacity(1 << 14);
        let read = self.reader.take(maximum + 1).read_to_end(&mut bytes);
        let length = read.map_err(|error| read_failure(self.path, &error))?;
        if length as u64 > maximum { Err(too_long(maximum)) } else { Ok(bytes) }
    }
}

pub(super) fn read_failure(path: &Path, error: &io::Error) -> Failure {
    Failure::refused(format!("cannot read {}: {error}", name_of(path)))
}
