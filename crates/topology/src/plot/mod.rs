//! Polylines that follow the arcs of a curve.

mod bends;
mod clip;
mod features;
mod frame;
mod joints;
mod trace;
mod view;

use context::{Phase, par_map, phase};

use crate::support::{Equation, Support};
use crate::tangents::{Place, meetings};
use crate::{Event, Topology, TopologyError};
pub use view::View;

/// A curve that is ready to be drawn: its topology, and the points where its tangent is horizontal.
///
/// ```
/// use topology::{Plot, View};
///
/// let circle = topology::analyse(&"x^2 + y^2 = 1".parse()?)?;
/// let plot = Plot::new(&circle)?;
/// let halves = plot.polylines(&View::around([&plot], []));
/// assert_eq!(halves.len(), 2);
/// assert_eq!(halves[0].points().first(), halves[1].points().first());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Plot<'a> {
    curve: &'a Topology,
    /// For each arc, from left to right. Between them the arc is monotone.
    turns: Vec<Vec<Place>>,
    /// The special points and those with a horizontal tangent, by component.
    landmarks: Vec<Vec<Place>>,
    /// For each path, the component that its polylines belong to; `None` if it is not drawn.
    components: Vec<Option<usize>>,
    /// The curve that was given, for which the other may be a stand-in.
    given: &'a Topology,
}

/// A piece of the curve inside a view.
#[derive(Clone, Debug, PartialEq)]
pub struct Polyline {
    points: Vec<[f64; 2]>,
    component: usize,
}

impl Polyline {
    /// At least two [positions](View::position) in the view, with coordinates from 0 to 1.
    pub fn points(&self) -> &[[f64; 2]] {
        &self.points
    }

    /// The same points in the plane's coordinates, given the `view` that they were traced in.
    pub fn plane_points(&self, view: &View) -> Vec<[f64; 2]> {
        self.points.iter().map(|&position| view.coordinates(position)).collect()
    }

    /// The index of its connected component.
    pub fn component(&self) -> usize {
        self.component
    }
}

impl<'a> Plot<'a> {
    /// Solves `f = f_x = 0`, which costs about as much as the topology did.
    ///
    /// # Errors
    /// [`TopologyError::TooLarge`].
    pub fn new(curve: &'a Topology) -> Result<Self, TopologyError> {
        if let Support::Symbolic(own) = &curve.support {
            let stand_in = own.stand_in()?;
            let components = curve.components_beside(own, stand_in);
            return Ok(Self { components, given: curve, ..Self::new(stand_in)? });
        }
        let component = |&[first, _]: &[usize; 2]| Some(curve.arcs[first].component);
        let mut plot = Self {
            curve,
            given: curve,
            components: curve.paths.iter().map(component).collect(),
            turns: vec![Vec::new(); curve.arcs.len()],
            landmarks: vec![Vec::new(); curve.components()],
        };
        for (index, carrier) in curve.carriers().iter().enumerate() {
            let places = horizontal_tangents(carrier.equation())?;
            phase(Phase::Drawing, || places.into_iter().for_each(|p| plot.add_turn(index, p)));
        }
        if let Support::Parts(parts) = &curve.support {
            phase(Phase::Drawing, || plot.add_joints(parts));
        }
        for point in curve.special_points() {
            plot.landmarks[point.component].push([point.x.clone(), point.y.clone()]);
        }
        Ok(plot)
    }

    fn add_turn(&mut self, carrier: usize, place: Place) {
        if let Some((component, arc)) = self.curve.locate(carrier, &place) {
            if let Some(arc) = arc {
                self.turns[arc].push(place.clone());
            }
            self.landmarks[component].push(place);
        }
    }

    /// The curve inside `view`. A polyline runs from left to right between special points and the
    /// view's border, or up a vertical line. Isolated points have none.
    ///
    /// Each vertex is on its own arc, as the root of the right rank in its fibre, so no polyline
    /// changes branch. Between two vertices the arc is monotone, so it stays in the rectangle that
    /// they span, which is at most 1/32 of the view long, or 1/16384 thick.
    pub fn polylines(&self, view: &View) -> Vec<Polyline> {
        let curve = self.curve;
        phase(Phase::Drawing, || {
            let strips: Vec<usize> = (0..=curve.events.len()).collect();
            let traces = par_map(&strips, |&strip| trace::strip(self, view, strip));
            let mut paths = vec![Vec::new(); curve.paths.len()];
            for (arc, points) in curve.arcs.iter().zip(traces.into_iter().flatten()) {
                let shared = paths[arc.path].len().min(1);
                paths[arc.path].extend(points.into_iter().skip(shared));
            }
            let mut polylines = Vec::new();
            for (points, component) in paths.iter().zip(&self.components) {
                let Some(component) = *component else { continue };
                let pieces = clip::to_unit_square(points).into_iter();
                polylines.extend(pieces.map(|points| Polyline { points, component }));
            }
            polylines.extend(self.given.events.iter().flat_map(|line| vertical_parts(line, view)));
            polylines
        })
    }
}

/// The real solutions of `f = f_x = 0` off the horizontal lines, which are monotone as they are.
fn horizontal_tangents(equation: &Equation) -> Result<Vec<Place>, TopologyError> {
    // Without those lines, f and f_x are coprime.
    let f = equation.reduced.swap_variables().primitive_part().swap_variables();
    if f.degree_x() <= Some(1) {
        return Ok(Vec::new());
    }
    let solutions = meetings(&f, &f.derivative_x(), &equation.solver)?;
    Ok(solutions.into_iter().map(|(place, _)| place).collect())
}

/// The parts of the curve along an event line. Segments that touch are one polyline.
fn vertical_parts(line: &Event, view: &View) -> Vec<Polyline> {
    let mut polylines = Vec::new();
    for run in line.segments.chunk_by(|below, above| below.gap + 1 == above.gap) {
        let across = view.x.position(&line.x);
        let height = |end: Option<usize>| end.map(|index| view.y.position(&line.points[index].y));
        let low = height(run[0].ends(line.points.len())[0]).map_or(0.0, |y| y.max(0.0));
        let high =
            height(run[run.len() - 1].ends(line.points.len())[1]).map_or(1.0, |y| y.min(1.0));
        if (0.0..=1.0).contains(&across) && low <= high {
            let points = vec![[across, low], [across, high]];
            polylines.push(Polyline { points, component: run[0].component });
        }
    }
    polylines
}
