//! Which words are variables, and which are products of variables.

use std::collections::{BTreeSet, HashSet};
use std::sync::Arc;

use context::CompactSort;
use smallvec::{SmallVec, smallvec};

use crate::error::{Fault, quote};
use crate::lexer::Word;
use crate::token::{Kind, Token};
use crate::{Limit, Limits, ParseErrorKind};

/// The names whose product a word is: indices of the variables, and after them of the parameters.
type Factors = SmallVec<[usize; 2]>;

pub(crate) struct Names {
    pub(crate) variables: Arc<[String]>,
    /// For each word; empty for one that is in no statement.
    pub(crate) factors: Vec<Factors>,
}

impl Names {
    /// The names whose product a token is; none unless it is a word.
    pub(crate) fn factors_of(&self, token: &Token) -> &[usize] {
        if let Kind::Word(index) = token.kind { &self.factors[index as usize] } else { &[] }
    }

    /// The index of the variable that a token is, if it is one.
    pub(crate) fn variable(&self, token: &Token) -> Option<usize> {
        match *self.factors_of(token) {
            [index] if index < self.variables.len() => Some(index),
            _ => None,
        }
    }
}

/// A word that occurs in a statement.
struct Usage<'a> {
    index: usize,
    word: &'a str,
    offset: usize,
    /// A bracket follows it everywhere, as one would a function.
    always_called: bool,
}

/// The words of a text, and the names that are known beforehand.
pub(crate) struct Vocabulary<'a> {
    pub(crate) words: &'a [Word<'a>],
    pub(crate) parameters: &'a [String],
    /// The parameters, and the names of declarations.
    pub(crate) known: &'a [String],
    /// The names of definitions.
    pub(crate) labels: &'a [Token],
    /// If just so many words occur, each is one variable.
    pub(crate) whole_names: Option<usize>,
}

impl Vocabulary<'_> {
    pub(crate) fn resolve(
        &self,
        statements: &[&[Token]],
        declared: Option<Arc<[String]>>,
        limits: &Limits,
    ) -> Result<Names, Fault> {
        let usages = self.usages(statements);
        let label = |token: &Token| {
            if let Kind::Word(index) = token.kind {
                Some(&*self.words[index as usize].name)
            } else {
                None
            }
        };
        let labels: HashSet<&str> = self.labels.iter().filter_map(label).collect();
        if let Some(usage) = usages.iter().find(|usage| labels.contains(usage.word)) {
            return Err(ParseErrorKind::LabelUsed(quote(usage.word)).at(usage.offset));
        }
        let mut factors = vec![Factors::new(); self.words.len()];
        let Some(variables) = declared else {
            let variables = self.infer(&usages, &labels, limits, &mut factors)?;
            return Ok(Names { variables, factors });
        };
        limits.check(Limit::Variables, variables.len() as u64).map_err(|kind| kind.at(0))?;
        if let Some(both) = self.parameters.iter().find(|name| variables.contains(name)) {
            return Err(ParseErrorKind::DuplicateVariable(quote(both)).at(0));
        }
        let with_parameters =
            (!self.parameters.is_empty()).then(|| [&variables, self.parameters].concat());
        let names = with_parameters.as_deref().unwrap_or(&variables);
        for usage in &usages {
            factors[usage.index] =
                split_declared(usage.word, names).map_err(|kind| kind.at(usage.offset))?;
        }
        Ok(Names { variables, factors })
    }

    /// In order of first occurrence.
    fn usages(&self, statements: &[&[Token]]) -> Vec<Usage<'_>> {
        let mut usages = Vec::with_capacity(self.words.len());
        let mut places: SmallVec<[Option<usize>; 8]> = smallvec![None; self.words.len()];
        for statement in statements {
            for (position, token) in statement.iter().enumerate() {
                let Kind::Word(index) = token.kind else { continue };
                let index = index as usize;
                let place = *places[index].get_or_insert_with(|| {
                    let (word, offset) = (&*self.words[index].name, token.start());
                    usages.push(Usage { index, word, offset, always_called: true });
                    usages.len() - 1
                });
                let next = statement.get(position + 1).map(|token| token.kind);
                usages[place].always_called &= matches!(next, Some(Kind::Open(_)));
            }
        }
        usages
    }

    /// Finds the variables, in natural order, and fills in `factors`.
    fn infer(
        &self,
        usages: &[Usage],
        labels: &HashSet<&str>,
        limits: &Limits,
        factors: &mut [Factors],
    ) -> Result<Arc<[String]>, Fault> {
        let mut alone: HashSet<&str> = HashSet::new();
        if usages.iter().any(|usage| usage.word.len() > 1) {
            alone.extend(
                usages
                    .iter()
                    .map(|usage| usage.word)
                    .chain(self.known.iter().map(String::as_str))
                    .chain(labels.iter().copied()),
            );
        }
        let is_name = |part: &str| {
            matches!(part, "x" | "y" | "z")
                || part.contains(['_', '[', '('])
                || alone.contains(part)
        };
        let is_known = |word: &str| self.known.iter().any(|name| name == word);
        let mut names = BTreeSet::new();
        let mut spellings: Vec<SmallVec<[&str; 2]>> = Vec::with_capacity(usages.len());
        for &Usage { index, word, offset, always_called } in usages {
            let braced = self.words[index].braced;
            let parts: SmallVec<[&str; 2]> =
                letters(word, |start| !braced && alone.contains(start)).collect();
            let is_whole = is_known(word) || self.whole_names == Some(usages.len());
            let spelling = if !is_whole && parts.iter().all(|part| is_name(part)) {
                parts
            } else {
                smallvec![word]
            };
            if always_called
                && spelling.len() == 1
                && !word.starts_with(['x', 'y', 'z'])
                && !is_known(word)
            {
                let word = quote(word);
                let readings =
                    (format!("a function `{word}`"), format!("the product `{word}*(…)`"));
                let kind = ParseErrorKind::ambiguous(&format!("{word}(…)"), readings.0, readings.1);
                return Err(kind.at(offset));
            } else if let Some(label) = spelling.iter().find(|part| labels.contains(*part)) {
                return Err(ParseErrorKind::LabelUsed(quote(label)).at(offset));
            }
            names.extend(
                spelling
                    .iter()
                    .copied()
                    .filter(|part| !self.parameters.iter().any(|name| name == part)),
            );
            limits.check(Limit::Variables, names.len() as u64).map_err(|kind| kind.at(offset))?;
            spellings.push(spelling);
        }
        let mut names: Vec<&str> = names.into_iter().collect();
        names.compact_sort_by(|a, b| natural_key(a).cmp(natural_key(b)));
        for (usage, spelling) in usages.iter().zip(spellings) {
            let all = || names.iter().copied().chain(self.parameters.iter().map(String::as_str));
            let index =
                |part: &str| all().position(|name| name == part).expect("each part is a name");
            factors[usage.index] = spelling.into_iter().map(index).collect();
        }
        Ok(names.into_iter().map(String::from).collect())
    }
}

/// Whether `word` is a product of `variables`, in one way or more.
pub(crate) fn could_spell(word: &str, variables: &[String]) -> bool {
    !matches!(split_declared(word, variables), Err(ParseErrorKind::UnknownVariable(_)))
}

/// A declared name, or the one way to spell `word` with declared names.
fn split_declared(word: &str, variables: &[String]) -> Result<Factors, ParseErrorKind> {
    if let Some(index) = variables.iter().position(|name| name == word) {
        return Ok(smallvec![index]);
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

/// Cuts a word before each letter that is not a subscript: `ax_1y2` into `a`, `x_1`, `y2`.
///
/// A subscript of letters runs to the end, as in `x_max`, unless another subscript follows or the
/// name with its first letter alone `is_known`.
fn letters(word: &str, is_known: impl Fn(&str) -> bool) -> impl Iterator<Item = &str> {
    let mut rest = word;
    std::iter::from_fn(move || {
        let mut cuts = rest
            .char_indices()
            .skip(1)
            .filter(|(_, character)| character.is_alphabetic())
            .map(|(cut, _)| cut);
        let end = match cuts.next() {
            Some(cut) if rest[..cut].ends_with("_{") || rest.starts_with('_') => None,
            Some(cut) if rest[..cut].ends_with('_') => cuts
                .next()
                .filter(|&end| is_known(&rest[..end]) || (rest[end..].chars().nth(1) == Some('_'))),
            cut => cut.filter(|&cut| !rest[..cut].contains('{')),
        };
        let letter;
        (letter, rest) = rest.split_at(end.unwrap_or(rest.len()));
        (!letter.is_empty()).then_some(letter)
    })
}

/// Compares runs of digits by their value, so that `x2` comes before `x10`.
pub(crate) fn natural_key(name: &str) -> impl Iterator<Item = (usize, &[u8])> {
    let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    runs.map(|run| {
        let significant = &run[run.iter().take_while(|&&byte| byte == b'0').count()..];
        if run[0].is_ascii_digit() { (significant.len(), significant) } else { (0, run) }
    })
}
