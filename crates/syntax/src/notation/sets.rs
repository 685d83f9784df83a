//! The words that narrow a question down, or ask another.

use super::{Meaning, meaning};
use crate::Domain::{self, Integers, Rationals, Reals};
use crate::ParseErrorKind;
use crate::Relation::{self, Greater, GreaterOrEqual, Less, LessOrEqual, NotEqual};
use crate::error::quote;
use crate::restriction::Rule;

/// Each set with the sign of its numbers. See [`spells`].
#[rustfmt::skip]
const SETS: [(&str, Domain, Option<Relation>); 15] = [
    ("real realcons realnumber Float64 RR AA RDF ℝ", Reals, None),
    ("positive positivereal", Reals, Some(Greater)),
    ("negative negativereal", Reals, Some(Less)),
    ("nonnegative nonnegativereal", Reals, Some(GreaterOrEqual)),
    ("nonpositive nonpositivereal", Reals, Some(LessOrEqual)),
    ("nonzero", Reals, Some(NotEqual)),
    ("integer Int Ints Int64 ZZ ℤ", Integers, None),
    ("posint positiveinteger Naturals", Integers, Some(Greater)),
    ("negint negativeinteger", Integers, Some(Less)),
    ("nonnegint nonnegativeinteger Naturals0 NN", Integers, Some(GreaterOrEqual)),
    ("nonposint nonpositiveinteger", Integers, Some(LessOrEqual)),
    ("rational QQ ℚ", Rationals, None),
    ("positiverational", Rationals, Some(Greater)),
    ("negativerational", Rationals, Some(Less)),
    ("nonnegativerational", Rationals, Some(GreaterOrEqual)),
];
const COMPLEX_SETS: &str = "complex complexes imaginary CC CDF QQbar ℂ";
/// Sets that are not read. People differ on whether 0 is a natural number.
const OTHER_SETS: &str = "natural ℕ prime even odd irrational noninteger boolean Algebraics";
/// More words that a title or a label cannot lose.
const QUESTIONS: &str = "Interval RealRange assume assuming modulo exist forall largest smallest greatest distinct \
     whole";
/// The same, where a number stands with them.
const COMPARATIVES: &str = "between greater less least most above below";

/// Whether `word` is among the `spellings`. One in small letters also stands for its plural, and
/// for both with capitals.
fn spells(word: &str, spellings: &str) -> bool {
    let singular = word.strip_suffix('s').unwrap_or(word);
    spellings.split(' ').any(|spelling| {
        let is_loose = spelling.starts_with(|c: char| c.is_ascii_lowercase());
        spelling == word
            || (is_loose && [word, singular].iter().any(|form| form.eq_ignore_ascii_case(spelling)))
    })
}

/// If `word` at `place` names a set: its rules, or why it is refused.
pub(crate) fn set(word: &str, place: usize) -> Option<Result<Vec<Rule>, ParseErrorKind>> {
    if let Some(&(_, domain, sign)) = SETS.iter().find(|(all, ..)| spells(word, all)) {
        let sign = sign.map(|relation| Rule::sign(relation, place));
        Some(Ok(sign.into_iter().chain([Rule::Within(domain)]).collect()))
    } else if spells(word, COMPLEX_SETS) {
        Some(Err(ParseErrorKind::Complex(quote(word))))
    } else {
        spells(word, OTHER_SETS).then(|| Err(ParseErrorKind::Assumption(quote(word))))
    }
}

pub(crate) fn is_set(word: &str) -> bool {
    set(word, 0).is_some()
}

/// The letter with double strokes that names a set, as `ℝ` for `R`.
pub(crate) fn blackboard(letter: &str) -> Option<&'static str> {
    let pairs = [("R", "ℝ"), ("Z", "ℤ"), ("Q", "ℚ"), ("N", "ℕ"), ("C", "ℂ")];
    pairs.into_iter().find_map(|(plain, double)| (plain == letter).then_some(double))
}

/// Whether `word` makes the question another than that for all real solutions.
pub(crate) fn changes_question(word: &str) -> bool {
    let (all_reals, ..) = SETS[0];
    (is_set(word) && !spells(word, all_reals))
        || spells(word, QUESTIONS)
        || is_optimum(word)
        || meaning(word) == Some(Meaning::Modulus)
}

/// Why such a word is refused where it cannot be honoured.
pub(crate) fn question_refusal(word: &str) -> ParseErrorKind {
    match set(word, 0) {
        Some(Err(refusal)) => refusal,
        _ if is_optimum(word) => ParseErrorKind::Optimum(quote(word)),
        _ => ParseErrorKind::Assumption(quote(word)),
    }
}

pub(crate) fn is_optimum(word: &str) -> bool {
    spells(word, "max min maximum minimum")
        || matches!(meaning(word), Some(Meaning::Optimum | Meaning::Goal(_)))
}

/// Whether the `words` of a title or a label change the question.
pub(crate) fn phrase_changes_question<'a>(words: impl Iterator<Item = &'a str> + Clone) -> bool {
    let has_number = words.clone().any(|word| word == "zero" || word.parse::<u64>().is_ok());
    words
        .into_iter()
        .any(|word| changes_question(word) || (has_number && spells(word, COMPARATIVES)))
}
