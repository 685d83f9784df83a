//! What goes into a picture.

mod line;
mod optimum;

use problem::arrangement::{Arrangement, Cell, Set};
use problem::internal::Equations;
use problem::{
    Answer, Coordinate, Encounter, Problem, ProblemError, RealAlgebraic, Shape, Subdivision,
};
use topology::{Analyser, Event, Plot, Point, Polyline, Role, Topology, View};

use crate::marker::{Mark, Marker};
use crate::paths;
use crate::set::{self, Tracing};
use crate::svg::{self, Drawing, Stroke, Style};
use crate::typeset::typeset;

/// A bounded component that is smaller than this share of the view gets a ring.
const TINY: f64 = 0.01;
/// Significant digits of the coordinates that a mark shows under the pointer.
const NOTE_DIGITS: u32 = 8;
/// Bits to which a solution is placed among curves whose constants have rational stand-ins.
const STAND_IN_BITS: u32 = 256;

/// A way to draw in SVG.
#[derive(Clone, Debug, Default)]
pub struct Painter {
    pub(crate) view: Option<View>,
    analyser: Analyser,
    hides_marks: bool,
    is_y_down: bool,
}

impl Painter {
    /// One whose view shows every feature.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the ranges that are shown.
    #[must_use]
    pub fn with_view(self, view: View) -> Self {
        Self { view: Some(view), ..self }
    }

    /// Chooses how the curves of a problem are analysed, and within which limits.
    #[must_use]
    pub fn with_analyser(self, analyser: Analyser) -> Self {
        Self { analyser, ..self }
    }

    /// Chooses whether points are marked, as they are by default. Those that no line shows always are.
    #[must_use]
    pub fn with_marks(self, marks: bool) -> Self {
        Self { hides_marks: !marks, ..self }
    }

    /// Chooses whether the second axis runs downwards, as in SVG itself. By default it runs upwards.
    #[must_use]
    pub fn with_y_down(self, is_y_down: bool) -> Self {
        Self { is_y_down, ..self }
    }

    /// A curve, with its special points.
    ///
    /// # Errors
    /// Those of [`Plot::new`].
    pub fn shape(&self, shape: &Shape) -> Result<String, ProblemError> {
        let (curve, variables) = (shape.topology(), shape.variables());
        let plot = Plot::new(curve)?;
        let view = self.view.clone().unwrap_or_else(|| View::around([&plot], []));
        let polylines = plot.polylines(&view);
        let mut marks = special_marks(curve, &view, |_| true);
        marks.extend(rings(curve, &polylines));
        let name = typeset(&shape.label());
        let title = format!("The curve {name}");
        let strokes = strokes(curve, &polylines, &view, 0, name).into();
        Ok(self.write(Drawing { title, variables, view, strokes, marks }))
    }

    /// A problem in two variables: the curves of its equations with the solutions of its `answer`, or
    /// else the set that it describes, with the level curve and the points of an optimum. Constants of a
    /// high degree are drawn as close rationals.
    ///
    /// In one variable, it is a graph, or a set on the number line.
    /// With one parameter, it is the solutions against that. With two, it is their plane, coloured by
    /// the number of solutions.
    ///
    /// # Errors
    /// [`ProblemError::CurveVariables`], [`ProblemError::PictureParameters`], and limits that are passed.
    pub fn solutions(&self, problem: &Problem, answer: &Answer) -> Result<String, ProblemError> {
        if answer.cases().is_some() {
            return self.cases(problem, answer);
        } else if answer.variables().len() == 1 {
            return self.line(problem, answer);
        }
        let Ok(variables) = <&[String; 2]>::try_from(answer.variables()) else {
            return Err(ProblemError::CurveVariables(answer.variables().into()));
        };
        if let Some(optimum) = answer.optimum() {
            return self.optimum((problem, answer), optimum, variables);
        }
        let near = problem.for_picture()?;
        let drawn = near.as_ref().unwrap_or(problem);
        let is_set = answer.components().is_some()
            && (!answer.is_underdetermined() || drawn.curves().is_err());
        if is_set {
            let near_answer = near.as_ref().map(Problem::solve).transpose()?;
            if let Some(cells) = near_answer.as_ref().unwrap_or(answer).cells() {
                return self.set(cells, variables, problem.label());
            }
        }
        // With constants of a high degree, a coordinate's own polynomial is out of reach.
        let place = |value: &Coordinate| match near {
            Some(_) => Ok(value.bounds(STAND_IN_BITS).0.into()),
            None => value.to_algebraic(),
        };
        let mut places = Vec::new();
        for point in answer.solutions().iter().map(|solution| solution.coordinates()) {
            places.push([place(&point[0])?, place(&point[1])?]);
        }
        let title = format!("The real solutions of a system in {}", variables.join(" and "));
        self.curves(&drawn.plane_equations()?, (Marker::Solution, places), title, variables)
    }

    /// Each curve of an arrangement in its colour, with the points where curves meet.
    ///
    /// # Errors
    /// Those of [`Analyser::analyse`].
    pub fn subdivision(&self, subdivision: &Subdivision) -> Result<String, ProblemError> {
        let (cells, variables) = (subdivision.arrangement(), subdivision.variables());
        let meetings = cells.vertices().iter().filter(|vertex| vertex.curves().len() > 1);
        let places = meetings.map(|vertex| vertex.point().clone()).collect();
        let title = format!("An arrangement of curves in {}", variables.join(" and "));
        self.curves(subdivision.equations(), (Marker::Vertex, places), title, variables)
    }

    /// Each path in its colour, with its intersections and overlaps.
    pub fn encounter(&self, encounter: &Encounter) -> String {
        let (all, found) = (encounter.paths(), encounter.intersections());
        let view = self.view.clone().unwrap_or_else(|| View::around([], paths::outline(all)));
        let shared = found
            .overlaps()
            .iter()
            .flat_map(|overlap| paths::shared_lines(&all[0], overlap, &view));
        let name = (!found.overlaps().is_empty()).then(|| "overlap".into());
        let mut strokes =
            vec![Stroke { lines: shared.collect(), colour: all.len(), style: Style::Shared, name }];
        for (colour, path) in all.iter().enumerate() {
            strokes.push(Stroke {
                lines: paths::lines(path, &view),
                colour,
                style: Style::Solid,
                name: Some(format!("path {}", colour + 1)),
            });
        }
        let marks = found
            .points()
            .iter()
            .map(|hit| mark(Marker::Solution, hit.exact_point().each_ref(), &view))
            .collect();
        let (title, variables) =
            ("Bezier paths and their intersections".into(), &["x", "y"].map(String::from));
        self.write(Drawing { title, variables, view, strokes, marks })
    }

    fn curves(
        &self,
        equations: &Equations,
        (marker, places): (Marker, Vec<[RealAlgebraic; 2]>),
        title: String,
        variables: &[String; 2],
    ) -> Result<String, ProblemError> {
        let (labels, curves): (Vec<String>, Vec<Topology>) =
            equations.topologies(&self.analyser)?.into_iter().unzip();
        let plots = curves.iter().map(Plot::new).collect::<Result<Vec<_>, _>>()?;
        let view = self.view.clone().unwrap_or_else(|| View::around(&plots, places.clone()));
        let (mut lines, mut marks) = (Vec::new(), Vec::new());
        for (colour, ((label, curve), plot)) in labels.iter().zip(&curves).zip(&plots).enumerate() {
            let polylines = plot.polylines(&view);
            let is_shown = |marker| !matches!(marker, Marker::Singular | Marker::Extreme);
            marks.extend(special_marks(curve, &view, is_shown));
            marks.extend(rings(curve, &polylines));
            lines.extend(strokes(curve, &polylines, &view, colour, typeset(label)));
        }
        marks.extend(places.iter().map(|place| mark(marker, place.each_ref(), &view)));
        Ok(self.write(Drawing { title, variables, view, strokes: lines, marks }))
    }

    fn set(
        &self,
        (cells, set): (&Arrangement, &Set),
        variables: &[String; 2],
        label: Option<String>,
    ) -> Result<String, ProblemError> {
        let view = self.view.clone().map_or_else(|| self.view_of(cells, set), Ok)?;
        Ok(self.write(Self::set_drawing((cells, set), variables, label, view)))
    }

    fn set_drawing<'a>(
        (cells, set): (&Arrangement, &Set),
        variables: &'a [String; 2],
        label: Option<String>,
        view: View,
    ) -> Drawing<'a> {
        let tracing = Tracing::new(cells, set, &view);
        let mut marks = Vec::new();
        for (index, vertex) in cells.vertices().iter().enumerate() {
            let is_lone = |part: usize| set.components()[part].cell().dimension() == 0;
            let marker = match set::marked(cells, set, index) {
                _ if set.component_of(Cell::Vertex(index)).is_some_and(is_lone) => Marker::Isolated,
                Some(true) => Marker::Vertex,
                Some(false) => Marker::Excluded,
                None => continue,
            };
            marks.push(mark(marker, vertex.point().each_ref(), &view));
        }
        marks.extend(tracing.specks(TINY).into_iter().map(|position| Mark {
            marker: Marker::Tiny,
            position,
            note: None,
        }));
        let name = label.map(|label| typeset(&label));
        let title = name.clone().unwrap_or_else(|| format!("A set in {}", variables.join(" and ")));
        let (solid, dashed) = (tracing.lines(true), tracing.lines(false));
        let mut strokes =
            [(tracing.areas(), Style::Area), (solid, Style::Solid), (dashed, Style::Dashed)]
                .map(|(lines, style)| Stroke { lines, colour: 0, style, name: None });
        let named = strokes.iter().position(|stroke| !stroke.lines.is_empty()).unwrap_or(0);
        strokes[named].name = name;
        Drawing { title, variables, view, strokes: strokes.into(), marks }
    }

    /// A view around the boundary of a set, and around its curves too if it goes to infinity.
    pub(crate) fn view_of(&self, cells: &Arrangement, set: &Set) -> Result<View, ProblemError> {
        let (curves, places) = self.landmarks(cells, set)?;
        Ok(View::around(&curves.iter().map(Plot::new).collect::<Result<Vec<_>, _>>()?, places))
    }

    /// The curves and the points that a view of a set must show.
    fn landmarks(
        &self,
        cells: &Arrangement,
        set: &Set,
    ) -> Result<(Vec<Topology>, Vec<[RealAlgebraic; 2]>), ProblemError> {
        let edges =
            (0..cells.edges().len()).filter(|&edge| set::visible(cells, set, edge).is_some());
        let ends = edges.clone().flat_map(|edge| cells.edges()[edge].vertices()).flatten();
        let marked =
            (0..cells.vertices().len()).filter(|&vertex| set::marked(cells, set, vertex).is_some());
        let corners = ends.chain(marked).map(|vertex| cells.vertices()[vertex].point().clone());
        let places: Vec<_> =
            corners.chain(edges.clone().map(|edge| cells.sample(Cell::Edge(edge)))).collect();
        if edges.clone().all(|edge| cells.is_bounded(Cell::Edge(edge))) {
            let bulges = set::outline(cells, set, &View::around([], places.clone()));
            return Ok((Vec::new(), [places, bulges].concat()));
        }
        let mut drawn: Vec<usize> =
            edges.map(|edge| cells.curves_on(Cell::Edge(edge))[0]).collect();
        drawn.sort_unstable();
        drawn.dedup();
        let curves = drawn.into_iter().map(|curve| self.analyser.analyse(&cells.curves()[curve]));
        Ok((curves.collect::<Result<_, _>>()?, places))
    }

    pub(crate) fn write(&self, mut drawing: Drawing<'_>) -> String {
        let is_needed = |mark: &Mark| matches!(mark.marker, Marker::Isolated | Marker::Missing);
        drawing.marks.retain(|mark| !self.hides_marks || is_needed(mark));
        svg::write(&drawing, self.is_y_down)
    }
}

/// A curve's vertical asymptotes, and the curve.
fn strokes(
    curve: &Topology,
    polylines: &[Polyline],
    view: &View,
    colour: usize,
    name: String,
) -> [Stroke; 2] {
    let is_asymptote = |event: &&Event| {
        !event.is_vertical_line()
            && [event.asymptotes_down(), event.asymptotes_up()] != <[_; 2]>::default()
    };
    let places = curve
        .events()
        .iter()
        .filter(is_asymptote)
        .map(|event| view.position(event.x(), event.x())[0]);
    let asymptotes = places
        .filter(|across| (0.0..=1.0).contains(across))
        .map(|across| vec![[across, 0.0], [across, 1.0]]);
    let lines = polylines.iter().map(|line| line.points().to_vec()).collect();
    [
        Stroke { lines: asymptotes.collect(), colour, style: Style::Asymptote, name: None },
        Stroke { lines, colour, style: Style::Solid, name: Some(name) },
    ]
}

/// The marks of those special points whose markers are `wanted`.
fn special_marks(curve: &Topology, view: &View, wanted: fn(Marker) -> bool) -> Vec<Mark> {
    let marked = |point: &Point| match point.role() {
        Role::Extreme => Marker::Extreme,
        Role::Isolated => Marker::Isolated,
        Role::Endpoint => Marker::Endpoint,
        Role::Missing => Marker::Missing,
        _ => Marker::Singular,
    };
    let points = curve.special_points().filter(|point| wanted(marked(point)));
    let mut marks = Vec::from_iter(points.map(|p| mark(marked(p), [p.x(), p.y()], view)));
    // A missing point is listed once for each of its branches.
    marks.dedup_by(|a, b| a.marker == Marker::Missing && a == b);
    marks
}

pub(crate) fn mark(marker: Marker, [x, y]: [&RealAlgebraic; 2], view: &View) -> Mark {
    let note = format!("({}, {})", x.to_decimal(NOTE_DIGITS), y.to_decimal(NOTE_DIGITS));
    Mark { marker, position: view.position(x, y), note: Some(note) }
}

/// A mark around each bounded component that is too small to be seen.
fn rings(curve: &Topology, polylines: &[Polyline]) -> Vec<Mark> {
    let mut extents: Vec<Option<[[f64; 2]; 2]>> = vec![None; curve.components()];
    for polyline in polylines.iter().filter(|line| curve.is_bounded(line.component())) {
        for &point in polyline.points() {
            let [low, high] = extents[polyline.component()].get_or_insert([point; 2]);
            *low = [0, 1].map(|axis| low[axis].min(point[axis]));
            *high = [0, 1].map(|axis| high[axis].max(point[axis]));
        }
    }
    // A component that reaches the border may go on beyond it.
    let is_tiny = |[low, high]: &[[f64; 2]; 2]| {
        (0..2).all(|axis| high[axis] - low[axis] < TINY && low[axis] > 0.0 && high[axis] < 1.0)
    };
    let ring = |[low, high]: [[f64; 2]; 2]| Mark {
        marker: Marker::Tiny,
        position: [0, 1].map(|axis| f64::midpoint(low[axis], high[axis])),
        note: None,
    };
    extents.into_iter().flatten().filter(is_tiny).map(ring).collect()
}
