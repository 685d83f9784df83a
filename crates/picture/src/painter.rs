//! What goes into a picture.

use problem::{Answer, Problem, ProblemError, RealAlgebraic, Shape};
use topology::{Analyser, Kind, Plot, Polyline, Topology, View};

use crate::marker::{Mark, Marker};
use crate::svg::{self, Drawing, Stroke};

/// A bounded component that is smaller than this share of the view gets a ring.
const TINY: f64 = 0.01;
/// Significant digits of the coordinates that a mark shows under the pointer.
const NOTE_DIGITS: u32 = 8;

/// A way to draw in SVG.
#[derive(Clone, Debug, Default)]
pub struct Painter {
    view: Option<View>,
    analyser: Analyser,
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

    /// A curve, with its special points.
    ///
    /// # Errors
    /// Those of [`Plot::new`].
    pub fn shape(&self, shape: &Shape) -> Result<String, ProblemError> {
        let (curve, variables) = (shape.topology(), shape.variables());
        let plot = Plot::new(curve)?;
        let view = self.view.clone().unwrap_or_else(|| View::around([&plot], []));
        let polylines = plot.polylines(&view);
        let special = curve.special_points().map(|point| {
            let marker = match point.kind() {
                _ if point.is_isolated() => Marker::Isolated,
                Kind::Singular => Marker::Singular,
                _ => Marker::Extreme,
            };
            mark(marker, [point.x(), point.y()], &view)
        });
        let marks = special.chain(rings(curve, &polylines)).collect();
        let title = format!("The curve {} = 0", shape.polynomial().display(variables));
        let strokes = vec![Stroke { polylines, name: None }];
        Ok(svg::write(&Drawing { title, variables, view, strokes, marks }))
    }

    /// The curve of each equation of a problem in two variables, and the solutions of its `answer`.
    ///
    /// # Errors
    /// Those of [`Problem::curves`] and of [`Analyser::analyse`].
    pub fn solutions(&self, problem: &Problem, answer: &Answer) -> Result<String, ProblemError> {
        let Ok(variables) = <&[String; 2]>::try_from(answer.variables()) else {
            return Err(ProblemError::CurveVariables(answer.variables().into()));
        };
        let mut equations = problem.curves()?;
        equations.retain(|f| !f.is_zero());
        let mut places = Vec::new();
        for point in answer.solutions().iter().map(|solution| solution.coordinates()) {
            places.push([point[0].to_algebraic()?, point[1].to_algebraic()?]);
        }
        let curves = equations.iter().map(|f| self.analyser.analyse(f));
        let curves = curves.collect::<Result<Vec<_>, _>>()?;
        let plots = curves.iter().map(Plot::new).collect::<Result<Vec<_>, _>>()?;
        let view = self.view.clone().unwrap_or_else(|| View::around(&plots, places.clone()));
        let (mut strokes, mut marks) = (Vec::new(), Vec::new());
        for ((f, curve), plot) in equations.iter().zip(&curves).zip(&plots) {
            let polylines = plot.polylines(&view);
            let isolated = curve.special_points().filter(|point| point.is_isolated());
            marks.extend(
                isolated.map(|point| mark(Marker::Isolated, [point.x(), point.y()], &view)),
            );
            marks.extend(rings(curve, &polylines));
            strokes.push(Stroke { polylines, name: Some(format!("{} = 0", f.display(variables))) });
        }
        marks.extend(places.iter().map(|place| mark(Marker::Solution, place.each_ref(), &view)));
        let title = format!("The real solutions of a system in {}", variables.join(" and "));
        Ok(svg::write(&Drawing { title, variables, view, strokes, marks }))
    }
}

fn mark(marker: Marker, [x, y]: [&RealAlgebraic; 2], view: &View) -> Mark {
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
