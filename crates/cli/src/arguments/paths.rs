//! The flags of `intersect`. Their comments are the text of `--help`.

use std::path::{Path, PathBuf};

use clap::Args;

use super::Common;
use crate::failure::Failure;

pub(super) const NOTES: &str = "\
Examples:
  bivsolve intersect 'M0 0 C1 3 2 -2 3 1' 'M0 0.5 H3' --svg paths.svg
  bivsolve intersect 'M0 0 L2 2 V0 L0 2 Z' --json
  bivsolve intersect 'M0 0 H4 A2 2 0 0 1 4 4 L1 -1' --close --svg icon.svg --y-down
  bivsolve intersect --batch glyphs.txt --json

A path is SVG path data; a file has one a line. One path alone is met with itself.
A line of a batch has one path, or two with a semicolon between them.
On each path, s or t is a segment's index plus its own parameter.

Exit codes: 0 answered, 2 refused, 4 timed out, 70 a bug.";

#[derive(Args)]
#[command(next_help_heading = "Paths")]
pub(crate) struct Intersect {
    /// Close every subpath, as filling does
    #[arg(long)]
    pub(crate) close: bool,
    /// Intersect each line of a file: a path, or a pair
    #[arg(long, value_name = "FILE")]
    batch: Vec<PathBuf>,
    #[command(flatten)]
    pub(crate) common: Common,
    /// Draw y downwards, as SVG does
    #[arg(long, help_heading = "Picture")]
    pub(crate) y_down: bool,
}

impl Intersect {
    pub(crate) fn batch(&self) -> Option<&Path> {
        self.batch.first().map(PathBuf::as_path)
    }

    pub(super) fn check(&self) -> Result<(), Failure> {
        let common = &self.common;
        if common.vars.is_some() || !common.parameters.is_empty() || common.coefficients.is_some() {
            return Err(Failure::refused(
                "--vars, --let and --coefficients are for equations, not paths",
            ));
        } else if self.batch().is_some() && common.svg().is_some() {
            return Err(Failure::refused("--svg draws one path or pair, not a batch"));
        } else if self.y_down && common.svg().is_none() {
            return Err(Failure::refused("--y-down needs --svg"));
        }
        common.check(&self.batch, &[])
    }
}

/// Hides the flags that are about equations.
pub(super) fn without_equations(flag: clap::Arg) -> clap::Arg {
    match flag.get_id().as_str() {
        "equations" => flag.value_name("PATH").help("One path or two, as arguments"),
        "max_input" => flag,
        "vars" | "parameters" | "coefficients" => flag.hide(true),
        name if name.starts_with("max_") => flag.hide(true),
        _ => flag,
    }
}
