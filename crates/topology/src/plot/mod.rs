//! Polylines that follow the arcs of a curve.

mod bends;
mod clip;
mod features;
mod frame;
mod trace;
mod view;

use context::{Phase, par_map, phase};

use crate::tangents::{Place, meetings};
use crate::{Topology, TopologyError};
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
        // A horizontal line is monotone as it is, and without those f and f_x are coprime.
        let f = curve.reduced.swap_variables().primitive_part().swap_variables();
        let solutions = match f.degree_x() {
            None | Some(0 | 1) => Vec::new(),
            _ => meetings(&f, &f.derivative_x(), &curve.solver)?,
        };
        let mut turns = vec![Vec::new(); curve.arcs.len()];
        let mut landmarks = vec![Vec::new(); curve.components()];
        phase(Phase::Drawing, || {
            for (place, _) in solutions {
                let (component, arc) = curve.locate(&place);
                if let Some(arc) = arc {
                    turns[arc].push(place.clone());
                }
                landmarks[component].push(place);
            }
        });
        for point in curve.special_points() {
            landmarks[point.component].push([point.x.clone(), point.y.clone()]);
        }
        Ok(Self { curve, turns, landmarks })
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
            for (points, [first, _]) in paths.iter().zip(&curve.paths) {
                let component = curve.arcs[*first].component;
                let pieces = clip::to_unit_square(points).into_iter();
                polylines.extend(pieces.map(|points| Polyline { points, component }));
            }
            for line in &curve.events {
                if let Some(component) = line.vertical_line
                    && let across @ 0.0..=1.0 = view.x.position(&line.x)
                {
                    let points = vec![[across, 0.0], [across, 1.0]];
                    polylines.push(Polyline { points, component });
                }
            }
            polylines
        })
    }
}
