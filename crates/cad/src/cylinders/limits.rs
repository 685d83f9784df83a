//! Where the arcs on either side of an event end.
//!
//! Horizontal lines pass between the points of the event's fibre. So near to the event that no curve
//! crosses them, an arc stays between two of them, and so ends at the point between those.

use dyadic::{Dyadic, Interval, Sign};
use mpoly::{BigRational, MPoly};
use point::internal::enclose;
use point::{MergedFibre, Point, PointError};

use super::{Cell, Cylinders, fibre, residues};

const FIRST_BITS: i64 = 8;
/// Working bits beyond those of the stretch around the event.
const GUARD_BITS: i64 = 64;

/// For each arc on the left, then on the right, the number of horizontal lines below its end: none
/// or all if it goes to infinity. `cells` are the event and its neighbours on the line.
pub(super) fn on_both_sides(
    all: &Cylinders,
    cells: &[Cell],
    above: &MergedFibre,
) -> Result<[Vec<usize>; 2], PointError> {
    let (event, heights) = (&cells[1].sample, above.samples());
    let mut on_lines = Vec::new();
    for f in residues(event, &all.curves)? {
        on_lines.extend(heights.iter().map(|y| f.substitute_rational(event.dimension(), y)));
    }
    let stretch = clear_stretch(cells, &on_lines);
    let limits = |end: &Dyadic| {
        let below = all.base.extended(end.clone());
        let arcs = fibre(&below, &residues(&below, &all.curves)?)?;
        let limit = |arc: &point::Section| {
            let root = arc.root();
            heights.partition_point(|height: &BigRational| root.cmp_rational(height).is_gt())
        };
        Ok::<_, PointError>(arcs.sections().iter().map(limit).collect())
    };
    Ok([limits(stretch.lower())?, limits(stretch.upper())?])
}

/// An interval with the event inside, between the samples of its neighbours, on which none of the
/// `polynomials` has a zero. A curve whose residue has none has none but at the event, by Taylor.
pub(super) fn clear_stretch(cells: &[Cell], polynomials: &[MPoly]) -> Interval {
    let x = cells[1].sample.dimension() - 1;
    let beside =
        |cell: &Cell, end: &Dyadic| cell.sample.coordinate(x).cmp_rational(&end.to_rational());
    // None of them is zero at the event, so a short enough stretch will do.
    let mut bits = FIRST_BITS;
    loop {
        context::checkpoint();
        let sides = widened(&cells[1].sample, bits);
        let is_clear = |f: &MPoly| {
            matches!(enclose(f, &sides, bits + GUARD_BITS).sign(), Some(Sign::Minus | Sign::Plus))
        };
        let is_between = beside(&cells[0], sides[x].lower()).is_le()
            && beside(&cells[2], sides[x].upper()).is_ge();
        if is_between && polynomials.iter().all(is_clear) {
            return sides[x].clone();
        }
        bits *= 2;
    }
}

/// A box around `point`, with its last coordinate strictly inside.
fn widened(point: &Point, bits: i64) -> Vec<Interval> {
    let mut sides = point.enclosure(bits + GUARD_BITS);
    let last = sides.pop().expect("an event has an abscissa").round_to_multiple(-bits);
    sides.push(last + Interval::around(&Dyadic::ZERO, &Dyadic::new(1, -bits)));
    sides
}
