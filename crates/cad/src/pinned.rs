//! A variable that is one algebraic number.

use mpoly::{BigRational, Condition, MPoly, Relation, UPoly};
use point::{Coordinate, Point, RealAlgebraic};

use crate::Formula;

/// `variable` is this `number`: a root of its polynomial, with a bound towards each other root.
pub fn pinned_at(variable: usize, number: &RealAlgebraic) -> Formula {
    let compared = |f: &UPoly, relation| {
        Formula::from(Condition::new(MPoly::from_univariate(f, variable), relation))
    };
    let beyond = |end: &BigRational, relation| {
        compared(&UPoly::new(vec![-end.numer(), end.denom().clone()]), relation)
    };
    let (f, own) = (number.defining_polynomial(), Coordinate::from(number.clone()));
    let fibre = Point::new().merged_fibre([&MPoly::from_univariate(&f, 0)]);
    let fibre = fibre.expect("the number's own polynomial is within the limits");
    let place = fibre.sections().iter().position(|section| section.root() == own);
    let (place, samples) = (place.expect("the number is a root"), fibre.samples());
    let mut parts = vec![compared(&f, Relation::Equal)];
    parts.extend((place > 0).then(|| beyond(&samples[place], Relation::Greater)));
    parts.extend((place + 2 < samples.len()).then(|| beyond(&samples[place + 1], Relation::Less)));
    Formula::all(parts)
}
