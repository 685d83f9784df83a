//! The measurements of each system.

use bivsolve::BigRational;
use inputs::Pair;
use inputs::paper::{PaperSystem, systems};
use topology::Topology;

use super::{Bench, Contender, Setup};
use crate::answer::{Expected, Invariants, same, same_count};
use crate::error::{Fault, Result};
use crate::harness::Timing;
use crate::progress::Progress;
use crate::report::{Cell, MILLISECONDS};

/// The first slopes that M_RUR tries, so that all three solvers meet like systems.
const SLOPES: [i64; 6] = [0, 2, -5, 9, -15, 24];
/// The accuracy asked of msolve.
const BITS: i64 = 64;

pub(super) struct Row {
    pub(super) system: PaperSystem,
    pub(super) slope: i64,
    timings: Vec<(Contender, Timing)>,
}

impl Row {
    pub(super) fn timing(&self, contender: Contender) -> &Timing {
        let found = self.timings.iter().find(|(measured, _)| *measured == contender);
        found.map_or(&Timing::Absent, |(_, timing)| timing)
    }

    pub(super) fn milliseconds(&self, contender: Contender) -> Cell {
        Cell::time(self.timing(contender), MILLISECONDS)
    }
}

fn shear(pair: &Pair, slope: i64) -> Pair {
    pair.each_ref().map(|f| f.shear(&BigRational::from_integer(slope.into())))
}

/// The first slope that leaves both leading coefficients constant, and tells apart as many complex
/// solutions as any other.
fn generic_slope(pair: &Pair) -> i64 {
    let abscissae = |&slope: &i64| {
        let [f, g] = shear(pair, slope);
        let monic = f.leading().is_constant() && g.leading().is_constant();
        monic.then(|| prs::resultant(&f, &g).square_free_part().degree())
    };
    SLOPES.into_iter().rev().max_by_key(abscissae).unwrap_or(0)
}

pub(super) fn measure(bench: &Bench<'_>, contenders: &[Contender]) -> Result<Vec<Row>> {
    // The paper leaves W5 out, as it is C5 again.
    let mut systems = systems();
    systems.retain(|system| system.name != "W5" && bench.wants(&system.name));
    let mut progress = Progress::new(systems.len() * contenders.len());
    let row = |system: PaperSystem| {
        let slope = generic_slope(&system.pair);
        let inputs = Inputs::new(bench, &system, slope)?;
        let mut timings = Vec::new();
        for &contender in contenders {
            progress.step(&format!("{} by {}", system.name, contender.name()));
            timings.push((contender, inputs.time(contender)?));
        }
        Ok(Row { system, slope, timings })
    };
    systems.into_iter().map(row).collect()
}

/// A system as it is and sheared, with the answers that are expected.
struct Inputs<'a> {
    bench: &'a Bench<'a>,
    system: &'a PaperSystem,
    frames: [(Pair, Expected); 2],
}

impl<'a> Inputs<'a> {
    fn new(bench: &'a Bench<'a>, system: &'a PaperSystem, slope: i64) -> Result<Self> {
        let frame = |slope| {
            bench.harness.untimed(&system.name, || {
                let pair = shear(&system.pair, slope);
                let expected = Expected::of_pair(&pair)?;
                same_count(expected.count(), system.count).map(|()| (pair, expected))
            })
        };
        Ok(Self { bench, system, frames: [frame(0)?, frame(slope)?] })
    }

    fn time(&self, contender: Contender) -> Result<Timing> {
        let (Bench { harness, peers, .. }, system) = (self.bench, self.system);
        let curve = match (contender, &system.curve) {
            (Contender::Solver(setup), _) => return self.solve(setup),
            (Contender::Msolve, _) => {
                return peers.msolve_pair(harness, &system.pair, BITS, system.count);
            }
            (_, None) => return Ok(Timing::Absent),
            (_, Some(curve)) => curve,
        };
        let case = format!("the curve of {}", system.name);
        let expected = harness.untimed(&case, || Invariants::of_curve(&curve.swap_variables()))?;
        if contender == Contender::Cgal {
            return peers.cgal_topology(harness, curve, expected);
        }
        harness.time(
            &case,
            || Topology::new(curve).map_err(Fault::failed),
            |found| same(&Invariants::new(&found?), &expected),
        )
    }

    fn solve(&self, setup: Setup) -> Result<Timing> {
        let (pair, expected) = &self.frames[usize::from(setup.sheared)];
        let bare = expected.without_multiplicities();
        let expected = if setup.multiplicities { expected } else { &bare };
        let solver = setup.solver();
        self.bench.harness.time(
            &format!("{} by {setup:?}", self.system.name),
            || solver.solve(pair).map_err(Fault::failed),
            |found| expected.check(&found?),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::generic_slope;

    #[test]
    fn only_special_position_is_sheared() {
        let slope = |texts: [&str; 2]| generic_slope(&texts.map(|text| text.parse().unwrap()));
        assert_eq!(slope(["x^2 + y^2 - 4", "x - y"]), 0);
        assert_eq!(slope(["x^2 + y^2 - 4", "y^2 - x"]), 2);
        assert_eq!(slope(["x*y - 1", "x - y"]), 2);
    }
}
