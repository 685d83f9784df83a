//! Descartes' method on local models of the polynomial.
//!
//! The positive axis is cut into octaves, and those where one term outweighs the rest are dropped.
//! On a cell of an octave only a window of terms matters, and a short Taylor expansion of those is
//! a *model* of the polynomial. Its Bernstein coefficients are subdivided in doubles until the
//! rule of signs settles each part or rounding hides the signs. Cells that stay open get models of
//! twice as many words, round after round, and a model is zoomed to look closer into a cluster.
//!
//! Sizes, units and blur are defined in [`approx`](crate::approx). A name that ends in `_log2` is
//! a size; one that ends in `_bits` is a difference of two sizes, and so is a precision.
//!
//! | term | meaning |
//! |---|---|
//! | octave | The numbers from a power of two to the next. |
//! | cell | An interval of the bisection tree of an octave, as `2^exponent (centre + t)` for `t` from -1 to 1. |
//! | precision | How many bits below the largest term a model sees. |
//! | window | The run of powers whose terms, somewhere on a cell, are within the precision of the largest. The other terms go into the model's error. |
//! | weight | The power of `x` at which the window starts. It is positive on the cell, so dividing by it keeps all signs, and makes the model shorter. |
//! | growth | How many bits the window's terms gain from one end of a cell to the other. A cell is halved until that is small. |
//! | unit | The size of the polynomial where the model is 1. |
//! | zoom | A model on part of a cell, made from the cell's model and not from the polynomial. |
//! | piece | An interval that is proved to hold at most one root. |

mod bernstein;
mod cell;
mod cluster;
mod model;
mod octaves;
mod search;
mod window;

use context::par_map_if;
use dyadic::{Dyadic, Interval, Sign};

use crate::approx::Source;
use crate::refine::Bracket;

/// Degree above which the two halves of the axis are searched side by side.
const PARALLEL_DEGREE: usize = 300;

/// A closed interval with at most one root, a simple one.
#[derive(Clone, Debug)]
struct Piece {
    /// Its signs hold if there is a root.
    bracket: Bracket,
    /// Whether the ends are known to have those signs. If not, the polynomial times a positive
    /// weight is strictly monotone on the piece.
    crossing: bool,
}

/// The real roots in `ranges` (sorted, disjoint, closed; `None` for the whole line), in order.
///
/// For an exact source those roots must be simple, and a root may come out as a point. For one
/// with radii, `None` means that they are too wide.
pub(crate) fn real_roots(source: &Source, ranges: Option<&[Interval]>) -> Option<Vec<Bracket>> {
    let (octaves, middle) = octaves::extent(source, ranges)?;
    let sides =
        par_map_if(source.sizes.len() > PARALLEL_DEGREE, &[Sign::Minus, Sign::Plus], |&side| {
            if side == Sign::Plus {
                return search::positive_pieces(source, octaves.clone(), ranges);
            }
            let mirrored: Option<Vec<Interval>> =
                ranges.map(|ranges| ranges.iter().map(|r| -r).collect());
            let pieces =
                search::positive_pieces(&source.reflect(), octaves.clone(), mirrored.as_deref())?;
            let reflect = |piece: Piece| Piece { bracket: piece.bracket.reflect(), ..piece };
            Some(pieces.into_iter().rev().map(reflect).collect())
        });
    let mut sides = sides.into_iter();
    let mut pieces = sides.next()??;
    pieces.extend(middle);
    pieces.extend(sides.next()??);
    match ranges {
        Some(ranges) => settle(source, pieces.iter().flat_map(|piece| piece.clipped(ranges))),
        None => settle(source, pieces),
    }
}

impl Piece {
    fn clipped(&self, ranges: &[Interval]) -> impl Iterator<Item = Self> {
        ranges.iter().filter_map(|range| {
            let interval = range.intersection(&self.bracket.interval)?;
            let crossing = self.crossing && interval == self.bracket.interval;
            Some(Self { bracket: Bracket { interval, ..self.bracket.clone() }, crossing })
        })
    }
}

/// Decides each piece by the signs at its ends.
fn settle(source: &Source, pieces: impl IntoIterator<Item = Piece>) -> Option<Vec<Bracket>> {
    let mut roots: Vec<Bracket> = Vec::new();
    let mut pieces = pieces.into_iter();
    while let Some(Piece { mut bracket, crossing }) = pieces.next() {
        if !crossing {
            let below = source.sign(bracket.interval.lower())?;
            let above = loop {
                if let Some(sign) = source.sign(bracket.interval.upper()) {
                    break sign;
                }
                // Two pieces that are monotone the same way, and touch, are one such piece.
                let next = pieces.next().filter(|next| !next.crossing)?.bracket;
                if next.below != bracket.below || !next.interval.meets(&bracket.interval) {
                    return None;
                }
                bracket.interval = bracket.interval.hull(&next.interval);
            };
            let point = |end: &Dyadic| Interval::from(end.clone());
            match (below, above) {
                (Sign::NoSign, _) => bracket.interval = point(bracket.interval.lower()),
                (_, Sign::NoSign) => bracket.interval = point(bracket.interval.upper()),
                _ if below == above => continue,
                _ => {}
            }
        }
        if roots.last().is_none_or(|last| last.interval != bracket.interval) {
            roots.push(bracket);
        }
    }
    Some(roots)
}
