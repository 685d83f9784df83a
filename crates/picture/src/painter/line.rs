//! A problem in one variable: the graph of a function, or a set on the number line.

use problem::{Answer, Coordinate, Problem, ProblemError, RealAlgebraic};
use topology::View;

use super::{NOTE_DIGITS, Painter, STAND_IN_BITS};
use crate::marker::{Mark, Marker};
use crate::svg::{Drawing, Stroke, Style};
use crate::typeset::typeset;

/// The height of the number line in its view.
const MIDDLE: f64 = 0.5;
/// Stretches are cut off this far outside the view.
const OVERSHOOT: f64 = 0.1;

/// A close rational, for a number whose own polynomial may be out of reach.
fn near(value: &Coordinate) -> RealAlgebraic {
    value.bounds(STAND_IN_BITS).0.into()
}

impl Painter {
    pub(super) fn line(&self, problem: &Problem, answer: &Answer) -> Result<String, ProblemError> {
        let title = problem.label().map_or_else(
            || format!("The real solutions in {}", answer.variables()[0]),
            |label| typeset(&label),
        );
        let points =
            Vec::from_iter(answer.solutions().iter().map(|own| near(&own.coordinates()[0])));
        let (marker, height) = match answer.optimum() {
            Some(optimum) => (Marker::Optimum, optimum.value().map(near)),
            None => (Marker::Solution, None),
        };
        let is_set = answer.components().is_some() && !answer.is_finite();
        if let Some(graphs) = problem.graphs().filter(|_| !is_set) {
            let height = height.unwrap_or_else(|| 0.into());
            let places = points.iter().map(|point| [point.clone(), height.clone()]).collect();
            match self.curves(&graphs, (marker, places), title.clone(), graphs.variables()) {
                // A curve has tighter limits than its roots, which the line still shows.
                Err(_) => {}
                drawn => return drawn,
            }
        }
        self.number_line(answer, (marker, points), title)
    }

    fn number_line(
        &self,
        answer: &Answer,
        (marker, points): (Marker, Vec<RealAlgebraic>),
        title: String,
    ) -> Result<String, ProblemError> {
        let parts =
            answer.components().unwrap_or_default().iter().filter(|part| part.dimension() > 0);
        let ends = parts.map(|part| part.bounds().expect("a part of the line has ends"));
        let stretches =
            Vec::from_iter(ends.map(|ends| {
                ends.map(|end| end.map(|(value, is_closed)| (near(value), is_closed)))
            }));
        let mut places = Vec::from_iter(points.into_iter().map(|point| (marker, point)));
        for (value, is_closed) in stretches.iter().flatten().flatten() {
            places.push((
                if *is_closed { Marker::Endpoint } else { Marker::Excluded },
                value.clone(),
            ));
        }
        let view = self.view.clone().map_or_else(|| view_around(&places), Ok)?;
        let across = |value: &RealAlgebraic| view.position(value, value)[0];
        let line = |[lower, upper]: &[Option<(RealAlgebraic, bool)>; 2]| {
            let ends = [(lower, f64::NEG_INFINITY), (upper, f64::INFINITY)];
            let ends = ends.map(|(end, far)| end.as_ref().map_or(far, |(value, _)| across(value)));
            ends.map(|end| [end.clamp(-OVERSHOOT, 1.0 + OVERSHOOT), MIDDLE]).to_vec()
        };
        let lines = Vec::from_iter(stretches.iter().map(line));
        let name = (!lines.is_empty()).then(|| title.clone());
        let strokes = vec![Stroke { lines, colour: 0, style: Style::Bold, name }];
        let mark = |(marker, value): &(Marker, RealAlgebraic)| Mark {
            marker: *marker,
            position: [across(value), MIDDLE],
            note: Some(value.to_decimal(NOTE_DIGITS).to_string()),
        };
        let marks = places.iter().map(mark).collect();
        Ok(self.write(Drawing { title, variables: answer.variables(), view, strokes, marks }))
    }
}

/// With a quarter of their range to spare on each side.
fn view_around(places: &[(Marker, RealAlgebraic)]) -> Result<View, ProblemError> {
    let tight = View::around([], places.iter().map(|(_, value)| [value.clone(), 0.into()]));
    let [start, end] = tight.x_range();
    let room = (end - start) / problem::BigInt::from(4);
    Ok(View::new([start - &room, end + room], tight.y_range().clone())?)
}
