//! PARI/GP's `polrootsreal`. Timed as a whole process.

use bivsolve::UPoly;

use super::{Peer, Peers, Search, by_count, program};
use crate::error::Result;
use crate::harness::{Harness, Timing};

pub(super) fn find() -> Search {
    program("BIVSOLVE_GP", "gp", "--version-short", "`apt install pari-gp` or `brew install pari`")
}

impl Peers {
    /// Asks for 64 bits of each real root. `expected` counts them with multiplicity.
    pub(crate) fn pari(&self, harness: &Harness, f: &UPoly, expected: usize) -> Result<Timing> {
        self.time(
            Peer::Pari,
            harness,
            &format!("default(realbitprecision, 64);\nprint(#polrootsreal({f}))\n"),
            |command, _| {
                command.args(["-q", "-f", "-D", "parisizemax=4G", "-D", "nbthreads=1"]);
            },
            |run| by_count(run.kept.trim().parse().ok(), expected, run.seconds),
        )
    }
}
