//! `--svg`: what goes into a picture.

mod marker;
mod svg;
mod ticks;

use std::path::Path;

use mpoly::{BPoly, MPoly};
use ralgnum::RealAlgebraic;
use topology::{Kind, Plot, Polyline, Topology, View};

use crate::answer::{Answer, Point};
use crate::arguments::Options;
use crate::curve::analyse;
use crate::failure::{Failure, Status};
use crate::output::Output;
use crate::session::Session;
use marker::{Mark, Marker};
use svg::{Drawing, Stroke};

/// A bounded component that is smaller than this share of the view gets a ring.
const TINY: f64 = 0.01;
/// Significant digits of the coordinates that a mark shows under the pointer.
const NOTE_DIGITS: u32 = 8;

/// An output beside the answer. It is opened before the work, so that a bad path is told at once.
pub(crate) struct Attachment(Output);

impl Attachment {
    pub(crate) fn open(path: Option<&Path>) -> Result<Option<Self>, Failure> {
        path.map(|path| Output::open(Some(path)).map(Self)).transpose()
    }

    /// Writes `text`. On standard output it takes the place of an `answer` that would go there.
    pub(crate) fn deliver(
        mut self,
        text: &str,
        session: &Session,
        answer: &mut String,
    ) -> Result<(), Failure> {
        session.monitor.stop();
        if matches!(self.0, Output::Standard) && session.options.output.is_none() {
            answer.clear();
        }
        self.0.write(text)?;
        self.0.close()
    }
}

/// The curve `f = 0`, with its special points.
pub(crate) fn of_curve(
    curve: &Topology,
    f: &BPoly,
    variables: &[String; 2],
    options: &Options,
) -> Result<String, Failure> {
    let plot = Plot::new(curve)?;
    let view = options.curve.view.clone().unwrap_or_else(|| View::around([&plot], []));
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
    let title = format!("The curve {} = 0", f.display(variables));
    let strokes = vec![Stroke { polylines, name: None }];
    Ok(svg::write(&Drawing { title, variables, view, strokes, marks }))
}

/// `bivsolve solve --svg`. `solve` gives the answer, and writes it.
pub(crate) fn with_solutions(
    session: &Session,
    solve: impl FnOnce(&mut String) -> Result<Answer, Failure>,
) -> Result<Status, Failure> {
    let file = Attachment::open(session.options.curve.svg.as_deref())?;
    session.answer(|out| {
        let answer = solve(out)?;
        if let Some(file) = file {
            file.deliver(&of_system(&answer, session.options)?, session, out)?;
        }
        Ok(answer.status())
    })
}

/// Each equation's curve, and the solutions.
fn of_system(answer: &Answer, options: &Options) -> Result<String, Failure> {
    let variables: Option<&[String; 2]> = answer.system.variables().try_into().ok();
    let place = |(point, _): &(Point, _)| point.numbers.clone().try_into().ok();
    let places: Option<Vec<[RealAlgebraic; 2]>> =
        answer.found.solutions.iter().map(place).collect();
    let (variables, places) = variables.zip(places).ok_or_else(|| {
        Failure::with_hint("--svg needs a system in two variables", "--vars declares them")
    })?;
    let equations = answer.system.equations().iter().filter_map(MPoly::to_bivariate);
    let equations: Vec<BPoly> = equations.filter(|f| !f.is_zero()).collect();
    let curves = equations.iter().map(|f| analyse(f, options)).collect::<Result<Vec<_>, _>>()?;
    let plots = curves.iter().map(Plot::new).collect::<Result<Vec<_>, _>>()?;
    let view = options.curve.view.clone().unwrap_or_else(|| View::around(&plots, places.clone()));
    let (mut strokes, mut marks) = (Vec::new(), Vec::new());
    for ((f, curve), plot) in equations.iter().zip(&curves).zip(&plots) {
        let polylines = plot.polylines(&view);
        let isolated = curve.special_points().filter(|point| point.is_isolated());
        marks.extend(isolated.map(|point| mark(Marker::Isolated, [point.x(), point.y()], &view)));
        marks.extend(rings(curve, &polylines));
        strokes.push(Stroke { polylines, name: Some(format!("{} = 0", f.display(variables))) });
    }
    marks.extend(places.iter().map(|place| mark(Marker::Solution, place.each_ref(), &view)));
    let title = format!("The real solutions of a system in {}", variables.join(" and "));
    Ok(svg::write(&Drawing { title, variables, view, strokes, marks }))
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
