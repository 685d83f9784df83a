//! The words and signs of the notations that are read. To read one more, add it here.
//!
//! Spellings are separated by spaces.

mod programs;
mod sets;

use std::collections::HashMap;
use std::sync::LazyLock;

pub(crate) use programs::*;
pub(crate) use sets::{
    blackboard, changes_question, is_optimum, is_set, phrase_changes_question, question_refusal,
    set,
};

use crate::Function::{Abs, Cbrt, Cos, Cot, Csc, Sec, Sign, Sin, Sqrt, Tan};
use crate::Relation::{Equal, Greater, GreaterOrEqual, Less, LessOrEqual, NotEqual};
use crate::token::Bracket::{Bar, Curly, Round, Square};
use crate::token::{Call, Frame, Gap, Kind, Separator};
use crate::{Function, Goal, Relation};

/// What a spelling stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    Token(Kind),
    /// A token if a bracket follows, and otherwise a name like any other.
    Called(Kind),
    /// A token after a sine or its like, and otherwise a name like any other.
    InAngle(Kind),
    Letter(char),
    Gap(Gap),
    /// Nothing.
    Filler,
    /// Nothing, with its argument in braces.
    Annotation,
    /// Its argument in braces, after this gap.
    Wrapper(Gap),
    /// `\begin` or `\end`.
    Environment {
        begins: bool,
    },
    /// `\left` or `\right`.
    Fence {
        opens: bool,
    },
    /// A bar that may open or close an absolute value.
    Bar,
    Quote,
    /// A fraction in one character.
    Ratio(u32, u32),
    /// A function without algebraic values.
    Transcendental,
    /// A constant that is not a real algebraic number.
    Irrational,
    /// A word of logic that is not read.
    Unreadable,
    /// A word that asks for a least or a greatest value.
    Goal(Goal),
    /// A word for an optimum that is not read: a local one, or only its place.
    Optimum,
    /// A word of arithmetic in a finite field.
    Modulus,
    /// A word of a program if a bracket follows, and otherwise a name like any other.
    Program,
    /// `\mathbb`, before the letter of a set.
    Blackboard,
}

const fn relation(relation: Relation) -> Meaning {
    Meaning::Token(Kind::Relation(relation))
}

const fn function(function: Function) -> Meaning {
    Meaning::Token(Kind::Call(Call::Function(function)))
}

const fn call(call: Call) -> Meaning {
    Meaning::Called(Kind::Call(call))
}

const fn frame(frame: Frame) -> Meaning {
    Meaning::Called(Kind::Frame(frame))
}

const fn token(kind: Kind) -> Meaning {
    Meaning::Token(kind)
}

const SPACE: Meaning = Meaning::Gap(Gap::Spaces(1));

#[rustfmt::skip]
const MEANINGS: &[(&str, Meaning)] = &[
    // Arithmetic. The dotted signs are MATLAB's.
    ("+ ＋", token(Kind::Plus)),
    ("- − ‐ ‑ ‒ – — －", token(Kind::Minus)),
    (r"* .* · ⋅ × ∗ ∙ • \cdot \times \ast", token(Kind::Times)),
    (r"/ ./ // ÷ ⁄ ∕ \div", token(Kind::Divide)),
    ("^ .^ ** ˆ", token(Kind::Power)),
    (r"\frac \dfrac \tfrac \cfrac", token(Kind::Fraction)),
    ("½", Meaning::Ratio(1, 2)), ("⅓", Meaning::Ratio(1, 3)), ("⅔", Meaning::Ratio(2, 3)),
    ("¼", Meaning::Ratio(1, 4)), ("¾", Meaning::Ratio(3, 4)), ("⅕", Meaning::Ratio(1, 5)),
    ("⅖", Meaning::Ratio(2, 5)), ("⅗", Meaning::Ratio(3, 5)), ("⅘", Meaning::Ratio(4, 5)),
    ("⅙", Meaning::Ratio(1, 6)), ("⅚", Meaning::Ratio(5, 6)), ("⅛", Meaning::Ratio(1, 8)),
    ("⅜", Meaning::Ratio(3, 8)), ("⅝", Meaning::Ratio(5, 8)), ("⅞", Meaning::Ratio(7, 8)),
    // Relations. The tilde is Julia's.
    ("= == ＝ ~", relation(Equal)),
    (r"< \lt", relation(Less)),
    (r"> \gt", relation(Greater)),
    (r"<= ≤ ⩽ ≦ \le \leq \leqslant", relation(LessOrEqual)),
    (r">= ≥ ⩾ ≧ \ge \geq \geqslant", relation(GreaterOrEqual)),
    (r"!= <> ~= ≠ \ne \neq", relation(NotEqual)),
    ("Eq Equal Equality", frame(Frame::Comparison(Equal))),
    ("Ne Unequal", frame(Frame::Comparison(NotEqual))),
    ("Lt Less", frame(Frame::Comparison(Less))),
    ("Le LessEqual", frame(Frame::Comparison(LessOrEqual))),
    ("Gt Greater", frame(Frame::Comparison(Greater))),
    ("Ge GreaterEqual", frame(Frame::Comparison(GreaterOrEqual))),
    // Brackets. The last of each kind are Word's.
    ("( （ 〖", token(Kind::Open(Round))),
    (") ） 〗", token(Kind::Close(Round))),
    ("[", token(Kind::Open(Square))),
    ("]", token(Kind::Close(Square))),
    (r"{ \{ \lbrace", token(Kind::Open(Curly))),
    (r"} \} \rbrace ┤", token(Kind::Close(Curly))),
    (r"\lvert", token(Kind::Open(Bar))),
    (r"\rvert", token(Kind::Close(Bar))),
    (r"| ∣ \vert", Meaning::Bar),
    ("\" ' ` ‘ ’ “ ” „", Meaning::Quote),
    // Between statements. Word ends a row with `@`.
    (", ， @", token(Kind::Separator(Separator::Comma))),
    ("; ；", token(Kind::Separator(Separator::Semicolon))),
    (r"and AND where with given assuming ∧ \land \wedge", token(Kind::Separator(Separator::And))),
    (":= ≔ \\coloneqq", token(Kind::Label)),
    (r": \colon", token(Kind::Colon)),
    ("for", token(Kind::Frame(Frame::For))),
    (r"or OR ∨ \lor \vee", token(Kind::Or)),
    (r"not NOT Not ¬ \neg \lnot", token(Kind::Not)),
    ("Or", frame(Frame::Any)),
    (r"implies IMPLIES Implies ⇒ ⟹ \implies \Rightarrow \Longrightarrow", token(Kind::Implies)),
    (r"forall Forall ForAll FORALL ∀ \forall", token(Kind::Quantifier { universal: true })),
    (r"exists Exists EXISTS ∃ \exists", token(Kind::Quantifier { universal: false })),
    ("if when otherwise xor Xor", Meaning::Unreadable),
    // Sets, and what else stands in calls.
    (r"∈ ∊ \in :: in over", token(Kind::In)),
    ("..", token(Kind::Range)),
    (r"-> => → ↦ \to \mapsto", token(Kind::Arrow)),
    (r"∞ \infty oo inf Inf infinity Infinity", token(Kind::Infinity)),
    (r"\mathbb \Bbb", Meaning::Blackboard),
    (r"\R", Meaning::Letter('ℝ')), (r"\Z", Meaning::Letter('ℤ')), (r"\Q", Meaning::Letter('ℚ')),
    ("assume assumeAlso additionally declare", frame(Frame::Assume)),
    ("Element Contains", frame(Frame::Element)),
    ("Assuming", frame(Frame::Assuming)),
    ("Interval RealRange", frame(Frame::Interval { open: [false, false] })),
    ("Interval.open", frame(Frame::Interval { open: [true, true] })),
    ("Interval.Lopen", frame(Frame::Interval { open: [true, false] })),
    ("Interval.Ropen", frame(Frame::Interval { open: [false, true] })),
    // Other questions, and programs.
    ("minimize minimise Minimize Minimise MINIMIZE MINIMISE NMinimize", Meaning::Goal(Goal::Minimize)),
    ("maximize maximise Maximize Maximise MAXIMIZE MAXIMISE NMaximize", Meaning::Goal(Goal::Maximize)),
    (
        "FindMaximum FindMinimum MaxValue MinValue ArgMax ArgMin argmax argmin \
         fmincon fminsearch fminunc fminbnd linprog quadprog minimize_scalar extrema objective \
         Objective \\argmax \\argmin",
        Meaning::Optimum,
    ),
    (r"mod Mod modulo ≡ \mod \pmod \bmod \equiv", Meaning::Modulus),
    (
        "range For Do While If Table Module Block With Function Map Select proc seq map block \
         makelist input Solver",
        Meaning::Program,
    ),
    // Functions.
    (r"sqrt Sqrt SQRT", function(Sqrt)),
    ("cbrt Cbrt CubeRoot", function(Cbrt)),
    ("abs Abs ABS fabs RealAbs", function(Abs)),
    (r"sgn Sgn signum \sgn \sign", function(Sign)),
    ("sign Sign SIGN RealSign", call(Call::Function(Sign))),
    ("min Min MIN fmin minimum min_symbolic", call(Call::Min)),
    ("max Max MAX fmax maximum max_symbolic", call(Call::Max)),
    (r"\min", token(Kind::Call(Call::Min))),
    (r"\max", token(Kind::Call(Call::Max))),
    (r"sin Sin SIN \sin", function(Sin)),
    (r"cos Cos COS \cos", function(Cos)),
    (r"tan Tan TAN \tan", function(Tan)),
    (r"cot Cot \cot", function(Cot)),
    (r"sec Sec \sec", function(Sec)),
    (r"csc Csc \csc", function(Csc)),
    ("sind", call(Call::InDegrees(Sin))),
    ("cosd", call(Call::InDegrees(Cos))),
    ("tand", call(Call::InDegrees(Tan))),
    (r"√ \sqrt", token(Kind::Radical(2))),
    ("∛", token(Kind::Radical(3))),
    ("∜", token(Kind::Radical(4))),
    ("root real_root nthroot surd Surd", call(Call::Root)),
    ("pow Pow Power POWER power", call(Call::Power)),
    ("Rational Fraction frac", call(Call::Quotient)),
    ("S Integer QQ sym sympify parse_expr str2sym RealVal Poly expand Expand factor Factor simplify Simplify", call(Call::Same)),
    ("diff D Derivative derivative", call(Call::Derivative)),
    ("S.Half", Meaning::Ratio(1, 2)),
    ("S.One", token(Kind::Small(1))), ("S.Zero", token(Kind::Small(0))),
    (r"pi Pi PI π \pi %pi", token(Kind::Pi)),
    (r"° ∘ \circ \degree", token(Kind::Degree)),
    ("Degree deg degree degrees", Meaning::InAngle(Kind::Degree)),
    ("%e %i ℯ ⅇ ⅈ S.E S.e S.Exp1 S.I S.ImaginaryUnit", Meaning::Irrational),
    (
        "asin acos atan atan2 arcsin arccos arctan sinh cosh tanh exp log ln floor ceil rootof \
         ArcSin ArcCos ArcTan Sinh Cosh Tanh Exp Log Floor Ceiling RootOf EXP LOG LN log2 log10 \
         \\arcsin \\arccos \\arctan \\sinh \\cosh \\tanh \\exp \\log \\ln",
        Meaning::Transcendental,
    ),
    // Calls that hold a whole problem.
    (
        "solve Solve NSolve Reduce Resolve SolveValues NSolveValues FindInstance Roots nsolve fsolve \
         vpasolve nonlinsolve linsolve solveset solve_poly_system solve_system to_poly_solve algsys \
         roots real_roots realroots RealRoots Isolate real_solutions solveSystem \
         symbolic_solve solve_for nroots allroots NRoots reduce_inequalities isolve diophantine \
         solve_univariate_inequality FindRoot findroot newton mnewton nlsolve fzero find_zero \
         find_zeros find_root brentq brenth bisect ridder root_scalar",
        frame(Frame::Solver),
    ),
    ("ideal Ideal System And Matrix array vector list", frame(Frame::List)),
    // LaTeX's layout.
    (r"\begin", Meaning::Environment { begins: true }),
    (r"\end", Meaning::Environment { begins: false }),
    (r"\left", Meaning::Fence { opens: true }),
    (r"\right", Meaning::Fence { opens: false }),
    (r"\big \bigl \bigr \Big \Bigl \Bigr \bigg \biggl \biggr \Bigg \Biggl \Biggr \!", Meaning::Gap(Gap::NONE)),
    (r"\, \; \: \space", SPACE),
    (r"\quad \qquad \hfill", Meaning::Gap(Gap::Wide)),
    (r"$ \( \) \[ \]", Meaning::Gap(Gap::Boundary)),
    (r"\\ \cr \newline \item", Meaning::Gap(Gap::Line)),
    (r"\displaystyle \textstyle \nonumber \notag \limits \hline \noindent █ ■ ⎧ ⎨ ⎩ ⎪", Meaning::Filler),
    (r"\tag \label \hspace \vspace \phantom \hphantom", Meaning::Annotation),
    (r"\mathrm \mathit \mathbf \boldsymbol \operatorname \boxed", Meaning::Wrapper(Gap::NONE)),
    (r"\text \textrm \textit \mbox", Meaning::Wrapper(Gap::Wide)),
    (r"\varepsilon", Meaning::Letter('ε')),
    (r"\varphi", Meaning::Letter('φ')),
    (r"\vartheta", Meaning::Letter('θ')),
    (r"\ell", Meaning::Letter('ℓ')),
    // Invisible marks, and the end-of-file mark of DOS.
    ("\u{feff} \u{200b} \u{200c} \u{200d} \u{200e} \u{200f} \u{2060} \u{2061} \u{2062} \u{1a}", Meaning::Gap(Gap::NONE)),
];

/// In the order of the alphabet, from U+03B1.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
                     omicron pi rho varsigma sigma tau upsilon phi chi psi omega";

/// Phrases that stand between statements, as `and` does.
pub(crate) const CONJUNCTIONS: [&str; 3] = ["such that", "subject to", "s.t."];
/// Words that do the same after an objective, in small or capital letters.
pub(crate) const CONSTRAINT_WORDS: &str = "st on over where when";
/// A title with one of these may say where an optimum is sought.
pub(crate) const PLACING_WORDS: &str = "on in over within inside outside under along where when";
/// What says nothing between a goal and its objective.
pub(crate) const OBJECTIVE_FILLERS: [&str; 5] =
    ["value of", "of the function", "of", "the function", "the expression"];
/// What says nothing before constraints.
#[rustfmt::skip]
pub(crate) const SET_FILLERS: [&str; 16] = [
    "the constraints", "the constraint", "the conditions", "the condition", "the interval",
    "the region", "the set", "the curve", "the line", "the circle", "the disk", "the ellipse",
    "the surface", "the plane", "the sphere", "the ball",
];
/// Words that are too short to pass for prose, and are no factors beside an objective.
pub(crate) const PREPOSITIONS: &str = "of at to by as is so on st";
/// A line with one of these alone is a title.
pub(crate) const TITLES: &str =
    "system equation equations input problem example exercise given solve";

/// Where a line comment may start.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reach {
    Anywhere,
    /// The sign is also an operator: it must start a statement, or have words after it.
    BeforeProse,
    LineStart,
}

/// The signs that start a comment, and those that end it before the line does.
pub(crate) const COMMENTS: [(&str, Option<&str>, Reach); 10] = [
    ("#=", Some("=#"), Reach::Anywhere),
    ("#", None, Reach::Anywhere),
    ("/*", Some("*/"), Reach::Anywhere),
    ("(*)", Some(""), Reach::Anywhere),
    ("(*", Some("*)"), Reach::Anywhere),
    ("//", None, Reach::BeforeProse),
    ("%", None, Reach::BeforeProse),
    ("--", None, Reach::BeforeProse),
    ("! ", None, Reach::LineStart),
    ("```", None, Reach::LineStart),
];

/// What an interactive program puts before input or a result. `#` stands for a number.
pub(crate) const PROMPTS: [&str; 14] = [
    ">>>",
    ">>",
    "sage:",
    "....:",
    "julia>",
    "In[#]:=",
    "In [#]:",
    "(%i#)",
    "i# :",
    "...",
    "Out[#]=",
    "Out[#]:",
    "(%o#)",
    "octave:#>",
];
/// What a list or a quotation puts before each of its lines.
pub(crate) const BULLETS: &str = "•◦▪‣●○■□►▶➢✓·*>";

/// Whether `word` is among the `spellings`.
pub(crate) fn is_among(word: &str, spellings: &str) -> bool {
    spellings.split(' ').any(|spelling| spelling == word)
}

/// The meaning of a sign, a word, or a LaTeX command with its backslash.
pub(crate) fn meaning(spelling: &str) -> Option<Meaning> {
    static TABLE: LazyLock<HashMap<&str, Meaning>> = LazyLock::new(|| {
        let row = |&(all, meaning): &(&'static str, Meaning)| {
            all.split(' ').map(move |one| (one, meaning))
        };
        // A table that knows its length is not hashed again as it grows.
        HashMap::from_iter(Vec::from_iter(MEANINGS.iter().flat_map(row)))
    });
    let known = TABLE.get(spelling).copied();
    known.or_else(|| greek(spelling.strip_prefix('\\')?).map(Meaning::Letter))
}

/// The Greek letter of this name, a capital if the name starts with one.
pub(crate) fn greek(name: &str) -> Option<char> {
    let (letter, _) =
        ('α'..).zip(GREEK.split(' ')).find(|(_, spelt)| spelt.eq_ignore_ascii_case(name))?;
    if name.starts_with(char::is_uppercase) { letter.to_uppercase().next() } else { Some(letter) }
}

/// Whether a word looks like one of a language, and not like a variable or a product of some.
pub(crate) fn is_prose(word: &str) -> bool {
    word.chars().nth(2).is_some()
        && word.chars().all(char::is_alphabetic)
        && !word.chars().all(|letter| "xyz".contains(letter))
        && greek(word).is_none()
}

/// The letter that `character` is, with the italics of equation editors made plain.
pub(crate) fn letter(character: char) -> Option<char> {
    let shifted = |from: char, to: char| char::from_u32(character as u32 - from as u32 + to as u32);
    match character {
        '𝐴'..='𝑍' => shifted('𝐴', 'A'),
        '𝑎'..='𝑧' => shifted('𝑎', 'a'),
        '𝛼'..='𝜔' => shifted('𝛼', 'α'),
        // Unicode counts raised letters, some accents and some constants as alphabetic.
        'ª'
        | 'º'
        | '\u{2b0}'..='\u{2ff}'
        | '\u{1d2c}'..='\u{1dbf}'
        | 'ⁱ'
        | 'ⁿ'
        | 'ℯ'
        | 'ⅇ'
        | 'ⅈ' => None,
        _ => (character.is_alphabetic() && !character.is_numeric()).then_some(character),
    }
}

pub(crate) fn superscript_digit(character: char) -> Option<u32> {
    (0..).zip("⁰¹²³⁴⁵⁶⁷⁸⁹".chars()).find_map(|(value, digit)| (digit == character).then_some(value))
}

pub(crate) fn subscript_digit(character: char) -> Option<char> {
    char::from_digit((character as u32).checked_sub('₀' as u32)?, 10)
}

#[test]
fn no_spelling_has_two_meanings() {
    let spellings: Vec<&str> = MEANINGS.iter().flat_map(|(all, _)| all.split(' ')).collect();
    assert_eq!(spellings.iter().collect::<std::collections::HashSet<_>>().len(), spellings.len());
}
