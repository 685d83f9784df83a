//! Where the equations come from.

mod lines;

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use context::{Phase, phase};
pub(crate) use lines::{Line, Lines};
use mpoly::{Encoding, Limit, ParseErrorKind, System};

use crate::arguments::Options;
use crate::failure::{Failure, limit_hint};

/// The system in the arguments, in the file of `-f`, or on a pipe.
pub(crate) fn read_system(options: &Options) -> Result<System, Failure> {
    let path = match &options.file {
        Some(path) => path,
        None if !options.equations.is_empty() => return parse_arguments(options),
        None if io::stdin().is_terminal() => {
            let hint = "give them as arguments, with -f FILE or on a pipe; --help has examples";
            return Err(Failure::with_hint("no equations", hint));
        }
        None => Path::new("-"),
    };
    let bytes = Source::open(path)?.read_all(options.parsing.limits().get(Limit::Input))?;
    let parse = || System::parse(&Encoding::detect(&bytes).decode(&bytes), &options.parsing);
    phase(Phase::Parsing, parse).map_err(|error| Failure::syntax(error, Some(&name_of(path))))
}

fn parse_arguments(options: &Options) -> Result<System, Failure> {
    let parse = || System::parse_all(&options.equations, &options.parsing);
    phase(Phase::Parsing, parse).map_err(|error| {
        let unreadable = |text: &str| System::parse(text, &options.parsing).is_err();
        match options.equations.iter().find(|text| Path::new(text).is_file() && unreadable(text)) {
            Some(name) => Failure::with_hint(
                format!("`{name}` is a file, not an equation"),
                format!("read it with -f {name}"),
            ),
            None => Failure::syntax(error, None),
        }
    })
}

fn name_of(path: &Path) -> String {
    if path == "-" { "standard input".into() } else { path.display().to_string() }
}

fn too_long(maximum: u64) -> Failure {
    let message = ParseErrorKind::LimitPassed { limit: Limit::Input, maximum }.to_string();
    Failure::Refused { message, hint: limit_hint(Limit::Input) }
}

/// A file, or standard input for `-`.
pub(crate) struct Source<'a> {
    path: &'a Path,
    reader: Box<dyn Read>,
}

impl<'a> Source<'a> {
    pub(crate) fn open(path: &'a Path) -> Result<Self, Failure> {
        if path == "-" {
            return Ok(Self { path, reader: Box::new(io::stdin()) });
        }
        let file = File::open(path).map_err(|error| read_failure(path, &error))?;
        Ok(Self { path, reader: Box::new(file) })
    }

    fn read_all(self, maximum: u64) -> Result<Vec<u8>, Failure> {
        // Room for a small system, which then takes one read.
        let mut bytes = Vec::with_capacity(1 << 14);
        let read = self.reader.take(maximum + 1).read_to_end(&mut bytes);
        let length = read.map_err(|error| read_failure(self.path, &error))?;
        if length as u64 > maximum { Err(too_long(maximum)) } else { Ok(bytes) }
    }
}

fn read_failure(path: &Path, error: &io::Error) -> Failure {
    Failure::refused(format!("cannot read {}: {error}", name_of(path)))
}
