//! Which words are variables, and which are products of variables.

use std::borrow::Cow;
use std::collections::{BTreeSet, HashSet};
use std::sync::Arc;

use smallvec::{SmallVec, smallvec};

use super::error::{Fault, quote};
use super::layout::Layout;
use super::token::Kind;
use super::{Limit, Limits, ParseErrorKind, symbols};

/// The variables whose product a word is.
type Factors = SmallVec<[usize; 2]>;

pub(super) struct Names {
    pub(super) variables: Arc<[String]>,
    /// For each word; empty for one that is in no statement.
    pub(super) factors: Vec<Factors>,
}

/// A word that occurs in a statement.
struct Usage<'a> {
    index: usize,
    word: &'a str,
    offset: usize,
    /// A bracket follows it everywhere, as one would a function.
    always_called: bool,
}

impl Names {
    pub(super) fn resolve(
        words: &[Cow<str>],
        layout: &Layout,
        declared: Option<Arc<[String]>>,
        limits: &Limits,
    ) -> Result<Self, Fault> {
        let usages = usages(words, layout);
        let mut factors = vec![Factors::new(); words.len()];
        let variables = match declared {
            Some(variables) => {
                let count = variables.len() as u64;
                limits.check(Limit::Variables, count).map_err(|kind| kind.at(0))?;
                for usage in &usages {
                    let found = split_declared(usage.word, &variables);
                    factors[usage.index] = found.map_err(|kind| kind.at(usage.offset))?;
                }
                variables
            }
            None => infer(&usages, limits, &mut factors)?,
        };
        for label in &layout.labels {
            if let Kind::Word(index) = label.kind
                && let Some(usage) = usages.iter().find(|usage| usage.index == index as usize)
            {
                return Err(ParseErrorKind::LabelUsed(quote(usage.word)).at(usage.offset));
            }
        }
        Ok(Self { variables, factors })
    }
}

/// In order of first occurrence.
fn usages<'a>(words: &'a [Cow<str>], layout: &Layout) -> Vec<Usage<'a>> {
    let mut usages = Vec::with_capacity(words.len());
    let mut places: SmallVec<[Option<usize>; 8]> = smallvec![None; words.len()];
    for statement in &layout.statements {
        for (position, token) in statement.iter().enumerate() {
            let Kind::Word(index) = token.kind else { continue };
            let index = index as usize;
            let place = *places[index].get_or_insert_with(|| {
                let (word, offset) = (&*words[index], token.start());
                usages.push(Usage { index, word, offset, always_called: true });
                usages.len() - 1
            });
            let next = statement.get(position + 1).map(|token| token.kind);
            usages[place].always_called &= matches!(next, Some(Kind::Open(_)));
        }
    }
    usages
}

/// A declared name, or the one way to spell `word` with declared names.
fn split_declared(word: &str, variables: &[String]) -> Result<Factors, ParseErrorKind> {
    if let Some(index) = variables.iter().position(|name| name == word) {
        return Ok(smallvec![index]);
    }
    if let Some(kind) = symbols::reserved(word) {
        return Err(kind);
    }
    // For each suffix, up to two names that start a spelling of it.
    let mut starts: Vec<Factors> = vec![Factors::new(); word.len()];
    for (offset, _) in word.char_indices().rev() {
        context::checkpoint();
        let fits = |&index: &usize| {
            let name = &variables[index];
            let rest = starts.get(offset + name.len());
            word[offset..].starts_with(name) && rest.is_none_or(|rest| !rest.is_empty())
        };
        starts[offset] = (0..variables.len()).filter(fits).take(2).collect();
    }
    let spell = |choose: fn(&[usize]) -> Option<&usize>| {
        let (mut offset, mut factors) = (0, Factors::new());
        while let Some(&index) = starts.get(offset).and_then(|names| choose(names)) {
            factors.push(index);
            offset += variables[index].len();
        }
        factors
    };
    let (first, second) = (spell(<[_]>::first), spell(<[_]>::last));
    let show = |factors: &Factors| {
        let names: Vec<&str> = factors.iter().map(|&index| &*variables[index]).collect();
        format!("`{}`", quote(&names.join("*")))
    };
    if first.is_empty() {
        Err(ParseErrorKind::UnknownVariable(quote(word)))
    } else if first != second {
        Err(ParseErrorKind::ambiguous(word, show(&first), show(&second)))
    } else {
        Ok(first)
    }
}

/// Finds the variables, in natural order, and fills in `factors`.
fn infer(
    usages: &[Usage],
    limits: &Limits,
    factors: &mut [Factors],
) -> Result<Arc<[String]>, Fault> {
    let has_runs = usages.iter().any(|usage| usage.word.len() > 1);
    let alone: Option<HashSet<&str>> = has_runs.then(|| usages.iter().map(|u| u.word).collect());
    let is_coordinate = |letter: &str| matches!(letter, "x" | "y" | "z");
    let is_name = |letter: &str| {
        is_coordinate(letter)
            || letter.contains(['_', '['])
            || alone.as_ref().is_some_and(|alone| alone.contains(letter))
    };
    let mut names = BTreeSet::new();
    let mut spellings: Vec<SmallVec<[&str; 2]>> = Vec::with_capacity(usages.len());
    for &Usage { word, offset, always_called, .. } in usages {
        if let Some(kind) = symbols::reserved(word) {
            return Err(kind.at(offset));
        }
        let product = letters(word).all(is_name);
        let spelling = if product { letters(word).collect() } else { smallvec![word] };
        if always_called && spelling.len() == 1 && !word.starts_with(['x', 'y', 'z']) {
            let word = quote(word);
            let readings = (format!("a function `{word}`"), format!("the product `{word}*(…)`"));
            let kind = ParseErrorKind::ambiguous(&format!("{word}(…)"), readings.0, readings.1);
            return Err(kind.at(offset));
        }
        names.extend(spelling.iter().copied());
        limits.check(Limit::Variables, names.len() as u64).map_err(|kind| kind.at(offset))?;
        spellings.push(spelling);
    }
    let mut names: Vec<&str> = names.into_iter().collect();
    names.sort_by(|a, b| natural_key(a).cmp(natural_key(b)));
    for (usage, spelling) in usages.iter().zip(spellings) {
        let index = |part| names.iter().position(|name| name == part);
        factors[usage.index] = spelling.iter().filter_map(index).collect();
    }
    Ok(names.into_iter().map(String::from).collect())
}

/// Cuts a word before each letter that is not a subscript: `ax_1y2` into `a`, `x_1`, `y2`.
fn letters(word: &str) -> impl Iterator<Item = &str> {
    let mut rest = word;
    std::iter::from_fn(move || {
        let next = rest.char_indices().skip(1).find(|(_, character)| character.is_alphabetic());
        let end = next.map(|(end, _)| end).filter(|&end| !rest[..end].ends_with('_'));
        let letter;
        (letter, rest) = rest.split_at(end.unwrap_or(rest.len()));
        (!letter.is_empty()).then_some(letter)
    })
}

/// Compares runs of digits by their value, so that `x2` comes before `x10`.
fn natural_key(name: &str) -> impl Iterator<Item = (usize, &[u8])> {
    let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    runs.map(|run| {
        let significant = &run[run.iter().take_while(|&&byte| byte == b'0').count()..];
        if run[0].is_ascii_digit() { (significant.len(), significant) } else { (0, run) }
    })
}
