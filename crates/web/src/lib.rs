//! The page's solver: text in, and the command's table, JSON and picture out. The page itself is in
//! `site/`, and `cargo xtask web` joins the two.

mod motion;

use picture::{Painter, parse_view};
use problem::{
    Analyser, Answer, Arranger, Curves, Format, ParseError, Problem, Shape, Subdivision,
};
use wasm_bindgen::prelude::{JsError, wasm_bindgen};

pub use motion::moved;

/// The command that the page stands for.
#[wasm_bindgen]
#[derive(Clone, Copy, Debug)]
pub enum Task {
    /// `bivsolve solve`.
    Solve,
    /// `bivsolve topology`.
    Topology,
    /// `bivsolve arrange`.
    Arrange,
}

/// An answer, which can be drawn in any view.
#[wasm_bindgen(getter_with_clone)]
#[derive(Debug)]
pub struct Outcome {
    /// What the command prints.
    #[wasm_bindgen(readonly)]
    pub text: String,
    /// What it prints with `--json`.
    #[wasm_bindgen(readonly)]
    pub json: String,
    /// The equations as they were read, if that took interpreting.
    #[wasm_bindgen(readonly)]
    pub reading: Vec<String>,
    /// Likely slips in the input.
    #[wasm_bindgen(readonly)]
    pub hints: Vec<String>,
    subject: Subject,
}

#[derive(Debug)]
enum Subject {
    Solutions(Box<(Problem, Answer)>),
    Curve(Box<Shape>),
    Cells(Box<Subdivision>),
}

fn has_picture(answer: &Answer) -> bool {
    matches!((answer.parameters().len(), answer.variables().len()), (0, 2) | (1, 1..) | (2, _))
}

fn placed(error: ParseError) -> JsError {
    JsError::new(&format!("{error}\n{}", error.excerpt()))
}

#[wasm_bindgen]
impl Outcome {
    /// Reads `input`, and does the task.
    ///
    /// # Errors
    /// With the command's message, and the place of bad text.
    #[wasm_bindgen(constructor)]
    pub fn new(task: Task, input: &str) -> Result<Self, JsError> {
        let format = Format::new();
        let hints: Vec<String>;
        let owned = |reading: Option<&[String]>| reading.into_iter().flatten().cloned().collect();
        let (text, json, reading, subject) = match task {
            Task::Solve => {
                let problem: Problem = input.parse().map_err(placed)?;
                let answer = problem.solve()?;
                let report = answer.report(&format)?;
                hints = [problem.notes(), answer.hints()].concat();
                (
                    report.to_string(),
                    serde_json::to_string(&report)?,
                    owned(problem.reading()),
                    Subject::Solutions((problem, answer).into()),
                )
            }
            Task::Topology => {
                let curves: Curves = input.parse().map_err(placed)?;
                hints = curves.notes().into();
                let shape = curves.analyse(&Analyser::new())?;
                let report = shape.report(&format);
                (
                    report.to_string(),
                    serde_json::to_string(&report)?,
                    owned(curves.reading()),
                    Subject::Curve(shape.into()),
                )
            }
            Task::Arrange => {
                let curves: Curves = input.parse().map_err(placed)?;
                hints = curves.notes().into();
                let cells = curves.arrange(&Arranger::new())?;
                let report = cells.report(&format);
                (
                    report.to_string(),
                    serde_json::to_string(&report)?,
                    owned(curves.reading()),
                    Subject::Cells(cells.into()),
                )
            }
        };
        Ok(Self { text, json, reading, hints, subject })
    }

    /// The picture in a view, `X0,X1,Y0,Y1`, or in one that shows every feature if that is blank.
    /// There is none unless there are two variables, or one or two parameters.
    ///
    /// # Errors
    /// If the view cannot be read, or the equations cannot be drawn.
    pub fn draw(&self, view: &str) -> Result<Option<String>, JsError> {
        let painter = if view.trim().is_empty() {
            Painter::new()
        } else {
            Painter::new().with_view(parse_view(view)?)
        };
        Ok(Some(match &self.subject {
            Subject::Solutions(solved) if !has_picture(&solved.1) => return Ok(None),
            Subject::Solutions(solved) => painter.solutions(&solved.0, &solved.1)?,
            Subject::Curve(shape) => painter.shape(shape)?,
            Subject::Cells(cells) => painter.subdivision(cells)?,
        }))
    }
}
