//! The meanings of Unicode symbols, LaTeX commands and well-known names.

use super::error::quote;
use super::token::{Bracket, Kind};
use super::{ParseErrorKind, Relation};

const FUNCTIONS: [&str; 22] = [
    "sin", "cos", "tan", "cot", "sec", "csc", "asin", "acos", "atan", "arcsin", "arccos", "arctan",
    "sinh", "cosh", "tanh", "exp", "log", "ln", "abs", "floor", "ceil", "pow",
];

/// In the order of the alphabet, from U+03B1.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
                     omicron pi rho varsigma sigma tau upsilon phi chi psi omega";

pub(super) enum Meaning {
    Token(Kind),
    Letter(char),
    Space,
    LineBreak,
}

/// The meaning of a character that is not part of a number or a word.
pub(super) fn symbol(character: char) -> Result<Meaning, ParseErrorKind> {
    Ok(Meaning::Token(match character {
        '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => return Ok(Meaning::LineBreak),
        // Invisible marks, the end-of-file mark of DOS, and LaTeX's delimiters and alignment.
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{2062}' | '\u{1a}' | '$' | '&' => {
            return Ok(Meaning::Space);
        }
        _ if character.is_whitespace() => return Ok(Meaning::Space),
        '+' | '＋' => Kind::Plus,
        '-' | '−' | '\u{2010}'..='\u{2014}' | '－' => Kind::Minus,
        '*' | '·' | '⋅' | '×' | '∗' | '∙' | '•' => Kind::Times,
        '/' | '÷' | '⁄' | '∕' => Kind::Divide,
        '^' | 'ˆ' => Kind::Power,
        '(' | '（' => Kind::Open(Bracket::Round),
        ')' | '）' => Kind::Close(Bracket::Round),
        '[' => Kind::Open(Bracket::Square),
        ']' => Kind::Close(Bracket::Square),
        '{' => Kind::Open(Bracket::Curly),
        '}' => Kind::Close(Bracket::Curly),
        ',' | ';' | '，' | '；' => Kind::Separator,
        '=' | '＝' => Kind::Relation(Relation::Equal),
        '<' => Kind::Relation(Relation::Less),
        '>' => Kind::Relation(Relation::Greater),
        '≤' | '⩽' => Kind::Relation(Relation::LessOrEqual),
        '≥' | '⩾' => Kind::Relation(Relation::GreaterOrEqual),
        '≠' => Kind::Relation(Relation::NotEqual),
        '≔' => Kind::Label,
        '√' | '∛' | '∜' => return Err(ParseErrorKind::Root),
        '\0' | char::REPLACEMENT_CHARACTER => return Err(ParseErrorKind::Encoding),
        _ => return Err(ParseErrorKind::UnexpectedCharacter(character)),
    }))
}

/// The meaning of an operator of two characters.
pub(super) fn digraph(first: u8, second: u8) -> Option<Kind> {
    Some(match &[first, second] {
        b"**" => Kind::Power,
        b"//" => Kind::Divide,
        b"==" => Kind::Relation(Relation::Equal),
        b"<=" => Kind::Relation(Relation::LessOrEqual),
        b">=" => Kind::Relation(Relation::GreaterOrEqual),
        b"!=" | b"<>" => Kind::Relation(Relation::NotEqual),
        b":=" => Kind::Label,
        _ => return None,
    })
}

/// The meaning of a backslash followed by `name`.
pub(super) fn command(name: &str) -> Result<Meaning, ParseErrorKind> {
    symbol(match name {
        "frac" | "dfrac" | "tfrac" => return Ok(Meaning::Token(Kind::Fraction)),
        "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "quad" | "qquad"
        | "," | ";" | ":" | "!" | " " | "(" | ")" | "[" | "]" | "\n" | "\r" | "\r\n" => ' ',
        "\\" => '\n',
        "cdot" | "times" | "ast" => '*',
        "div" => '/',
        "{" => '{',
        "}" => '}',
        "lt" => '<',
        "gt" => '>',
        "le" | "leq" => '≤',
        "ge" | "geq" => '≥',
        "ne" | "neq" => '≠',
        _ => {
            let greek = ('α'..).zip(GREEK.split(' ')).find(|(_, spelt)| *spelt == name);
            let unknown = || ParseErrorKind::UnknownCommand(format!("\\{}", quote(name)));
            let letter = greek.map(|(letter, _)| Meaning::Letter(letter));
            return letter.ok_or_else(|| reserved(name).unwrap_or_else(unknown));
        }
    })
}

/// Why `word` is no variable unless it is declared as one.
pub(super) fn reserved(word: &str) -> Option<ParseErrorKind> {
    let stem = word.split(|c: char| !c.is_alphabetic()).next().unwrap_or(word);
    let among = |names: &[&str]| names.iter().any(|name| name.eq_ignore_ascii_case(stem));
    if word.len() < 2 {
        None
    } else if among(&["sqrt", "cbrt", "surd", "rootof"]) {
        Some(ParseErrorKind::Root)
    } else if among(&FUNCTIONS) {
        Some(ParseErrorKind::Function(stem.to_owned()))
    } else {
        matches!(word, "pi" | "Pi" | "PI" | "π").then(|| ParseErrorKind::Irrational(word.into()))
    }
}

/// The letter that `character` is, with the italics of equation editors made plain.
pub(super) fn letter(character: char) -> Option<char> {
    let shifted = |from: char, to: char| char::from_u32(character as u32 - from as u32 + to as u32);
    match character {
        '𝐴'..='𝑍' => shifted('𝐴', 'A'),
        '𝑎'..='𝑧' => shifted('𝑎', 'a'),
        '𝛼'..='𝜔' => shifted('𝛼', 'α'),
        // Unicode counts raised letters and some accents as alphabetic.
        'ª' | 'º' | '\u{2b0}'..='\u{2ff}' | '\u{1d2c}'..='\u{1dbf}' | 'ⁱ' | 'ⁿ' => None,
        _ => (character.is_alphabetic() && !character.is_numeric()).then_some(character),
    }
}

pub(super) fn superscript_digit(character: char) -> Option<u32> {
    (0..).zip("⁰¹²³⁴⁵⁶⁷⁸⁹".chars()).find_map(|(value, digit)| (digit == character).then_some(value))
}

pub(super) fn subscript_digit(character: char) -> Option<char> {
    char::from_digit((character as u32).checked_sub('₀' as u32)?, 10)
}
