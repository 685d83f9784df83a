//! The input files of msolve and PHCpack.

use std::collections::HashSet;
use std::ops::Range;

use super::Draft;
use crate::ParseErrorKind;
use crate::error::Fault;

/// The rules that a text is read by.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Free,
    /// Polynomials between commas. Line breaks mean nothing, even within a number.
    Msolve {
        /// Each variable, and where it is listed.
        variables: Vec<(usize, String)>,
        /// Where line breaks were taken out: an offset in the draft, and the bytes lost up to it.
        joints: Vec<(usize, usize)>,
    },
    /// Polynomials that end with semicolons, in so many variables.
    Phcpack {
        variables: usize,
    },
}

impl Format {
    /// The offset in the text of one in the draft.
    pub(crate) fn original(&self, offset: usize) -> usize {
        let Self::Msolve { joints, .. } = self else { return offset };
        let before = &joints[..joints.partition_point(|&(joint, _)| joint <= offset)];
        offset + before.last().map_or(0, |&(_, lost)| lost)
    }
}

impl Draft<'_> {
    pub(super) fn read_header(&mut self) -> Result<(), Fault> {
        let mut lines = self.lines();
        let (Some((start, first)), Some((next, second))) = (lines.next(), lines.next()) else {
            return Ok(());
        };
        let has_body = lines.next().is_some();
        drop(lines);
        let is_integer = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
        if has_body
            && is_integer(second)
            && let Some(variables) = listed_names(start, first)
        {
            if !second.trim_start_matches('0').is_empty() {
                return Err(ParseErrorKind::Characteristic.at(next));
            }
            let header = start..next + second.len();
            self.read_msolve(header, variables);
        } else if first.chars().all(|c| c.is_ascii_digit() || c == '+' || c.is_whitespace())
            && let Ok(counts) =
                first.split_whitespace().map(str::parse).collect::<Result<Vec<usize>, _>>()
            && let [equations] | [equations, _] = counts[..]
            && equations > 0
            && first.starts_with(|c: char| c.is_ascii_digit())
            && second.contains(char::is_alphabetic)
        {
            let header = start..start + first.len();
            self.read_phcpack(header, equations, counts[counts.len() - 1])?;
        }
        Ok(())
    }

    fn read_msolve(&mut self, header: Range<usize>, variables: Vec<(usize, String)>) {
        self.blank(header.clone());
        let names: HashSet<&str> = variables.iter().map(|(_, name)| name.as_str()).collect();
        let has_commas = self.text.contains(',');
        let (mut joined, mut joints) = (String::with_capacity(self.text.len()), Vec::new());
        let mut end = 0;
        for (start, line) in
            super::pieces(&self.text, memchr::memchr2_iter(b'\n', b'\r', self.text.as_bytes()))
        {
            let (ending, starting) =
                (joined.rsplit(|c| !in_name(c)).next(), line.split(|c| !in_name(c)).next());
            let halves = ending.zip(starting).filter(|(a, b)| !a.is_empty() && !b.is_empty());
            // msolve has no product without a `*`. In a file that also lacks its commas, what would
            // join into one is the next equation.
            let is_next = halves.is_some_and(|(a, b)| {
                !has_commas
                    && b.starts_with(char::is_alphabetic)
                    && !names.contains(&*format!("{a}{b}"))
            });
            if joined.is_empty() || is_next {
                joined.push_str(&self.text[end..start]);
            } else {
                self.interpreted |= halves.is_some();
                joints.push((joined.len(), start - joined.len()));
            }
            joined.push_str(line);
            end = start + line.len();
        }
        self.text = joined.into();
        self.format = Format::Msolve { variables, joints };
    }

    /// The polynomials end at the last of their semicolons. Titles and solutions may follow.
    fn read_phcpack(
        &mut self,
        header: Range<usize>,
        equations: usize,
        variables: usize,
    ) -> Result<(), Fault> {
        let Some((end, _)) = self.text.match_indices(';').nth(equations - 1) else { return Ok(()) };
        let rest = &self.text[end + 1..];
        let next = super::pieces(rest, memchr::memchr2_iter(b'\n', b'\r', rest.as_bytes()))
            .next()
            .map_or("", |(_, line)| line);
        if !next.contains(':') && next.contains([';', '^', '*', '=', '+']) {
            let count = format!("a count of {equations} equations, though more follow");
            let written = &self.text[header.clone()];
            return Err(
                ParseErrorKind::ambiguous(written, count, "an equation".into()).at(header.start)
            );
        }
        self.drop_all(vec![header, end + 1..self.text.len()]);
        self.format = Format::Phcpack { variables };
        Ok(())
    }
}

fn in_name(character: char) -> bool {
    character.is_alphanumeric() || "_[].".contains(character)
}

/// The names of a line that lists nothing else between commas, and where each is.
fn listed_names(start: usize, line: &str) -> Option<Vec<(usize, String)>> {
    let name = |(offset, name): (usize, &str)| {
        let well_formed =
            name.chars().all(|c| in_name(c) || "{}()\\".contains(c)) && !name.contains('.');
        let starts = name.starts_with(|c: char| c.is_alphabetic() || "_\\".contains(c));
        (well_formed && starts).then(|| (start + offset, name.to_owned()))
    };
    super::pieces(line, memchr::memchr_iter(b',', line.as_bytes()))
        .map(name)
        .collect::<Option<Vec<_>>>()
        .filter(|names| !names.is_empty())
}
