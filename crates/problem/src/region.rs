//! A set of real points in one or two variables, by its connected components.

use std::sync::{Arc, OnceLock};

use arrangement::{Arrangement, End, Set, Stretch};
use cad::internal::Cylinders;
use ralgnum::RealAlgebraic;
use topology::internal::Partition;

use crate::cells::Cells;
use crate::lower::Formulas;
use crate::solve::{Settings, in_one_field};
use crate::{Coordinate, Solution};

#[derive(Clone, Debug)]
pub(crate) struct Region {
    shape: Arc<Shape>,
    components: Vec<Component>,
}

#[derive(Debug)]
enum Shape {
    Line(Vec<Stretch>),
    Plane(Arc<Arrangement>, Set),
    Cylinders {
        cells: Arc<Cylinders>,
        /// The component of each cell that belongs.
        labels: Vec<Option<usize>>,
        question: Box<(Formulas, Settings)>,
        /// The same set in the cells of integer polynomials, once that is asked for.
        in_one_field: OnceLock<Option<Region>>,
    },
}

/// A connected part of the real set of an [`Answer`](crate::Answer).
#[derive(Clone, Debug)]
pub struct Component {
    dimension: usize,
    is_bounded: bool,
    sample: Vec<Coordinate>,
    pub(crate) bounds: Option<[Option<Bound>; 2]>,
    ends: OnceLock<Option<[Option<End>; 2]>>,
}

/// A finite end of a part of the line.
#[derive(Clone, Debug)]
pub(crate) struct Bound {
    pub(crate) value: Coordinate,
    pub(crate) is_closed: bool,
}

impl Component {
    fn new(dimension: usize, is_bounded: bool, sample: Vec<Coordinate>) -> Self {
        Self { dimension, is_bounded, sample, bounds: None, ends: OnceLock::new() }
    }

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

    /// For pictures: the [`ends`](Self::ends) without elimination, and whether each belongs.
    #[doc(hidden)]
    pub fn bounds(&self) -> Option<[Option<(&Coordinate, bool)>; 2]> {
        let ends = self.bounds.as_ref()?.each_ref();
        Some(ends.map(|end| end.as_ref().map(|end| (&end.value, end.is_closed))))
    }

    /// In one variable, its lower and its upper end; one at infinity is `None`.
    ///
    /// An end that rests on irrational constants is [eliminated](Coordinate::to_algebraic) by the
    /// first call, which gives `None` if that passes a limit.
    pub fn ends(&self) -> Option<&[Option<End>; 2]> {
        if self.ends.get().is_none() {
            let end = |bound: &Option<Bound>| match bound {
                Some(bound) => {
                    bound.value.to_algebraic().map(|x| Some(End::new(x, bound.is_closed)))
                }
                None => Ok(None),
            };
            let [lower, upper] = self.bounds.as_ref()?.each_ref().map(end);
            _ = self.ends.set(lower.ok().zip(upper.ok()).map(Into::into));
        }
        self.ends.wait().as_ref()
    }
}

impl Region {
    /// The union of those `cells` that are `members`, which is the set of a `question`.
    pub(crate) fn new(
        cells: Cells,
        members: &[bool],
        question: impl FnOnce() -> (Formulas, Settings),
    ) -> Self {
        let mut asked = members.iter().copied();
        let mut belongs = || asked.next().expect("each cell is asked for once, in order");
        let (shape, components) = match cells {
            Cells::Line(line, ..) => {
                let stretches = line.set(|_| belongs());
                let components = stretches.iter().map(of_stretch).collect();
                (Shape::Line(stretches), components)
            }
            Cells::Plane(plane) => {
                let set = plane.set(|_| belongs());
                let of_part = |part: &arrangement::Component| {
                    let sample = plane.sample(part.cell()).map(Coordinate::from).into();
                    Component::new(part.cell().dimension(), part.is_bounded(), sample)
                };
                let components = set.components().iter().map(of_part).collect();
                (Shape::Plane(plane, set), components)
            }
            Cells::Cylinders(cells) => {
                let (labels, components) = connected(&cells, members);
                let (question, in_one_field) = (question().into(), OnceLock::new());
                (Shape::Cylinders { cells, labels, question, in_one_field }, components)
            }
        };
        Self { shape: shape.into(), components }
    }

    pub(crate) fn components(&self) -> &[Component] {
        &self.components
    }

    /// The components that are points.
    pub(crate) fn isolated_points(&self) -> Vec<Solution> {
        let points = self.components.iter().filter(|component| component.dimension == 0);
        points
            .map(|point| Solution { coordinates: point.sample.clone(), multiplicity: None })
            .collect()
    }

    pub(crate) fn component_of(&self, point: &[RealAlgebraic]) -> Option<usize> {
        match (&*self.shape, point) {
            (Shape::Line(stretches), [x]) => stretches.iter().position(|part| part.contains(x)),
            (Shape::Plane(cells, set), [x, y]) => set.component_of(cells.locate(x, y)),
            (Shape::Cylinders { cells, labels, question, .. }, _)
                if point.len() == question.0.count() =>
            {
                labels[cells
                    .locate(point)
                    .expect("the fibres of these curves were within the limits")]
            }
            _ => None,
        }
    }

    pub(crate) fn cells(&self) -> Option<(&Arrangement, &Set)> {
        match &*self.shape {
            Shape::Plane(cells, set) => Some((cells, set)),
            Shape::Cylinders { question, in_one_field: known, .. } if question.0.count() == 2 => {
                if known.get().is_none() {
                    _ = known.set(in_one_field(&question.0, &question.1).ok());
                }
                known.wait().as_ref()?.cells()
            }
            _ => None,
        }
    }
}

fn of_stretch(stretch: &Stretch) -> Component {
    let ends = [stretch.lower(), stretch.upper()];
    let bound = |end: &End| Bound { value: end.value().clone().into(), is_closed: end.is_closed() };
    let (dimension, sample) = (usize::from(!stretch.is_point()), stretch.sample().clone().into());
    let component = Component::new(dimension, ends.iter().all(Option::is_some), vec![sample]);
    Component { bounds: Some(ends.map(|end| end.map(bound))), ..component }
}

/// The component of each of the `members`, and those components in the order of their first cells.
fn connected(cells: &Cylinders, members: &[bool]) -> (Vec<Option<usize>>, Vec<Component>) {
    let own = || (0..members.len()).filter(|&cell| members[cell]);
    let mut sets = Partition::new(members.len());
    for cell in own() {
        for &other in cells.around(cell).iter().filter(|&&other| members[other]) {
            sets.join(cell, other);
        }
    }
    let (mut labels, mut parts) = (vec![None; members.len()], Vec::<Vec<usize>>::new());
    for cell in own() {
        let label = *labels[sets.root(cell)].get_or_insert(parts.len());
        parts.resize(parts.len().max(label + 1), Vec::new());
        parts[label].push(cell);
        labels[cell] = Some(label);
    }
    (labels, parts.iter().map(|part| of_cells(cells, part)).collect())
}

/// The component that is made of the rising cells of `part`.
fn of_cells(cells: &Cylinders, part: &[usize]) -> Component {
    let sample = |cell: usize| Vec::from_iter(cells.sample(cell).into_iter().map(Coordinate::from));
    let largest = part.iter().copied().rev().max_by_key(|&cell| cells.dimension(cell));
    let largest = largest.expect("a component has a cell");
    let is_bounded = part.iter().all(|&cell| cells.is_bounded(cell));
    let mut component = Component::new(cells.dimension(largest), is_bounded, sample(largest));
    if component.sample.len() == 1 {
        // On the line, the odd cells are the points.
        let bound = |cell: usize, beyond: Option<usize>| {
            let (is_closed, beyond) =
                (cell % 2 == 1, beyond.filter(|&other| other < cells.count()));
            let value = sample(if is_closed { cell } else { beyond? }).swap_remove(0);
            Some(Bound { value, is_closed })
        };
        let (first, last) = (part[0], part[part.len() - 1]);
        component.bounds = Some([bound(first, first.checked_sub(1)), bound(last, Some(last + 1))]);
    }
    component
}
