//! Problems with parameters, and the plane of two of them by the number of solutions.

use context::CompactSort;
use problem::arrangement::Cell;
use problem::{Answer, Case, Problem, ProblemError, RealAlgebraic};
use topology::View;

use crate::Painter;
use crate::set::{self, Tracing};
use crate::svg::{Drawing, Stroke, Style};
use crate::typeset::typeset;

type Place = [RealAlgebraic; 2];

impl Painter {
    pub(crate) fn cases(&self, problem: &Problem, answer: &Answer) -> Result<String, ProblemError> {
        if let Some(near) = problem.for_picture()? {
            return self.cases_in_field(&near, &near.solve()?);
        }
        self.cases_in_field(problem, answer)
    }

    fn cases_in_field(&self, problem: &Problem, answer: &Answer) -> Result<String, ProblemError> {
        match (answer.parameters(), answer.scale(), answer.cases()) {
            ([_], Some(scale), _) if !answer.variables().is_empty() => {
                self.branches(problem, answer, scale)
            }
            ([a, b], _, Some(cases)) => self.plane_of(problem, cases, &[a.clone(), b.clone()]),
            (parameters, ..) => Err(ProblemError::PictureParameters(parameters.into())),
        }
    }

    fn plane_of(
        &self,
        problem: &Problem,
        cases: &[Case],
        variables: &[String; 2],
    ) -> Result<String, ProblemError> {
        let (mut parts, mut corners) = (Vec::new(), Vec::new());
        for case in cases {
            let set = problem.of_answer(case.formula(), variables)?.solve()?;
            let points = points_of(&set)?;
            corners.extend_from_slice(&points);
            parts.push((set, points));
        }
        let view = match &self.view {
            Some(view) => view.clone(),
            None => self.view_around(parts.iter().map(|(set, _)| set), corners)?,
        };
        let (mut layers, mut legend): ([Vec<Stroke>; 3], Vec<Stroke>) = Default::default();
        for (colour, (case, (set, points))) in cases.iter().zip(&parts).enumerate() {
            let tracing = set.cells().map(|(cells, set)| Tracing::new(cells, set, &view));
            let (areas, lines) =
                tracing.map(|own| (own.areas(), own.lines(true))).unwrap_or_default();
            let dots = points.iter().map(|[x, y]| vec![view.position(x, y); 2]).collect();
            let shapes = [(areas, Style::Area), (lines, Style::Solid), (dots, Style::Dot)];
            if let Some(&(_, style)) = shapes.iter().find(|(lines, _)| !lines.is_empty()) {
                legend.push(Stroke { lines: Vec::new(), colour, style, name: Some(name_of(case)) });
            }
            for (layer, (lines, style)) in layers.iter_mut().zip(shapes) {
                layer.push(Stroke { lines, colour, style, name: None });
            }
        }
        let subject = problem.label().map_or("a system".into(), |label| typeset(&label));
        let title = format!("The number of real solutions of {subject}");
        let strokes = layers.into_iter().flatten().chain(legend).collect();
        Ok(self.write(Drawing { title, variables, view, strokes, marks: Vec::new() }))
    }

    /// The least view that holds those of all `sets` with a boundary, and some `points`.
    fn view_around<'a>(
        &self,
        sets: impl Iterator<Item = &'a Answer>,
        points: Vec<Place>,
    ) -> Result<View, ProblemError> {
        let mut views = Vec::new();
        for (cells, set) in sets.filter_map(Answer::cells) {
            if (0..cells.edges().len()).any(|edge| set::visible(cells, set, edge).is_some()) {
                views.push(self.view_of(cells, set)?);
            }
        }
        if views.is_empty() || points.len() > 1 {
            views.push(View::around([], points));
        } else if let [[x, y]] = &points[..]
            && views[0].position(x, y).iter().any(|share| !(0.0..=1.0).contains(share))
        {
            views.push(View::around([], points));
        }
        let [x, y] = [View::x_range, View::y_range].map(|range| {
            let mut ends = Vec::from_iter(views.iter().flat_map(range));
            ends.compact_sort();
            [ends[0].clone(), ends[ends.len() - 1].clone()]
        });
        Ok(View::new(x, y)?)
    }
}

fn name_of(case: &Case) -> String {
    match case.count() {
        Some(0) => "no solution".into(),
        Some(1) => "1 solution".into(),
        Some(count) => format!("{count} solutions"),
        None => "infinitely many".into(),
    }
}

/// The points of a set that its areas and lines would not show to belong to it.
fn points_of(answer: &Answer) -> Result<Vec<Place>, ProblemError> {
    let Some((cells, set)) = answer.cells() else {
        let points = answer.solutions().iter().map(|solution| solution.coordinates());
        return points
            .map(|point| Ok([point[0].to_algebraic()?, point[1].to_algebraic()?]))
            .collect();
    };
    let is_shown = |&vertex: &usize| {
        set.component_of(Cell::Vertex(vertex)).is_some()
            && set::marked(cells, set, vertex).is_some()
    };
    let vertices = (0..cells.vertices().len()).filter(is_shown);
    Ok(vertices.map(|vertex| cells.vertices()[vertex].point().clone()).collect())
}
