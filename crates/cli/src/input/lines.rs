//! The lines of a batch, in any encoding, in bounded memory.

use std::io::ErrorKind;

use problem::Encoding;

use super::source::{Source, read_failure, too_long};
use crate::failure::Failure;

/// The most that one read asks for.
const BLOCK_BYTES: usize = 1 << 20;

pub(crate) struct Line {
    /// Counted from 1.
    pub(crate) number: usize,
    /// `Err` holds the limit that the line's length passes.
    text: Result<String, u64>,
}

impl Line {
    pub(crate) fn text(&self) -> Result<&str, Failure> {
        self.text.as_deref().map_err(|&maximum| too_long(maximum))
    }
}

pub(crate) struct Lines<'a> {
    source: Source<'a>,
    maximum: u64,
    encoding: Option<Encoding>,
    block: Vec<u8>,
    /// The start of a line that has not ended yet; its first `scanned` bytes hold no line break.
    pending: Vec<u8>,
    scanned: usize,
    /// Whether that line has passed `maximum`, and its start was dropped.
    overlong: bool,
    after_carriage_return: bool,
    count: usize,
    finished: bool,
}

impl<'a> Lines<'a> {
    /// No line may have more than `maximum` bytes.
    pub(crate) fn new(source: Source<'a>, maximum: u64) -> Self {
        Self {
            source,
            maximum,
            encoding: None,
            block: vec![0; BLOCK_BYTES],
            pending: Vec::new(),
            scanned: 0,
            overlong: false,
            after_carriage_return: false,
            count: 0,
            finished: false,
        }
    }

    /// The lines that one more read completes, without blank ones and comments; `None` at the end.
    /// It waits for no more than is there, so a program can send a line and await its answer.
    pub(crate) fn next_block(&mut self) -> Result<Option<Vec<Line>>, Failure> {
        if self.finished {
            return Ok(None);
        }
        let length = match self.source.reader.read(&mut self.block) {
            Ok(length) => length,
            Err(error) if error.kind() == ErrorKind::Interrupted => return Ok(Some(Vec::new())),
            Err(error) => return Err(read_failure(self.source.path, &error)),
        };
        self.finished = length == 0;
        self.pending.extend_from_slice(&self.block[..length]);
        // A byte-order mark has two bytes at least.
        Ok(Some(if self.pending.len() < 2 && self.encoding.is_none() && !self.finished {
            Vec::new()
        } else {
            self.split()
        }))
    }

    fn split(&mut self) -> Vec<Line> {
        let mut pending = std::mem::take(&mut self.pending);
        let encoding = *self.encoding.get_or_insert_with(|| Encoding::detect(&pending));
        let width = if encoding == Encoding::Utf8 { 1 } else { 2 };
        let (mut lines, mut start) = (Vec::new(), 0);
        while let Some((offset, symbol)) = find_break(&pending[self.scanned..], encoding) {
            let end = self.scanned + offset;
            if !(symbol == b'\n' && self.after_carriage_return && end == start && !self.overlong) {
                lines.extend(self.line(&pending[start..end], encoding));
            }
            self.after_carriage_return = symbol == b'\r';
            (start, self.scanned) = (end + width, end + width);
        }
        if self.finished {
            lines.extend(self.line(&pending[start..], encoding));
        }
        let whole_units = pending.len() - pending.len() % width;
        if (whole_units - start) as u64 > self.maximum {
            (self.overlong, start) = (true, whole_units);
        }
        pending.drain(..start);
        (self.pending, self.scanned) = (pending, whole_units - start);
        lines
    }

    fn line(&mut self, bytes: &[u8], encoding: Encoding) -> Option<Line> {
        self.count += 1;
        if std::mem::take(&mut self.overlong) || bytes.len() as u64 > self.maximum {
            return Some(Line { number: self.count, text: Err(self.maximum) });
        }
        // Without a mark, each line shows for itself whether it is in Windows' old code page.
        let is_legacy = encoding == Encoding::Utf8 && Encoding::of(bytes) == Encoding::Windows1252;
        let text = if is_legacy { Encoding::Windows1252 } else { encoding }.decode(bytes);
        // An empty row of a spreadsheet has its separators still.
        let rest = text.trim_start_matches(|c: char| c.is_whitespace() || ",;\"".contains(c));
        let blank = matches!(rest.chars().next(), None | Some('#' | '\u{1a}'));
        (!blank).then(|| Line { number: self.count, text: Ok(text.into_owned()) })
    }
}

/// The offset of the first carriage return or line feed, and which it is.
fn find_break(bytes: &[u8], encoding: Encoding) -> Option<(usize, u8)> {
    let is_break = |byte: u8| matches!(byte, b'\n' | b'\r');
    if encoding == Encoding::Utf8 {
        return bytes.iter().position(|&byte| is_break(byte)).map(|offset| (offset, bytes[offset]));
    }
    let low = usize::from(encoding == Encoding::Utf16Be);
    let mut units = bytes.chunks_exact(2).enumerate();
    let (index, unit) = units.find(|(_, unit)| is_break(unit[low]) && unit[1 - low] == 0)?;
    Some((2 * index, unit[low]))
}

#[cfg(test)]
mod tests {
    use std::io::{Cursor, Read};
    use std::path::Path;

    use super::*;

    #[test]
    fn lines_do_not_depend_on_the_encoding_or_on_how_reads_are_cut() {
        testkit::property(200, |random| {
            let text = format!("\u{feff}x\r\n\r\n# note\n{}\nĊ²\ry", "z".repeat(50));
            let bytes: Vec<u8> = match random.size(0..=2) {
                0 => text.into_bytes(),
                1 => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                _ => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            };
            let mut reader: Box<dyn Read> = Box::new(std::io::empty());
            for piece in bytes.chunks(random.size(1..=40)) {
                reader = Box::new(reader.chain(Cursor::new(piece.to_vec())));
            }
            let mut lines = Lines::new(Source { path: Path::new("-"), reader }, 20);
            let found = std::iter::from_fn(|| lines.next_block().unwrap()).flatten();
            let found: Vec<_> = found.map(|line| (line.number, line.text)).collect();
            assert_eq!(
                found,
                [(1, Ok("x".into())), (4, Err(20)), (5, Ok("Ċ²".into())), (6, Ok("y".into()))]
            );
        });
    }
}
