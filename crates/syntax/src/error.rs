//! What is wrong with a text, and where.

use std::fmt;

use crate::{Domain, Goal, Limit};

/// Characters of a long line that are shown on each side of the caret.
const EXCERPT_RADIUS: usize = 40;
/// Characters of the input that a message quotes.
const QUOTE_LENGTH: usize = 40;

/// The cause of a [`ParseError`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseErrorKind {
    /// Bytes that [`Encoding`](crate::Encoding) could not decode.
    #[error("the text is not valid UTF-8 or UTF-16; save it as UTF-8")]
    Encoding,
    /// Only spaces and comments.
    #[error("there is nothing to read")]
    Empty,
    /// A character with no meaning here.
    #[error("unexpected character {0:?}")]
    UnexpectedCharacter(char),
    /// A LaTeX command with no meaning here.
    #[error("unknown command `{0}`")]
    UnknownCommand(String),
    /// As in `x + * y`.
    #[error("expected a number, a variable or an opening bracket")]
    ExpectedOperand,
    /// As in `2 3`.
    #[error("expected an operator")]
    ExpectedOperator,
    /// As in `\frac{1}`.
    #[error("expected the form `\\frac{{a}}{{b}}`")]
    ExpectedFraction,
    /// A line that starts with `*`, `/`, `^` or a relation, in a text without separators.
    #[error(
        "an equation cannot start with this operator; to continue the line above, end that line \
         with the operator, or end each equation with `;`"
    )]
    LeadingOperator,
    /// Two lines of a list with nothing between them.
    #[error("expected a comma or an operator between the lines of a list")]
    ExpectedComma,
    /// A comma, a semicolon or a relation inside an expression's brackets.
    #[error("expected an operator or a closing bracket")]
    ExpectedBracket,
    /// As in `(x`.
    #[error("this bracket is never closed")]
    UnclosedBracket,
    /// As in `x)` or `(x]`.
    #[error("this bracket matches no opening bracket")]
    UnmatchedBracket,
    /// As in `/* x`.
    #[error("this comment is never closed")]
    UnclosedComment,
    /// As in `sqrt2` or `root(2)`.
    #[error("expected the arguments of a function, in brackets")]
    ExpectedArgument,
    /// As in `x = 1 if y > 0`.
    #[error("`{0}` cannot be read; join comparisons with `and`, `or` and `not`")]
    Unreadable(String),
    /// A formula where only a list of equations, or one comparison, is read.
    #[error(
        "`or` and `not` cannot be read here, nor can `implies`, quantifiers, `true` and `false`"
    )]
    Connective,
    /// As in `symbols('x', even=True)`.
    #[error(
        "`{0}` may change the question, and cannot be read here; what can be read beside the \
         equations is a condition such as `x > 0`, `x in [0, 1]` or `x in Integers`"
    )]
    Assumption(String),
    /// As in `Solve[x^2 + 1 == 0, x, Complexes]`.
    #[error("`{0}` asks for complex solutions, and only real ones are found")]
    Complex(String),
    /// Integers or rationals, where only real numbers are read.
    #[error("a variable is restricted to the `{0}`, and here all variables are real")]
    Domain(Domain),
    /// As in `argmax(f)`, and `maximize x + y` where no objective is read.
    #[error(
        "`{0}` asks for an optimum, which cannot be read here; write `minimize F subject to A, B`, \
         and give that to `bivsolve minimize` or `bivsolve maximize`"
    )]
    Optimum(String),
    /// A loop, a function with statements, or a method.
    #[error(
        "`{0}` belongs to a program, and programs are not run; give the equations themselves, or \
         pass them from the program to the Python package `bivsolve`"
    )]
    Program(String),
    /// As in `diff(y, x)` and `diff(abs(x), x)`.
    #[error(
        "a derivative is read of a polynomial or a quotient, by a variable that occurs in it, as \
         in `diff(x^3 - y/x, x)`"
    )]
    Derivative,
    /// As in `solve(x^2 - 2, x, maxsols=1)`.
    #[error(
        "`{0}` is no equation, unknown, set or known option of this call, and may change its answer"
    )]
    UnknownArgument(String),
    /// As in `y^2 = 1; solve(x - 2, x)`.
    #[error("this stands outside the call that says what to solve")]
    OutsideCall,
    /// As in `solve(x); solve(y)`.
    #[error("this is a second problem; give one at a time")]
    SecondCall,
    /// A list of coefficients with several variables declared.
    #[error("a list of coefficients is a polynomial in one variable")]
    CoefficientVariables,
    /// `i` in a file of PHCpack.
    #[error("this is the imaginary unit, and coefficients must be real")]
    Imaginary,
    /// As in `sin(x)`, and `sin(1)` where angles can be read.
    #[error("`{0}` is a function whose value here is no polynomial and no algebraic number")]
    Function(String),
    /// As in `sqrt(2)`, where only polynomials are read.
    #[error("roots are not polynomials")]
    Root,
    /// As in `pi`.
    #[error("`{0}` is not a real algebraic number; write a decimal, or declare it as a variable")]
    Irrational(String),
    /// As in `x^-1`.
    #[error("a negative power of a variable is not a polynomial; multiply through by it")]
    NegativeExponent,
    /// As in `x^0.5`.
    #[error("an exponent must be a whole number: roots are not polynomials")]
    FractionalExponent,
    /// As in `2^x`.
    #[error("an exponent, or the order of a root, must be a rational number")]
    VariableExponent,
    /// As in `1/x`.
    #[error("division by a variable is not a polynomial; multiply through by the divisor")]
    VariableDivisor,
    /// As in `x/0`.
    #[error("division by zero")]
    DivisionByZero,
    /// As in `1/2x`.
    #[error("`{written}` could mean {} or {}; write the one you mean", readings[0], readings[1])]
    Ambiguous {
        /// The text, shortened if it is long.
        written: String,
        /// Two things that it could mean.
        readings: [String; 2],
    },
    /// A name that is neither a declared variable nor a product of them.
    #[error("`{0}` is not one of the variables")]
    UnknownVariable(String),
    /// A declared variable that is not a name.
    #[error("`{0}` cannot be the name of a variable")]
    InvalidVariable(String),
    /// A variable that is declared twice.
    #[error("the variable `{0}` is listed twice")]
    DuplicateVariable(String),
    /// As in `f := x; f + y`.
    #[error("`{0}` is the label of an equation, and cannot also be used in one")]
    LabelUsed(String),
    /// An inequality among equations.
    #[error("expected an equation, not an inequality")]
    Inequality,
    /// As in `x = y = 1`.
    #[error("a second relation; write each one separately")]
    SecondRelation,
    /// More than one polynomial where one is read.
    #[error("expected one polynomial, and this is a second")]
    SecondEquation,
    /// A condition that compares nothing.
    #[error("a condition needs one of <, <=, >, >=, = and !=")]
    ExpectedRelation,
    /// An msolve file or a ring over a finite field.
    #[error("this is over a finite field; the characteristic must be 0")]
    Characteristic,
    /// More than the [`Limits`](crate::Limits) allow.
    #[error("{}", describe_limit(*limit, *maximum))]
    LimitPassed {
        /// Which limit.
        limit: Limit,
        /// Its value.
        maximum: u64,
    },
    /// As in `x^2 > 0 for all x`.
    #[error("`{0}` needs its variables and then a formula, as in `forall x, y: x^2 + y^2 >= 0`")]
    Quantifier(String),
    /// As in `root(sqrt(x) - 2, x, 1)` and `root(x^2 - 2, x, 0)`.
    #[error("`root(f, x, k)` needs a polynomial f in x, and a whole number k from 1")]
    RootOf,
    /// A script that breaks the rules of SMT-LIB, with what was expected.
    #[error("SMT-LIB expects {0} here")]
    MalformedScript(&'static str),
    /// A part of SMT-LIB beyond one question about real numbers and Booleans.
    #[error("{0} is not read in an SMT-LIB script")]
    UnreadScript(String),
    /// As in `minimize x > 0`.
    #[error(
        "expected an objective, which is one expression and no comparison; its constraints come \
         after `subject to`"
    )]
    ExpectedObjective,
    /// A text that asks for one optimum, with options that ask for the other.
    #[error("the request is to {0}, and this asks for the opposite")]
    ContraryGoal(Goal),
    /// As in `solve(x^2 - a, x)`, where no parameters are read.
    #[error("`{0}` is a parameter, and here each name must be an unknown or be given a value")]
    Parameter(String),
    /// A declared parameter that the text does not have.
    #[error("the parameter `{0}` does not occur")]
    UnusedParameter(String),
    /// A declared parameter that is an unknown too.
    #[error("`{0}` is listed both as an unknown and as a parameter")]
    UnknownAndParameter(String),
    /// A declared parameter that stands for a constant too.
    #[error("`{0}` is listed as a free parameter, and is also given a value")]
    ParameterWithValue(String),
}

fn describe_limit(limit: Limit, maximum: u64) -> String {
    let bytes = match maximum % (1 << 20) {
        0 => format!("{} MiB", maximum >> 20),
        _ => format!("{maximum} bytes"),
    };
    match limit {
        Limit::Input => format!("the input is longer than the limit of {bytes}"),
        Limit::Nesting => format!("nesting is deeper than the limit of {maximum}"),
        Limit::Exponent => format!("an exponent passes the limit of {maximum}"),
        Limit::Variables => format!("there are more variables than the limit of {maximum}"),
        Limit::Resultant => {
            format!("a resultant could take more bytes than the limit of {maximum}")
        }
        Limit::Coordinates => format!("there are more coordinates than the limit of {maximum}"),
        Limit::Points => format!("the curves meet in more points than the limit of {maximum}"),
        Limit::Cells => format!("the decomposition has more cells than the limit of {maximum}"),
        Limit::Digits => format!("a coefficient could pass the limit of {maximum} digits"),
        Limit::Expansion => format!("the expanded input could pass the limit of {bytes}"),
    }
}

impl ParseErrorKind {
    pub(crate) fn at(self, offset: usize) -> Fault {
        Fault(Box::new((self, offset)))
    }

    pub(crate) fn ambiguous(written: &str, first: String, second: String) -> Self {
        Self::Ambiguous { written: quote(written), readings: [first, second] }
    }
}

/// Part of the input, on one line and short enough for a message.
pub(crate) fn quote(text: &str) -> String {
    let mut characters = text.chars().map(printable);
    let mut quoted: String = characters.by_ref().take(QUOTE_LENGTH).collect();
    quoted.extend(characters.next().map(|_| '…'));
    quoted
}

fn printable(character: char) -> char {
    if character.is_control() { ' ' } else { character }
}

/// A cause and a byte offset; boxed, so that the parser's results stay small.
#[derive(Debug)]
pub(crate) struct Fault(Box<(ParseErrorKind, usize)>);

impl Fault {
    pub(crate) fn kind(&self) -> &ParseErrorKind {
        &self.0.0
    }

    pub(crate) fn moved(mut self, to: impl FnOnce(usize) -> usize) -> Self {
        self.0.1 = to(self.0.1);
        self
    }

    pub(crate) fn locate(self, text: &str) -> ParseError {
        let (kind, offset) = *self.0;
        let (before, after) = text.split_at(text.floor_char_boundary(offset));
        let breaks = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        let before = before.rsplit_once(['\n', '\r']).map_or(before, |(_, line)| line);
        let before = before.trim_start_matches('\u{feff}');
        let after = after.split_once(['\n', '\r']).map_or(after, |(line, _)| line);
        let column = before.chars().count() + 1;

        let hidden = (column - 1).saturating_sub(EXCERPT_RADIUS);
        let mut excerpt = String::from(if hidden > 0 { "…" } else { "" });
        excerpt.extend(before.chars().skip(hidden).map(printable));
        let indent = " ".repeat(excerpt.chars().count());
        excerpt += &format!("{}\n{indent}^", quote(after));
        ParseError { kind: Box::new(kind), line: breaks + 1, column, excerpt }
    }
}

/// Why a text was refused, and where.
///
/// ```
/// let error = syntax::Tree::parse("x^2 + * y", &Default::default()).unwrap_err();
/// assert_eq!((error.line(), error.column()), (1, 7));
/// assert_eq!(error.excerpt(), "x^2 + * y\n      ^");
/// ```
///
/// `{}` shows the place and the cause on one line; `{:#}` adds the excerpt below.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    kind: Box<ParseErrorKind>,
    line: usize,
    column: usize,
    excerpt: String,
}

impl ParseError {
    /// The cause.
    pub fn kind(&self) -> &ParseErrorKind {
        &self.kind
    }

    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column, in characters, counted from 1.
    pub fn column(&self) -> usize {
        self.column
    }

    /// Two lines: the text around the place, and a caret under it.
    pub fn excerpt(&self) -> &str {
        &self.excerpt
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}: {}", self.line, self.column, self.kind)?;
        if f.alternate() {
            write!(f, "\n{}", self.excerpt)?;
        }
        Ok(())
    }
}

impl std::error::Error for ParseError {}
