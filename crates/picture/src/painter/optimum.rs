//! An optimum in two variables: its set, its level curve and its points.

use problem::{Answer, Coordinate, Optimum, Problem, ProblemError, RealAlgebraic};
use topology::{Plot, View};

use super::{NOTE_DIGITS, Painter, STAND_IN_BITS, mark};
use crate::marker::Marker;
use crate::set::Tracing;
use crate::svg::{Drawing, Stroke, Style};
use crate::typeset::typeset;

/// The answer for a set, with close rationals for constants of a high degree.
fn solved(set: Option<Problem>) -> Result<Option<Answer>, ProblemError> {
    let Some(set) = set else { return Ok(None) };
    set.for_picture()?.unwrap_or(set).solve().map(Some)
}

impl Painter {
    pub(super) fn optimum(
        &self,
        (problem, answer): (&Problem, &Answer),
        optimum: &Optimum,
        variables: &[String; 2],
    ) -> Result<String, ProblemError> {
        let set = solved(problem.feasible_set())?;
        let level = solved(optimum.value().and_then(|value| problem.level_set(value)))?;
        let [set_cells, level_cells] =
            [&set, &level].map(|own| own.as_ref().and_then(Answer::cells));
        let place = |point: &[Coordinate]| {
            [0, 1].map(|axis| RealAlgebraic::from(point[axis].bounds(STAND_IN_BITS).0))
        };
        let places = |answer: &Answer| {
            Vec::from_iter(answer.solutions().iter().map(|own| place(own.coordinates())))
        };
        let (optimal, lone) = (places(answer), set.as_ref().map(places).unwrap_or_default());

        let (mut curves, mut shown) = (Vec::new(), [&optimal[..], &lone].concat());
        let is_bounded = |(_, set): (_, &problem::arrangement::Set)| {
            set.components().iter().all(|part| part.is_bounded())
        };
        let framed = if set_cells.is_some_and(is_bounded) { None } else { level_cells };
        for (cells, set) in set_cells.into_iter().chain(framed).filter(|_| self.view.is_none()) {
            let (own, places) = self.landmarks(cells, set)?;
            curves.extend(own);
            shown.extend(places);
        }
        let plots = curves.iter().map(Plot::new).collect::<Result<Vec<_>, _>>()?;
        let view = self.view.clone().unwrap_or_else(|| View::around(&plots, shown));

        let title = problem.label().map_or_else(
            || format!("An optimum in {}", variables.join(" and ")),
            |text| typeset(&text),
        );
        let (objective, constraints) = problem.objective_labels();
        let mut drawing = match set_cells {
            Some(cells) => Self::set_drawing(cells, variables, constraints, view),
            None => {
                let marks = lone
                    .iter()
                    .map(|point| mark(Marker::Isolated, point.each_ref(), &view))
                    .collect();
                Drawing { title: String::new(), variables, view, strokes: Vec::new(), marks }
            }
        };
        if let Some(((cells, set), value)) = level_cells.zip(optimum.value()) {
            let lines = Tracing::new(cells, set, &drawing.view).lines(true);
            let name = format!(
                "{} = {}",
                objective.as_deref().unwrap_or("objective"),
                value.to_decimal(NOTE_DIGITS)
            );
            let name = (!lines.is_empty()).then(|| typeset(&name));
            drawing.strokes.push(Stroke { lines, colour: 1, style: Style::Solid, name });
        }
        let marks = Vec::from_iter(
            optimal.iter().map(|point| mark(Marker::Optimum, point.each_ref(), &drawing.view)),
        );
        drawing.marks.extend(marks);
        Ok(self.write(Drawing { title, ..drawing }))
    }
}
