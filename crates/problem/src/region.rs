//! A set of real points in one or two variables, by its connected components.

use std::sync::Arc;

use arrangement::{Arrangement, End, Set, Stretch};
use ralgnum::RealAlgebraic;

use crate::Coordinate;

#[derive(Clone, Debug)]
pub(crate) enum Region {
    Line(Vec<Stretch>),
    Plane(Arc<(Arrangement, Set)>),
}

/// A connected part of the real set of an [`Answer`](crate::Answer).
#[derive(Clone, Debug)]
pub struct Component {
    dimension: usize,
    is_bounded: bool,
    sample: Vec<Coordinate>,
    ends: Option<[Option<End>; 2]>,
}

impl Component {
    /// 0 for a point, 1 for an interval or a curve, and 2 if it holds an area.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// Whether it does not go to infinity.
    pub fn is_bounded(&self) -> bool {
        self.is_bounded
    }

    /// A point of it, which is rational if it has the dimension of the whole space.
    pub fn sample(&self) -> &[Coordinate] {
        &self.sample
    }

    /// In one variable, its lower and its upper end; one at infinity is `None`.
    pub fn ends(&self) -> Option<&[Option<End>; 2]> {
        self.ends.as_ref()
    }
}

impl Region {
    pub(crate) fn components(&self) -> Vec<Component> {
        let of_stretch = |stretch: &Stretch| Component {
            dimension: usize::from(!stretch.is_point()),
            is_bounded: stretch.lower().and(stretch.upper()).is_some(),
            sample: vec![Coordinate::alone(stretch.sample().clone())],
            ends: Some([stretch.lower().cloned(), stretch.upper().cloned()]),
        };
        match self {
            Self::Line(stretches) => stretches.iter().map(of_stretch).collect(),
            Self::Plane(plane) => {
                let of_part = |part: &arrangement::Component| Component {
                    dimension: part.cell().dimension(),
                    is_bounded: part.is_bounded(),
                    sample: plane.0.sample(part.cell()).map(Coordinate::alone).into(),
                    ends: None,
                };
                plane.1.components().iter().map(of_part).collect()
            }
        }
    }

    pub(crate) fn component_of(&self, point: &[RealAlgebraic]) -> Option<usize> {
        match (self, point) {
            (Self::Line(stretches), [x]) => {
                stretches.iter().position(|stretch| stretch.contains(x))
            }
            (Self::Plane(plane), [x, y]) => plane.1.component_of(plane.0.locate(x, y)),
            _ => None,
        }
    }
}
