//! The page's solver: text in, and the command's table, JSON and picture out. The page itself is in
//! `site/`, and `cargo xtask web` joins the two.

mod motion;
mod question;

use picture::{Painter, parse_view};
use problem::{Answer, Format};
use question::Subject;
use wasm_bindgen::prelude::{JsError, wasm_bindgen};

pub use motion::moved;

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
    /// How the text was read, likely slips in it, and what the table means.
    #[wasm_bindgen(readonly)]
    pub notes: Vec<String>,
    subject: Subject,
}

fn has_picture(answer: &Answer) -> bool {
    matches!((answer.parameters().len(), answer.variables().len()), (0, 1 | 2) | (1, 1..) | (2, _))
}

#[wasm_bindgen]
impl Outcome {
    /// Reads `input`, and answers the question that it asks.
    ///
    /// # Errors
    /// With the command's message, and on further lines the place of bad text.
    #[wasm_bindgen(constructor)]
    pub fn new(input: &str) -> Result<Self, JsError> {
        let (subject, notes) = question::answer(input).map_err(|e| JsError::new(&e.to_string()))?;
        let format = &Format::new();
        let (text, json) = match &subject {
            Subject::Solutions(solved) => printed(&solved.1.report(format)?),
            Subject::Curve(shape) => printed(&shape.report(format)),
            Subject::Cells(cells) => printed(&cells.report(format)),
            Subject::Paths(paths) => printed(&paths.report(format)),
        }?;
        Ok(Self { text, json, notes, subject })
    }

    /// What the command prints with `--exact`, which may take far longer than the answer did. There
    /// is none past a limit.
    pub fn exact_text(&self) -> Option<String> {
        let format = &Format::new().for_text().with_exact(true);
        Some(match &self.subject {
            Subject::Solutions(solved) => solved.1.report(format).ok()?.to_string(),
            Subject::Curve(shape) => shape.report(format).to_string(),
            Subject::Cells(_) => return None,
            Subject::Paths(paths) => paths.report(format).to_string(),
        })
    }

    /// The picture in a view, `X0,X1,Y0,Y1`, or in one that shows every feature if that is blank.
    /// There is none beyond two variables, unless there are one or two parameters.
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
            Subject::Paths(paths) => painter.encounter(paths),
        }))
    }
}

/// A report as text and as JSON.
fn printed(report: &(impl ToString + serde::Serialize)) -> serde_json::Result<(String, String)> {
    Ok((report.to_string(), serde_json::to_string(report)?))
}
