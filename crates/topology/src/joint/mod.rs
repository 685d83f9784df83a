//! What a curve does at a point where just two half-branches, of any carriers, meet.
//!
//! It is smooth there if they leave in opposite directions.

mod cone;

pub use cone::{Cone, order_of_slope};
use mpoly::MPoly;
use point::Point;
use ralgnum::{RealAlgebraic, Sign, sign_at};

use crate::gap::between;
use crate::tangents::Place;
use crate::{Kind, Topology, TopologyError};

/// A half-branch that leaves a point.
#[derive(Clone, Copy, Debug)]
pub enum Ray<'a> {
    /// Along the vertical line.
    Vertical {
        /// Whether it goes up.
        is_up: bool,
    },
    /// Along a path of a carrier, as in a [`Track`](crate::internal::Track).
    Path {
        /// The whole curve of a polynomial. The carriers of two rays are one value, or coprime.
        carrier: &'a Topology,
        /// The number of the path.
        path: usize,
        /// Whether it goes to the right.
        is_right: bool,
    },
}

/// The direction in which a ray leaves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heading {
    /// Its tangent is vertical.
    Vertical {
        /// Whether it goes up.
        is_up: bool,
    },
    /// Its tangent has a slope.
    Slanted {
        /// The rank of that among those of the cone.
        slope: usize,
        /// Whether it goes to the right.
        is_right: bool,
    },
}

impl Heading {
    /// The kind of a point that a curve leaves in just this direction and the `other`.
    pub fn kind_with(self, other: Self) -> Kind {
        match self {
            _ if self != other.opposite() => Kind::Singular,
            Self::Vertical { .. } => Kind::Extreme,
            Self::Slanted { .. } => Kind::Regular,
        }
    }

    fn opposite(self) -> Self {
        match self {
            Self::Vertical { is_up } => Self::Vertical { is_up: !is_up },
            Self::Slanted { slope, is_right } => Self::Slanted { slope, is_right: !is_right },
        }
    }
}

/// Singular at a corner or a cusp, and extreme where a curve that is no vertical line has a vertical
/// tangent. The rays differ.
///
/// # Errors
/// [`TopologyError::Point`].
pub fn kind_of_joint(place: &Place, rays: [Ray<'_>; 2]) -> Result<Kind, TopologyError> {
    let (f, least) = match rays.map(Ray::carrier) {
        [None, None] => return Ok(Kind::Regular),
        [Some(a), Some(b)] if !std::ptr::eq(a, b) => {
            let [f, g] = [a, b].map(|carrier| &carrier.equation().reduced);
            (f * g, a.least_multiplicity(place) + b.least_multiplicity(place))
        }
        [Some(a), Some(_)] if a.kind_at(place) != Kind::Singular => return Ok(a.kind_at(place)),
        [Some(a), _] | [_, Some(a)] => (a.equation().reduced.clone(), a.least_multiplicity(place)),
    };
    let [x, y] = place;
    let vanishes = |g: &MPoly| {
        Ok(sign_at(&g.to_bivariate().expect("it lies in the plane"), x, y) == Sign::NoSign)
    };
    let point = Point::new().extended(x.clone()).extended(y.clone());
    let cone = Cone::new(&MPoly::from(&f), &point, least, &vanishes)?;
    let [first, second] = rays.map(|ray| ray.heading(&cone, place));
    Ok(first.kind_with(second))
}

impl<'a> Ray<'a> {
    fn carrier(self) -> Option<&'a Topology> {
        match self {
            Self::Vertical { .. } => None,
            Self::Path { carrier, .. } => Some(carrier),
        }
    }

    fn heading(self, cone: &Cone, [x, _]: &Place) -> Heading {
        let (carrier, path, is_right) = match self {
            Self::Vertical { is_up } => return Heading::Vertical { is_up },
            Self::Path { carrier, path, is_right } => (carrier, path, is_right),
        };
        // A point of the path, before the next event and within the cone's range.
        let range = cone.range();
        let [start, end] = [range.lower(), range.upper()].map(|end| end.to_rational().into());
        let events = carrier.events.iter().map(|event| &event.x);
        let near = if is_right {
            between(Some(x), events.filter(|&other| other > x).take(1).chain([&end]).min())
        } else {
            between(events.rev().filter(|&other| other < x).take(1).chain([&start]).max(), Some(x))
        };
        let abscissa = RealAlgebraic::from(near.to_rational());
        let height = carrier.fibre(&abscissa).swap_remove(carrier.rank(path, &abscissa));
        cone.heading(&near, &height.into(), is_right)
    }
}
