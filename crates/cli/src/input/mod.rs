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

/// The endings of files. `dense-20.txt` would pass for `dense - 20.0 * txt`.
const EXTENSIONS: [&str; 12] =
    ["txt", "ms", "phc", "smt2", "dat", "csv", "tex", "json", "sage", "sing", "mpl", "py"];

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
        if let Some(name) = texts.iter().find(|text| is_file_name(text)) {
            return Err(misplaced_file(name));
        }
        let is_file = |text: &&String| Path::new(text).is_file() && parse(text, &options).is_err();
        return parse_all(&texts, &options).map_err(|error| match texts.iter().find(is_file) {
            Some(name) => misplaced_file(name),
            None => Failure::syntax(error, None),
        });
    }
    let (text, name) = read_text(flags, &options, "no equations")?;
    parse(&text, &options).map_err(|error| Failure::syntax(error, Some(&name)))
}

/// Whether an argument has the ending of a file, and no sign that only equations have.
fn is_file_name(text: &str) -> bool {
    let is_extension = |end: &str| EXTENSIONS.iter().any(|known| known.eq_ignore_ascii_case(end));
    text.rsplit_once('.').is_some_and(|(_, end)| is_extension(end))
        && !text.contains(['=', '<', '>', '^', '*', '#', '\n'])
}

fn misplaced_file(name: &str) -> Failure {
    if Path::new(name).is_file() {
        let hint = format!("read it with -f {name}");
        return Failure::with_hint(format!("`{name}` is a file, not an equation"), hint);
    }
    let message = format!("`{name}` looks like the name of a file, and there is no such file");
    Failure::with_hint(message, "check the path, and read the file with -f")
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
