//! From formulas with quotients, roots and irrational constants to polynomials.
//!
//! The parser leaves each such part as an atom: a further variable with a definition.

mod atoms;
mod constants;
mod cuts;
mod formulas;
mod fraction;
mod logic;
mod norm;
mod numbers;
mod objective;
mod rewrite;
mod system;
mod text;

pub(crate) use atoms::{argument, is_by_place, is_switch, is_within, reached, with_argument};
pub(crate) use constants::{Constants, SMALL_FIELD};
pub(crate) use cuts::Cutter;
pub(crate) use formulas::{Clause, Comparison, Formulas};
pub(crate) use logic::Translator;
pub(crate) use numbers::Coefficients;
pub(crate) use objective::Objective;
pub(crate) use rewrite::over;
pub(crate) use system::Lowered;
pub(crate) use text::atom_names;
