//! Comments, in the signs of many languages. Some of those are operators too.

use super::programs::starts_printing;
use super::{Draft, words};
use crate::ParseErrorKind;
use crate::error::Fault;
use crate::notation::{COMMENTS, Meaning, Reach, is_prose, meaning};
use crate::scan::find_pair;

/// Bytes of a comment that are looked at to tell it from mathematics.
const GLANCE: usize = 80;

impl Draft<'_> {
    pub(super) fn drop_comments(&mut self) -> Result<(), Fault> {
        let mut from = 0;
        while let Some(offset) = next_candidate(&self.text.as_bytes()[from..]) {
            let start = from + offset;
            from = start + 1;
            let rest = &self.text[start..];
            let unclosed = |end: &str| rest.starts_with('#') && !rest.contains(end);
            let fits = |(sign, end, _): &&(&str, Option<&str>, Reach)| {
                rest.starts_with(sign) && !end.is_some_and(unclosed)
            };
            let Some(&(sign, end, reach)) = COMMENTS.iter().find(fits) else { continue };
            if !self.starts_comment(start, sign, reach)? {
                from = start + sign.len();
                continue;
            }
            let length = match end {
                Some(end) => match rest[sign.len()..].find(end) {
                    Some(inside) => sign.len() + inside + end.len(),
                    None => return Err(ParseErrorKind::UnclosedComment.at(start)),
                },
                None => rest.find(['\n', '\r']).unwrap_or(rest.len()),
            };
            self.interpreted |= sign != "#";
            from = start + length;
            self.blank(start..from);
        }
        Ok(())
    }

    fn starts_comment(&self, start: usize, sign: &str, reach: Reach) -> Result<bool, Fault> {
        let (before, after) = (&self.text[..start], &self.text[start + sign.len()..]);
        if is_in_printed_string(before) {
            return Ok(false);
        }
        let previous = before.trim_end_matches([' ', '\t', '\u{feff}']).chars().next_back();
        let starts_line = matches!(previous, None | Some('\n' | '\r'));
        match reach {
            Reach::Anywhere => return Ok(true),
            Reach::LineStart => return Ok(starts_line),
            Reach::BeforeProse => {}
        }
        let after = &after[..after.floor_char_boundary(GLANCE)];
        let after = &after[..after.find(['\n', '\r']).unwrap_or(after.len())];
        let name_length = after.bytes().take_while(u8::is_ascii_alphabetic).count();
        let is_maxima_name = meaning(&self.text[start..][..sign.len() + name_length]).is_some();
        if sign == "%" && (is_maxima_name && !starts_line || before.ends_with('(')) {
            return Ok(false);
        }
        let starts_statement = starts_line || matches!(previous, Some(';' | ',' | '\\' | '$'));
        let spaced = before.ends_with([' ', '\t']);
        let prose = reads_as_prose(after, before);
        let doubt = |operator: &str| {
            let written = format!("{sign}{after}");
            Err(ParseErrorKind::ambiguous(&written, "a comment".into(), operator.into()).at(start))
        };
        match sign {
            // A line may start with two minus signs.
            "--" => {
                let is_rule = after.trim_matches(['-', ' ']).is_empty();
                let set_off = after.starts_with([' ', '-']);
                Ok((starts_statement && is_rule)
                    || (prose && (starts_statement || spaced && set_off)))
            }
            _ if starts_statement || (spaced && prose) => Ok(true),
            "%" => doubt("a remainder or a percentage"),
            _ if prose => doubt("a quotient"),
            _ => Ok(false),
        }
    }
}

/// Whether the text ends within a string of a call that prints, such as the format `'%f'`.
fn is_in_printed_string(text: &str) -> bool {
    let near = &text[text.ceil_char_boundary(text.len().saturating_sub(GLANCE))..];
    let statement = near.rsplit(['\n', '\r', ';']).next().unwrap_or(near).trim_start();
    starts_printing(statement) && statement.matches(['"', '\'']).count() % 2 == 1
}

/// The offset of the next bytes that could start a comment.
fn next_candidate(bytes: &[u8]) -> Option<usize> {
    find_pair(bytes, |byte, next| {
        let is_alone = (byte == b'#') | (byte == b'%') | (byte == b'!') | (byte == b'`');
        let is_first = (byte == b'/') | (byte == b'(') | (byte == b'-');
        is_alone | (is_first & ((next == b'*') | (next == b'/') | (next == b'-')))
    })
}

/// Whether the text starts with words, and one is no variable of the statement `before` it.
fn reads_as_prose(text: &str, before: &str) -> bool {
    let near = &before[before.ceil_char_boundary(before.len().saturating_sub(GLANCE))..];
    let is_sign = |character: char| "=+*/^()[]{}<>".contains(character);
    let opening = &text[..text.find(is_sign).unwrap_or(text.len())];
    let is_function =
        |word| matches!(meaning(word), Some(Meaning::Token(crate::token::Kind::Call(_))));
    let is_new = |word: &str| words(near).all(|known| known != word);
    let is_label = |word: &str| word.starts_with("eq") || word.starts_with("Eq");
    words(opening)
        .any(|word| (is_prose(word) || is_label(word)) && !is_function(word) && is_new(word))
}
