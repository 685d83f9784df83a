//! The solutions above each abscissa: which ordinates they have, and their multiplicities.
//!
//! Where a leading coefficient in `y` is not zero, the multiplicity of an abscissa in the resultant
//! is the sum of those of the complex solutions above it. Every ordinate is a root of the other
//! resultant, so its place among that one's isolating points identifies it.

use isolate::internal::{Fraction, Int, Ring, SmallPoly, SmallRoot};
use isolate::{Classification, FloatFilter};
use ralgnum::{RealAlgebraic, Sign};

use super::elimination::{Conic, Elimination};
use crate::Solution;

pub(super) struct Matcher<'a> {
    pub(super) elimination: &'a Elimination,
    pub(super) ordinates: &'a Classification,
    pub(super) filter: FloatFilter,
}

/// The index of the ordinate and the multiplicity of each real solution, the lower one first.
type Fibre = [Option<(usize, usize)>; 2];

impl Matcher<'_> {
    pub(super) fn solutions(&self, abscissae: &Classification) -> Vec<Solution> {
        let mut solutions = Vec::with_capacity(abscissae.multiplicities().len());
        let roots = (0..).map_while(|index| abscissae.small_root(index));
        for (root, &total) in roots.zip(abscissae.multiplicities()) {
            let fibre = self.fibre(&root, total);
            let x = RealAlgebraic::from(root);
            solutions.extend(fibre.into_iter().flatten().map(|(index, multiplicity)| {
                let y = self
                    .ordinates
                    .small_root(index)
                    .expect("an ordinate is a root of its resultant");
                Solution { x: x.clone(), y: y.into(), multiplicity: Some(multiplicity) }
            }));
        }
        solutions
    }

    fn fibre(&self, x: &SmallRoot, total: usize) -> Fibre {
        let Elimination { f, g, lead, constant } = self.elimination;
        let alone = |index: Option<usize>| [index.map(|index| (index, total)), None];
        if f.a.is_zero() {
            // If both lose `y` here, what is left are constants, not both zero.
            return alone([f, g].into_iter().find_map(|h| self.linear(x, [&h.c, &h.b])));
        } else if let Some(index) = self.linear(x, [constant, lead]) {
            return alone(Some(index));
        }
        // The whole subresultant is zero here, so both roots of `f` are solutions.
        let twice_a = scaled(&f.a, 2);
        let discriminant = SmallPoly::cross(&f.b, &f.b, &twice_a, &scaled(&f.c, 2));
        match x.sign_of(&discriminant, self.filter) {
            Sign::Minus => alone(None),
            Sign::NoSign => alone(self.linear(x, [&f.b, &twice_a])),
            Sign::Plus => {
                let ([lower, upper], share) = (self.both_roots(x, f), self.lower_share(x, total));
                [Some((lower, share)), Some((upper, total - share))]
            }
        }
    }

    /// The index of the ordinate that solves `lead y + constant`; `None` if `lead` is zero at `x`.
    fn linear(&self, x: &SmallRoot, [constant, lead]: [&SmallPoly; 2]) -> Option<usize> {
        if self.filter == FloatFilter::On
            && let Some(y) = x.solve_linear([constant, lead])
            && let Some(index) = self.ordinates.locate(y)
        {
            return Some(index);
        }
        let rising = Some(x.sign_of(lead, self.filter)).filter(|&sign| sign != Sign::NoSign)?;
        Some(self.ordinates.points().partition_point(|Fraction { above, below }| {
            x.sign_of(&SmallPoly::combine(above, lead, below, constant), self.filter) != rising
        }))
    }

    /// The indices of the two distinct real roots of `f` at `x`, which are both ordinates.
    fn both_roots(&self, x: &SmallRoot, f: &Conic) -> [usize; 2] {
        let negative = |g: SmallPoly| x.sign_of(&g, self.filter) == -f.a.0[0].sign();
        let mut indices = [0, 0];
        for Fraction { above, below } in self.ordinates.points() {
            let inner = SmallPoly::combine(above, &f.a, below, &f.b);
            // With a > 0, f is negative between its roots, and elsewhere falls just before both.
            if negative(SmallPoly::combine(above, &inner, &below.times(below), &f.c)) {
                indices[1] += 1;
            } else if negative(SmallPoly::combine(above, &f.a, &Int::ONE, &inner)) {
                indices = indices.map(|index| index + 1);
            }
        }
        indices
    }

    /// The part of `total` that belongs to the lower of two solutions, where `f` meets the vertical
    /// line transversally. The subresultant can stand for `g`, as they differ by a multiple of `f`.
    fn lower_share(&self, x: &SmallRoot, total: usize) -> usize {
        let Elimination { f, lead, constant, .. } = self.elimination;
        if lead.is_zero() {
            // The subresultant is vertical lines alone, which both points lie on alike.
            return total / 2;
        }
        // It is this vertical line, which gives each point one, times a line that meets it at
        // y = -constant' / lead' and gives the point there the rest. That is the upper point if y
        // is above the vertex -b / 2a.
        let (a, slope) = (&f.a.0[0], &lead.0[1]);
        let height = SmallPoly::combine(slope, &f.b, &(a.clone() * -2), &constant.derivative());
        if x.sign_of(&height, self.filter) == a.sign() * slope.sign() { 1 } else { total - 1 }
    }
}

fn scaled(f: &SmallPoly, factor: i32) -> SmallPoly {
    SmallPoly(f.0.clone().map(|coefficient| coefficient * factor))
}
