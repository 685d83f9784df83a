//! The text with all that is no mathematics blanked out. Places stay as they are.

mod assumptions;
mod comments;
mod declarations;
mod formats;
mod programs;
mod prose;

use std::borrow::Cow;
use std::ops::Range;

pub(crate) use declarations::Declared;
pub(crate) use formats::Format;

use crate::error::Fault;

pub(crate) struct Draft<'t> {
    pub(crate) text: Cow<'t, str>,
    /// Whether more was done than people take for granted.
    pub(crate) interpreted: bool,
    pub(crate) format: Format,
    pub(crate) declared: Declared,
    /// Whether the options ask for an optimum.
    has_goal: bool,
}

impl<'t> Draft<'t> {
    /// `whole_file` says whether the text may be in the format of another solver.
    pub(crate) fn new(
        text: &'t str,
        (whole_file, has_goal): (bool, bool),
        declared: &[String],
    ) -> Result<Self, Fault> {
        let mut draft = Self {
            text: Cow::Borrowed(text),
            interpreted: false,
            format: Format::Free,
            declared: Declared::default(),
            has_goal,
        };
        // In a program, what is wrong with a `%` is beside the point.
        draft.drop_comments().map_err(|fault| draft.check_programs().err().unwrap_or(fault))?;
        if whole_file && !has_goal {
            draft.read_header()?;
        }
        if draft.format == Format::Free {
            draft.check_programs()?;
            draft.drop_line_marks();
            draft.drop_declarations(declared)?;
            draft.drop_printed_names(declared);
            draft.drop_titles(declared);
        }
        Ok(draft)
    }

    /// Replaces all but the line breaks of `range` by spaces.
    fn blank(&mut self, range: Range<usize>) {
        let kept = |byte: u8| if matches!(byte, b'\n' | b'\r') { byte as char } else { ' ' };
        let spaces: String = self.text[range.clone()].bytes().map(kept).collect();
        self.text.to_mut().replace_range(range, &spaces);
    }

    /// [`blank`](Self::blank), for text whose writer should be told.
    fn drop_all(&mut self, ranges: Vec<Range<usize>>) {
        self.interpreted |= !ranges.is_empty();
        ranges.into_iter().for_each(|range| self.blank(range));
    }

    /// The lines that are not blank, without the space around them, and where each starts.
    fn lines(&self) -> impl Iterator<Item = (usize, &str)> + Clone {
        pieces(&self.text, memchr::memchr2_iter(b'\n', b'\r', self.text.as_bytes()))
    }

    /// The same for the statements of a program, which also end at `;` and `$`.
    fn statements(&self) -> impl Iterator<Item = (usize, &str)> {
        self.lines().flat_map(|(start, line)| {
            let parts = pieces(line, memchr::memchr2_iter(b';', b'$', line.as_bytes()));
            parts.map(move |(offset, part)| (start + offset, part))
        })
    }
}

/// The pieces between the bytes at `cuts` that are not blank, trimmed, and where each starts.
fn pieces(
    text: &str,
    cuts: impl Iterator<Item = usize> + Clone,
) -> impl Iterator<Item = (usize, &str)> + Clone {
    let is_space = |character: char| character.is_whitespace() || character == '\u{feff}';
    let trimmed = cuts.chain([text.len()]).scan(0, move |start, end| {
        Some(text[std::mem::replace(start, end + 1)..end].trim_matches(is_space))
    });
    let filled = trimmed.inspect(|_| context::checkpoint()).filter(|piece| !piece.is_empty());
    filled.map(move |piece| (piece.as_ptr().addr() - text.as_ptr().addr(), piece))
}

/// The runs of letters, digits and underscores.
fn words(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}
