//! The flags of `intersect`. Their comments are the text of `--help`.

use clap::Args;

use super::Common;
use crate::failure::Failure;

pub(super) const NOTES: &str = "\
Examples:
  bivsolve intersect 'M0 0 C1 3 2 -2 3 1' 'M0 0.5 H3' --svg paths.svg
  bivsolve intersect 'M0 0 L2 2 V0 L0 2 Z' --json

A path is SVG path data without arcs; a file has one a line. One path alone is met with itself.
On each path, s or t is a segment's index plus its own parameter.

Exit codes: 0 answered, 2 refused, 4 timed out, 70 a bug.";

#[derive(Args)]
pub(crate) struct Intersect {
    #[command(flatten)]
    pub(crate) common: Common,
}

impl Intersect {
    pub(super) fn check(&self) -> Result<(), Failure> {
        let common = &self.common;
        if common.vars.is_some() || !common.parameters.is_empty() || common.coefficients.is_some() {
            return Err(Failure::refused(
                "--vars, --let and --coefficients are for equations, not paths",
            ));
        }
        common.check(&[], &[])
    }
}

/// Hides the flags that are about equations.
pub(super) fn without_equations(flag: clap::Arg) -> clap::Arg {
    match flag.get_id().as_str() {
        "equations" => flag.value_name("PATH").help("One path or two, as arguments"),
        "max_input" => flag.help("Size of the input [default: 64]"),
        "vars" | "parameters" | "coefficients" => flag.hide(true),
        name if name.starts_with("max_") => flag.hide(true),
        _ => flag,
    }
}
