//! Where the equations come from.

mod lines;
mod source;

use std::io::{self, IsTerminal};
use std::path::Path;

pub(crate) use lines::{Line, Lines};
use problem::{Encoding, Limit, ParseError, ParseOptions};
pub(crate) use source::Source;
use source::name_of;

use crate::arguments::Common;
use crate::failure::Failure;

/// Reads the arguments with `parse_all`, or else the file of `-f` or a pipe with `parse`.
pub(crate) fn read<T>(
    flags: &Common,
    parse: impl Fn(&str, &ParseOptions) -> Result<T, ParseError>,
    parse_all: impl Fn(&[String], &ParseOptions) -> Result<T, ParseError>,
) -> Result<T, Failure> {
    let options = flags.parsing()?;
    if !flags.equations.is_empty() {
        let texts: Vec<String> =
            flags.equations.iter().map(|text| text.display().to_string()).collect();
        let is_file = |text: &&String| Path::new(text).is_file() && parse(text, &options).is_err();
        return parse_all(&texts, &options).map_err(|error| match texts.iter().find(is_file) {
            Some(name) => Failure::with_hint(
                format!("`{name}` is a file, not an equation"),
                format!("read it with -f {name}"),
            ),
            None => Failure::syntax(error, None),
        });
    }
    let (text, name) = read_text(flags, &options, "no equations")?;
    parse(&text, &options).map_err(|error| Failure::syntax(error, Some(&name)))
}

/// The text of the file of `-f` or of a pipe, and its name. `missing` says that there is neither.
pub(crate) fn read_text(
    flags: &Common,
    options: &ParseOptions,
    missing: &str,
) -> Result<(String, String), Failure> {
    if flags.file().is_none() && io::stdin().is_terminal() {
        let hint = "give them as arguments, with -f FILE or on a pipe; --help has examples";
        return Err(Failure::with_hint(missing, hint));
    }
    let path = flags.file().unwrap_or(Path::new("-"));
    let bytes = Source::open(path)?.read_all(options.limits().get(Limit::Input))?;
    Ok((Encoding::of(&bytes).decode(&bytes).into(), name_of(path)))
}
