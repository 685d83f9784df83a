//! Whether two paths cross at a joint: the order of their four branches around it.

use bivsolve::Solver;
use mpoly::MPoly;
use ralgnum::{BigRational, RealAlgebraic, Sign, UPoly};

use super::arcs::{Passage, first_change};
use super::equations::{differences, isolated, roots};
use super::motion::{IS_SMALL, Motion, TIME, bulge_of, homogeneous, motions};
use super::vector::{Vector, cross};
use crate::Segment;
use crate::arc::EllipticArc;

/// A segment that is no point, as it leaves a parameter in one direction.
pub(crate) struct Branch<'a> {
    pub(crate) segment: &'a Segment,
    pub(crate) parameter: RealAlgebraic,
    pub(crate) is_forward: bool,
}

/// Counterclockwise.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Heading {
    Right,
    Up,
    Left,
    Down,
}

/// Where a branch runs that leaves a point of an ellipse within its range of `x`, from the bottom up.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Layer {
    Below,
    LowerHalf,
    Inside,
    UpperHalf,
    Above,
}

/// A branch, with what is asked of it more than once.
struct Departure<'a> {
    branch: &'a Branch<'a>,
    heading: Heading,
    /// A positive multiple of the velocity, if the segment is a Bezier curve at a rational parameter.
    tangent: Option<Vector>,
}

/// Whether the branches of one path alternate with those of the other. No two of different paths
/// run together.
pub(crate) fn interleave(branches: &[[Branch<'_>; 2]; 2]) -> bool {
    let [own, others] = branches.each_ref().map(|both| both.each_ref().map(Branch::departure));
    let pairs = own.iter().flat_map(|a| others.iter().map(move |b| (a, b)));
    pairs.filter(|(a, b)| a.comes_before(b)).count() % 2 == 1
}

impl Departure<'_> {
    fn comes_before(&self, other: &Self) -> bool {
        if self.heading != other.heading {
            return self.heading < other.heading;
        }
        assert!(
            matches!(self.heading, Heading::Right | Heading::Left),
            "vertical branches that head one way run together"
        );
        let turn =
            self.tangent.as_ref().zip(other.tangent.as_ref()).map(|(u, v)| cross(u, v).sign());
        if let Some(turn @ (Sign::Plus | Sign::Minus)) = turn {
            return turn == Sign::Plus;
        }
        let (own, other) = (self.branch, other.branch);
        let is_lower = match own.segment.as_arc().or(other.segment.as_arc()) {
            Some(arc) => {
                let layers = [own, other].map(|branch| branch.layer(arc));
                assert!(layers[0] != layers[1], "arcs in one layer run together");
                layers[0] < layers[1]
            }
            None => own.is_lower(other, self.heading),
        };
        is_lower == (self.heading == Heading::Right)
    }
}

impl Branch<'_> {
    fn departure(&self) -> Departure<'_> {
        if self.segment.is_arc() {
            let [x, _, weight] = homogeneous(self.segment);
            let slope = x.derivative(TIME) * &weight - x * weight.derivative(TIME);
            let place =
                point::Point::from_iter([bulge_of(self.segment), 0.into(), self.parameter.clone()]);
            let is_rightward = self.is_positive(&slope, &place) == self.is_forward;
            let heading = if is_rightward { Heading::Right } else { Heading::Left };
            return Departure { branch: self, heading, tangent: None };
        }
        let [x, y] = motions(self.segment);
        let heading = match (self.rises(&x.numerator), self.rises(&y.numerator)) {
            (Some(true), _) => Heading::Right,
            (Some(false), _) => Heading::Left,
            (None, Some(true)) => Heading::Up,
            (None, _) => Heading::Down,
        };
        let tangent = self.parameter.to_short_rational().map(|time| {
            [(&x, &y), (&y, &x)].map(|(own, other)| {
                let slope = own.numerator.derivative();
                let padding = time.denom().pow(2 - slope.degree().unwrap_or(0) as u32);
                let value = slope.evaluate_homogeneous(time.numer(), time.denom())
                    * padding
                    * &other.denominator;
                if self.is_forward { value } else { -value }
            })
        });
        Departure { branch: self, heading, tangent }
    }

    /// By the first derivative that is not zero; `None` for a constant.
    fn rises(&self, f: &UPoly) -> Option<bool> {
        let derivatives = std::iter::successors(Some(f.derivative()), |f| Some(f.derivative()));
        let signs = derivatives.take_while(|f| !f.is_zero()).map(|f| self.parameter.sign_of(&f));
        (1..).zip(signs).find(|(_, sign)| *sign != Sign::NoSign).map(|change| self.is_rise(change))
    }

    /// For the order and the sign of that derivative.
    fn is_rise(&self, (order, sign): (usize, Sign)) -> bool {
        (sign == Sign::Plus) == (self.is_forward || order % 2 == 0)
    }

    /// Whether `f` is positive just after the branch leaves `place`. It is not zero there.
    fn is_positive(&self, f: &MPoly, place: &point::Point) -> bool {
        match place.sign_of(f).expect(IS_SMALL) {
            Sign::NoSign => self.is_rise(first_change(f, place).expect("it does not stay zero")),
            sign => sign == Sign::Plus,
        }
    }

    /// For a branch that leaves a point of the arc, with the heading of a branch of that arc.
    fn layer(&self, arc: &EllipticArc) -> Layer {
        let passage = Passage::new(self.segment, arc);
        let place = passage.constants.extended(self.parameter.clone());
        let is_itself = self.segment.as_arc().is_some_and(|own| std::ptr::eq(own, arc));
        let change = if is_itself { None } else { first_change(&passage.equation, &place) };
        let is_high = || self.is_positive(&passage.height, &place);
        match change.map(|change| self.is_rise(change)) {
            Some(false) => Layer::Inside,
            Some(true) if is_high() => Layer::Above,
            Some(true) => Layer::Below,
            None if is_high() => Layer::UpperHalf,
            None => Layer::LowerHalf,
        }
    }

    /// For Bezier curves that both head right, or both left.
    fn is_lower(&self, other: &Self, heading: Heading) -> bool {
        let [own, theirs] = [self, other].map(|branch| motions(branch.segment));
        // Up to the next turn or common point, both are graphs over `x` and keep their order.
        let (meetings, _) = isolated(Solver::new(), &differences(&own, &theirs));
        let turns =
            |x: &Motion| Vec::from_iter(roots(&x.numerator.derivative()).iter().map(|t| x.at(t)));
        let events = meetings
            .iter()
            .map(|([s, _], _)| own[0].at(s))
            .chain(turns(&own[0]))
            .chain(turns(&theirs[0]));
        let start = own[0].at(&self.parameter);
        let next = match heading {
            Heading::Right => {
                events.filter(|x| *x > start).fold(&start + RealAlgebraic::from(1), Ord::min)
            }
            _ => events.filter(|x| *x < start).fold(&start - RealAlgebraic::from(1), Ord::max),
        };
        let x = start.rational_between(&next).expect("they differ");
        self.height(&own, &x) < other.height(&theirs, &x)
    }

    /// The ordinate where the branch first reaches `x`.
    fn height(&self, [across, up]: &[Motion; 2], x: &BigRational) -> RealAlgebraic {
        let mut places = roots(
            &(across.numerator.scale(x.denom()) - UPoly::constant(x.numer() * &across.denominator)),
        )
        .into_iter();
        let first = if self.is_forward {
            places.find(|t| *t > self.parameter)
        } else {
            places.rfind(|t| *t < self.parameter)
        };
        up.at(&first.expect("it does not turn before"))
    }
}
