//! FLINT's real roots, from python-flint's wheel. Timed inside the process.

use std::env;
use std::path::PathBuf;
use std::process::Command;

use bivsolve::UPoly;

use super::{Peer, Peers, Search, by_count, process};
use crate::error::Result;
use crate::harness::{Harness, Timing};

const DRIVER: &str = include_str!("flint_driver.py");

pub(super) fn find() -> Search {
    let python = PathBuf::from(env::var_os("BIVSOLVE_PYTHON").unwrap_or_else(|| "python3".into()));
    let version = process::last_line(Command::new(&python).args(["-c", DRIVER, "version"]));
    let advice =
        "`pip install 'python-flint>=0.9'` for `python3`, or for the one in BIVSOLVE_PYTHON";
    Ok((python, version.ok_or(advice)?))
}

impl Peers {
    /// Asks for 64 bits of each real root. `expected` counts the distinct ones.
    pub(crate) fn flint(&self, harness: &Harness, f: &UPoly, expected: usize) -> Result<Timing> {
        let input = Vec::from_iter(f.coefficients().iter().map(ToString::to_string)).join(" ");
        self.time(
            Peer::Flint,
            harness,
            &input,
            |command, _| _ = command.args(["-c", DRIVER]),
            |run| {
                let (count, seconds) = run.kept.trim().split_once(' ').ok_or("fails")?;
                by_count(count.parse().ok(), expected, seconds.parse().map_err(|_| "fails")?)
            },
        )
    }
}
