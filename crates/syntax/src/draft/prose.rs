//! What stands around equations in a document: prompts, bullets, labels and titles.
//!
//! Only marks that cannot be mathematics go here. The layout weighs those that could.

use std::cell::LazyCell;
use std::collections::HashSet;
use std::ops::Range;

use super::{Draft, words};
use crate::notation::{
    BULLETS, CONJUNCTIONS, Meaning, PLACING_WORDS, PROMPTS, TITLES, is_among, is_optimum, is_prose,
    meaning, phrase_changes_question,
};

/// Bytes of a label or a title. Longer text is mathematics.
const MAX_LABEL: usize = 60;
const MAX_TITLE: usize = 400;
/// The fewest marks of a line that underlines a title.
const MIN_RULE: usize = 3;

impl Draft<'_> {
    pub(super) fn drop_line_marks(&mut self) {
        let mut dropped = Vec::new();
        // `*` and `>` can continue a line, but not the first.
        let mut bullets = String::new();
        let mut after_mathematics = false;
        // Brackets that earlier lines left open. `1)` would close one.
        let mut open = 0usize;
        let lone_braces = LazyCell::new(|| !self.text.contains(['}', '┤']));
        for (start, line) in self.lines() {
            let mut rest = without_prompt(line);
            if let Some(mark) = rest.chars().next().filter(|&mark| BULLETS.contains(mark))
                && (!after_mathematics || bullets.contains(mark) || !"·*•>".contains(mark))
            {
                bullets.extend((!bullets.contains(mark)).then_some(mark));
                rest = rest.trim_start_matches(mark).trim_start();
            } else if let Some(row) = rest.strip_prefix('{').filter(|_| *lone_braces) {
                rest = row.trim_start();
            }
            rest = after_label(rest).filter(|_| open == 0).unwrap_or(rest);
            let count = |bracket: u8| memchr::memchr_iter(bracket, rest.as_bytes()).count();
            open = (open + count(b'(')).saturating_sub(count(b')'));
            let kept = before_label(rest).unwrap_or(rest);
            after_mathematics = after_mathematics || !(kept.is_empty() || may_be_title(kept));
            let (head, end) = (line.len() - rest.len(), start + line.len());
            let marks = [start..start + head, end - (rest.len() - kept.len())..end];
            dropped.extend(marks.into_iter().filter(|range| !range.is_empty()));
            if line.len() >= MIN_RULE && line.chars().all(|mark| "=_~*".contains(mark)) {
                dropped.push(start..end);
            }
        }
        self.drop_prose(dropped, usize::MAX);
    }

    /// Drops labels or titles. Beside an objective, a phrase stays if it may be a constraint: by its
    /// words, as `on the unit disk`, or by starting past `heading_end`.
    fn drop_prose(&mut self, mut ranges: Vec<Range<usize>>, heading_end: usize) {
        let may_constrain = |range: &Range<usize>| {
            let phrase = self.text[range.clone()].to_ascii_lowercase();
            CONJUNCTIONS.iter().any(|conjunction| phrase.contains(conjunction))
                || words(&phrase).any(|word| is_among(word, PLACING_WORDS))
                || (range.start > heading_end && words(&phrase).nth(1).is_some())
        };
        if ranges.iter().any(may_constrain) && (self.has_goal || self.has_goal_word()) {
            ranges.retain(|range| !may_constrain(range));
        }
        self.drop_all(ranges);
    }

    /// Whether a word may ask for an optimum. `min` and `max` beside a sign or a bracket do not.
    fn has_goal_word(&self) -> bool {
        words(&self.text).filter(|word| is_optimum(word)).any(|word| {
            let end = word.as_ptr().addr() - self.text.as_ptr().addr() + word.len();
            let rest = &self.text[end..];
            matches!(meaning(word), Some(Meaning::Goal(_)))
                || (rest.starts_with([' ', ':', '}', '\n', '\r'])
                    && !rest.trim_start().starts_with(['=', '+', '*', '/', '^', '<', '>', ',']))
        })
    }

    /// A title has no sign of mathematics, and a word that no equation has.
    pub(super) fn drop_titles(&mut self, declared: &[String]) {
        if !self.lines().any(|(_, line)| may_be_title(line)) {
            return;
        }
        let equations = self.lines().filter(|(_, line)| !may_be_title(line));
        let mut used: HashSet<&str> = equations.flat_map(|(_, line)| words(line)).collect();
        if used.is_empty() {
            return;
        }
        used.extend(declared.iter().chain(&self.declared.known).map(String::as_str));
        let is_new =
            |word: &str| is_title_word(word) && (!used.contains(word) || meaning(word).is_some());
        // A line such as `x from 0 to 5` says something of a variable.
        let is_variable = |word: &str| {
            used.contains(word)
                && word.starts_with(char::is_alphabetic)
                && !is_prose(word)
                && !is_among(word, "a A I")
                && meaning(word).is_none()
        };
        let titles = self.lines().filter(|(_, line)| {
            may_be_title(line)
                && words(line).any(is_new)
                && !words(line).next().is_some_and(is_variable)
        });
        let titles = titles.map(|(start, line)| start..start + line.len()).collect();
        let first = self.lines().find(|(_, line)| !may_be_title(line)).map(|(start, _)| start);
        self.drop_prose(titles, first.expect("a line that is no title has words"));
    }
}

fn is_mathematics(character: char) -> bool {
    "=<>^*+/\\_{}[]|;$≤≥≠−²³·×√∀∃⇒⟹".contains(character)
}

fn is_title_word(word: &str) -> bool {
    is_prose(word)
        && !is_among(word, "true false True False")
        && !matches!(meaning(word), Some(Meaning::Token(_)))
}

fn may_be_title(line: &str) -> bool {
    if line.len() > MAX_TITLE {
        return false;
    }
    let hyphenated = |part: &str| {
        part.starts_with(char::is_alphabetic) && part.ends_with(|c: char| !c.is_whitespace())
    };
    let subtracts = line.contains('-') && !(line.split('-').all(hyphenated) && line.contains(' '));
    if subtracts || line.contains(is_mathematics) {
        return false;
    }
    // A number before a word is a coefficient, and a word alone may be a variable.
    let chunks: Vec<&str> = line.split_whitespace().collect();
    let in_phrase = chunks.windows(2).any(|pair| pair[0].ends_with(char::is_alphabetic));
    let bare = line.trim_matches(['"', ',', '.']);
    (in_phrase || line.ends_with(':') || is_among(&bare.to_lowercase(), TITLES)) && is_idle(line)
}

/// Whether a title or a label can be dropped: it holds no call, and leaves the question as it is.
fn is_idle(phrase: &str) -> bool {
    let is_call = |(end, _)| {
        let name = phrase[..end].rsplit(|c: char| !c.is_alphanumeric() && c != '_').next();
        matches!(name.and_then(meaning), Some(Meaning::Called(_)))
    };
    !phrase.match_indices('(').any(is_call)
        && !phrase.starts_with("lambda ")
        && !["for all ", "For all "].iter().any(|start| phrase.starts_with(start))
        && !quantifies(phrase)
        && !phrase_changes_question(words(phrase))
}

/// Whether a phrase ends as `Show that for every x` does. `Solve for all x` only names an unknown.
fn quantifies(phrase: &str) -> bool {
    let lowered = phrase.to_lowercase();
    let all = Vec::from_iter(words(&lowered));
    let starts = |pair: &[&str]| pair[0] == "for" && is_among(pair[1], "all every each any some");
    all.windows(2).any(starts)
        && all.last().is_some_and(|last| !is_prose(last))
        && !all.iter().any(|word| is_among(word, "solve find"))
}

pub(super) fn without_prompt(line: &str) -> &str {
    PROMPTS.iter().find_map(|prompt| after_prompt(line, prompt)).unwrap_or(line)
}

/// The line after `prompt`, if it starts with that.
fn after_prompt<'a>(line: &'a str, prompt: &str) -> Option<&'a str> {
    let rest = match prompt.split_once('#') {
        Some((head, tail)) => {
            let numbered = line.strip_prefix(head)?;
            let after = numbered.trim_start_matches(|c: char| c.is_ascii_digit());
            after.strip_prefix(tail).filter(|_| after.len() < numbered.len())?
        }
        None => line.strip_prefix(prompt)?,
    };
    Some(rest.trim_start())
}

/// The line after a label such as `1)`, `b.`, `II.`, `①`, `3:` or `Equation 2:`.
fn after_label(line: &str) -> Option<&str> {
    if let Some(rest) = line.strip_prefix(|mark| ('①'..='⑳').contains(&mark)) {
        return Some(rest.trim_start());
    }
    let head = &line[..line.floor_char_boundary(MAX_LABEL)];
    let name = &head[..head.find(|c: char| !c.is_ascii_alphanumeric())?];
    let is_number = !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_digit());
    let is_count = is_number
        || name.len() == 1
        || (!name.is_empty() && name.chars().all(|c| "ivIV".contains(c)));
    let after = &line[name.len()..];
    let closed = after.strip_prefix(')').or(after.strip_prefix(".)"));
    let dotted = after.strip_prefix(". ").filter(|_| !is_number);
    if let Some(rest) = closed.or(dotted).filter(|_| is_count) {
        return Some(rest.trim_start());
    }
    // A single name before a colon is left to the layout, as a later call may use it.
    let label = &head[..head.find(": ").or(head.find(":\t"))?];
    let is_phrase = label.contains(' ') && !label.contains(|c| is_mathematics(c) || c == '-');
    let names_equation = |word: &str| is_prose(word) || word.eq_ignore_ascii_case("eq");
    let is_label = (is_phrase && words(label).any(names_equation) && is_idle(label))
        || (is_number && label == name);
    is_label.then(|| line[label.len() + 1..].trim_start())
}

/// The line before a label at its end such as `①`, `.... (1)` or `(eq. 2)`.
fn before_label(line: &str) -> Option<&str> {
    let is_leader = |mark: char| ".…-–—→> ".contains(mark);
    if let Some(rest) = line.strip_suffix(|mark| ('①'..='⑳').contains(&mark)) {
        return Some(rest.trim_end_matches(is_leader));
    }
    let tail = &line[line.ceil_char_boundary(line.len().saturating_sub(MAX_LABEL))..];
    let (_, label) = tail.strip_suffix(')')?.rsplit_once('(')?;
    let before = &line[..line.len() - label.len() - "()".len()];
    let kept = before.trim_end_matches(is_leader);
    let leader = before[kept.len()..].trim();
    let is_led =
        (leader.chars().count() >= 2 && !leader.contains(' ')) || leader == "…" || leader == "→";
    let first = words(label).next()?;
    let is_named = label.contains([' ', '.'])
        && ["eq", "eqn", "equation"].iter().any(|name| name.eq_ignore_ascii_case(first));
    let is_plain = !label.contains(|c| is_mathematics(c) || c == '-')
        && !phrase_changes_question(words(label));
    (is_plain && (is_led || (is_named && leader.is_empty()))).then_some(kept)
}
