//! SVG path data (Scalable Vector Graphics 1.1, section 8.3).

use std::str::FromStr;

use dyadic::{BigInt, BigRational, Decimal};

use crate::segment::Point;
use crate::{BezierError, Path, Segment};

/// The most digits of a number, and the largest exponent.
const MAX_DIGITS: usize = 10_000;
const TOO_LONG: &str = "a number of at most 10000 digits, with an exponent of at most 10000";
/// An arc has two radii, a rotation, two flags and its end.
const ARC_NUMBERS: usize = 7;
const ARC_FLAGS: [usize; 2] = [3, 4];
/// Those of CSS. No command follows another without numbers, but for `Z`, so none is path data.
const UNITS: [&str; 15] =
    ["%", "ch", "cm", "deg", "em", "ex", "in", "mm", "pc", "pt", "px", "rem", "vh", "vm", "vw"];

impl FromStr for Path {
    type Err = BezierError;

    fn from_str(text: &str) -> Result<Self, BezierError> {
        let (mut reader, mut pen) = (Reader { text, rest: text.trim_start() }, Pen::default());
        if reader.rest.is_empty() || reader.rest.trim_end().eq_ignore_ascii_case("none") {
            return Ok(Self::new());
        } else if !reader.rest.starts_with(['M', 'm']) {
            return Err(reader.expected("path data, which starts with M or m"));
        }
        while let Some(letter) = reader.rest.chars().next() {
            let count = match letter.to_ascii_uppercase() {
                'Z' => 0,
                'H' | 'V' => 1,
                'M' | 'L' | 'T' => 2,
                'Q' | 'S' => 4,
                'C' => 6,
                'A' => ARC_NUMBERS,
                _ => {
                    return Err(
                        reader.expected("one of the commands M, L, H, V, Q, T, C, S, A and Z")
                    );
                }
            };
            reader.rest = reader.rest[1..].trim_start();
            pen.draw(letter, reader.numbers(count)?)?;
            // Further numbers repeat the command, and those of a move draw lines.
            while count > 0
                && reader
                    .rest
                    .starts_with(|next: char| next.is_ascii_digit() || "+-.".contains(next))
            {
                let repeated = match letter {
                    'M' => 'L',
                    'm' => 'l',
                    other => other,
                };
                pen.draw(repeated, reader.numbers(count)?)?;
            }
        }
        pen.path.with_subpath(pen.segments, false)
    }
}

struct Reader<'a> {
    text: &'a str,
    rest: &'a str,
}

impl<'a> Reader<'a> {
    fn column(&self) -> usize {
        self.text[..self.text.len() - self.rest.len()].chars().count() + 1
    }

    fn expected(&self, expected: &'static str) -> BezierError {
        BezierError::Syntax { column: self.column(), expected }
    }

    fn numbers(&mut self, count: usize) -> Result<Vec<BigRational>, BezierError> {
        context::checkpoint();
        let is_flag = |place: usize| count == ARC_NUMBERS && ARC_FLAGS.contains(&place);
        (0..count).map(|place| if is_flag(place) { self.flag() } else { self.number() }).collect()
    }

    /// A flag is one digit, so it needs no space after it.
    fn flag(&mut self) -> Result<BigRational, BezierError> {
        let value = BigInt::from(u8::from(self.rest.starts_with('1')));
        let rest = self.rest.strip_prefix(['0', '1']);
        self.pass_to(rest.ok_or_else(|| self.expected("a flag of an arc, 0 or 1"))?);
        Ok(value.into())
    }

    /// Goes on at `rest`, after any space and a comma.
    fn pass_to(&mut self, rest: &'a str) {
        self.rest = rest.trim_start().strip_prefix(',').unwrap_or(rest).trim_start();
    }

    /// A number, and the space and the comma after it.
    fn number(&mut self) -> Result<BigRational, BezierError> {
        let (is_negative, whole, rest) = signed_digits(self.rest);
        let (fraction, mut rest) = rest.strip_prefix('.').map_or(("", rest), digits);
        let mut exponent = 0;
        if whole.is_empty() && fraction.is_empty() {
            return Err(self.expected("a number"));
        } else if !starts_with_unit(rest)
            && let Some((is_small, power, after)) = rest.strip_prefix(['e', 'E']).map(signed_digits)
        {
            if power.is_empty() {
                return Err(self.expected("a number with digits in its exponent"));
            }
            let size = power
                .parse::<usize>()
                .ok()
                .filter(|&size| size <= MAX_DIGITS)
                .ok_or_else(|| self.expected(TOO_LONG))?;
            (exponent, rest) = (if is_small { -(size as i64) } else { size as i64 }, after);
        }
        if starts_with_unit(rest) {
            return Err(self.expected("a number without a unit: path data has no units"));
        } else if whole.len() + fraction.len() > MAX_DIGITS {
            return Err(self.expected(TOO_LONG));
        }
        let significand: BigInt = [whole, fraction].concat().parse().expect("these are digits");
        let value = Decimal::new(significand, exponent - fraction.len() as i64).to_rational();
        self.pass_to(rest);
        Ok(if is_negative { -value } else { value })
    }
}

fn starts_with_unit(text: &str) -> bool {
    UNITS
        .iter()
        .any(|unit| text.get(..unit.len()).is_some_and(|start| start.eq_ignore_ascii_case(unit)))
}

/// The digits at the start, and the rest.
fn digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

fn signed_digits(text: &str) -> (bool, &str, &str) {
    let (digits, rest) = digits(text.strip_prefix(['+', '-']).unwrap_or(text));
    (text.starts_with('-'), digits, rest)
}

#[derive(Default)]
struct Pen {
    path: Path,
    /// Of the open subpath.
    segments: Vec<Segment>,
    start: Point,
    position: Point,
    /// The points of the last command.
    last: Vec<Point>,
    is_just_moved: bool,
}

impl Pen {
    fn draw(&mut self, letter: char, numbers: Vec<BigRational>) -> Result<(), BezierError> {
        let (command, here) = (letter.to_ascii_uppercase(), self.position.clone());
        let placed = |axis: usize, k: usize| {
            if letter == command { numbers[k].clone() } else { &numbers[k] + &here[axis] }
        };
        if command == 'A' {
            self.draw_arc([here.clone(), [placed(0, 5), placed(1, 6)]], &numbers);
            return Ok(());
        }
        let given = (0..numbers.len() / 2).map(|k| [placed(0, 2 * k), placed(1, 2 * k + 1)]);
        // A smooth command mirrors the last control point of a curve of its own degree.
        let mirrored = |count: usize| match self.last.len() == count {
            true => [0, 1].map(|axis| &here[axis] + &here[axis] - &self.last[count - 2][axis]),
            false => here.clone(),
        };
        let mut points = vec![here.clone()];
        match command {
            'H' => points.push([placed(0, 0), here[1].clone()]),
            'V' => points.push([here[0].clone(), placed(1, 0)]),
            'T' => points.push(mirrored(3)),
            'S' => points.push(mirrored(4)),
            'Z' => points.push(self.start.clone()),
            _ => {}
        }
        points.extend(given);
        self.position = points[points.len() - 1].clone();
        let is_just_moved = std::mem::replace(&mut self.is_just_moved, command == 'M');
        // Closing a bare move draws a point.
        if !matches!(command, 'M' | 'Z') || command == 'Z' && is_just_moved {
            self.segments.push(Segment::from_rationals(&points)?);
        }
        if matches!(command, 'M' | 'Z') {
            self.path = std::mem::take(&mut self.path)
                .with_subpath(self.segments.drain(..), command == 'Z')?;
            self.start = self.position.clone();
        }
        self.last = points;
        Ok(())
    }

    /// An arc that ends where it starts is left out.
    fn draw_arc(&mut self, ends: [Point; 2], numbers: &[BigRational]) {
        if ends[0] != ends[1] {
            let [large_arc, sweep] = ARC_FLAGS.map(|place| *numbers[place].numer() == BigInt::ONE);
            let radii = [numbers[0].clone(), numbers[1].clone()];
            self.segments.push(Segment::arc_from_rationals(
                &ends,
                &radii,
                &numbers[2],
                large_arc,
                sweep,
            ));
            self.is_just_moved = false;
        }
        self.last.clear();
        [_, self.position] = ends;
    }
}
