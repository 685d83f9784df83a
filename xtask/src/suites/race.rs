//! The `bivsolve` command against its peers. It is timed as a whole process, from reading the text
//! to printing boxes of 64 bits.

use std::env;
use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;

use bivsolve::{BPoly, UPoly};
use inputs::{Case, Pair};
use mpoly::MPoly;
use serde_json::Value;

use super::{Bench, race_cases};
use crate::answer::{Expected, Invariants, Point, same};
use crate::error::{Error, Fault, Result};
use crate::harness::{Harness, Timing};
use crate::peers::{Peer, process};
use crate::progress::Progress;
use crate::report::{Cell, MILLISECONDS, Table};
use crate::{files, machine};

const BITS: i64 = 64;
/// How long a peer may go on after the time of a faster one.
const GRACE: Duration = Duration::from_secs(1);

/// The result of one case.
struct Heat {
    name: String,
    count: usize,
    ours: Timing,
    peers: Vec<(Peer, Timing)>,
}

impl Heat {
    /// Times a peer, which is stopped soon after it has lost to an earlier one.
    fn with(
        mut self,
        peer: Peer,
        harness: &Harness,
        time: impl FnOnce(&Harness) -> Result<Timing>,
    ) -> Result<Self> {
        let lost = self.best_peer().seconds().map(|best| Duration::from_secs_f64(best) + GRACE);
        let limit = lost.map_or(harness.limit, |lost| lost.min(harness.limit));
        self.peers.push((peer, time(&Harness { limit, ..*harness })?));
        Ok(self)
    }

    /// The fastest right answer, or else a time limit that was passed.
    fn best_peer(&self) -> &Timing {
        let bound = |timing: &Timing| match timing {
            Timing::Over(limit) => *limit,
            other => other.seconds().unwrap_or(f64::INFINITY),
        };
        let timings = self.peers.iter().map(|(_, timing)| timing);
        timings.min_by(|a, b| bound(a).total_cmp(&bound(b))).unwrap_or(&Timing::Absent)
    }

    fn speed_up(&self) -> Cell {
        Cell::speed_up(self.best_peer(), &self.ours)
    }
}

struct Race<'a> {
    bench: &'a Bench<'a>,
    binary: PathBuf,
}

pub(super) fn tables(bench: &Bench<'_>) -> Result<Vec<Table>> {
    let (systems, curves) = (race_cases::systems(bench), race_cases::curves(bench));
    let (applied, polynomials) = (race_cases::applied(bench), race_cases::polynomials(bench));
    let total = systems.len() + applied.len() + polynomials.len() + curves.len();
    if total == 0 {
        return Err(Error::NoCases);
    }
    let race = Race { bench, binary: build_command()? };
    let progress = &mut Progress::new(total);
    Ok(vec![
        table("Systems", "solutions", &heats(progress, &systems, |case| race.system(case))?),
        table("Applied", "solutions", &heats(progress, &applied, |case| race.system(case))?),
        table("One variable", "roots", &heats(progress, &polynomials, |f| race.polynomial(f))?),
        table("Curves", "regions", &heats(progress, &curves, |case| race.curve(case))?),
    ])
}

fn heats<T>(
    progress: &mut Progress,
    cases: &[Case<T>],
    run: impl Fn(&Case<T>) -> Result<Heat>,
) -> Result<Vec<Heat>> {
    cases.iter().inspect(|case| progress.step(&case.name)).map(run).collect()
}

/// Builds the command beside this program, in the same profile.
fn build_command() -> Result<PathBuf> {
    let own = files::executable()?;
    let mut cargo = crate::tools::cargo("build");
    cargo.args(["--package", "bivsolve-cli", "--profile", &machine::profile()]);
    cargo.args(own.ancestors().nth(2).into_iter().flat_map(|to| ["--target-dir".as_ref(), to]));
    let status = cargo.status().map_err(Error::at("cargo"))?;
    let binary = own.with_file_name("bivsolve").with_extension(env::consts::EXE_EXTENSION);
    status.success().then_some(binary).ok_or(Error::Build)
}

fn points(answer: &Value) -> Option<Vec<Point>> {
    let point = |solution: &Value| {
        let coordinates = solution["approx"].as_array()?.iter().map(|c| Some(c.as_str()?.into()));
        let multiplicity = solution["multiplicity"].as_u64().map(|count| count as usize);
        Some(Point { coordinates: coordinates.collect::<Option<_>>()?, multiplicity })
    };
    answer["solutions"].as_array()?.iter().map(point).collect()
}

impl Race<'_> {
    fn ours(
        &self,
        name: &str,
        subcommand: &str,
        input: &str,
        check: impl Fn(&Value) -> std::result::Result<(), Fault>,
    ) -> Result<Timing> {
        let Bench { harness, peers, .. } = self.bench;
        let input = peers.scratch.file("ours.txt", input)?;
        let mut command = Command::new(&self.binary);
        command.args([subcommand, "--json", "--threads", "1", "-f"]).arg(&input);
        harness.repeat(|| match process::time(&mut command, &input, harness.limit)? {
            Timing::Done(run) => {
                let answer = serde_json::from_str(&run.kept).map_err(Fault::failed);
                answer.and_then(|answer| check(&answer)).map_err(|fault| fault.in_case(name))?;
                Ok(Timing::of(run.seconds))
            }
            Timing::Over(limit) => Ok(Timing::Over(limit)),
            _ => Err(Fault::failed("the command failed").in_case(name)),
        })
    }

    fn solve(&self, name: &str, input: &str, expected: &Expected) -> Result<Heat> {
        let ours = self.ours(name, "solve", input, |answer| {
            expected.check_points(points(answer).ok_or(Fault::failed("no list of solutions"))?)
        })?;
        Ok(Heat { name: name.into(), count: expected.count(), ours, peers: Vec::new() })
    }

    fn system(&self, Case { name, input }: &Case<Pair>) -> Result<Heat> {
        let Bench { harness, peers, .. } = self.bench;
        let expected = harness.untimed(name, || Expected::of_pair(input))?;
        let (count, pairs) = (expected.count(), std::slice::from_ref(input));
        self.solve(name, &format!("{}\n{}\n", input[0], input[1]), &expected)?
            .with(Peer::Msolve, harness, |harness| peers.msolve_pair(harness, input, BITS, count))?
            .with(Peer::Cgal, harness, |harness| peers.cgal_pairs(harness, pairs, count))
    }

    fn polynomial(&self, Case { name, input }: &Case<UPoly>) -> Result<Heat> {
        let Bench { harness, peers, .. } = self.bench;
        let expected = harness.untimed(name, || Expected::of_polynomial(input))?;
        let (count, all) = (expected.count(), expected.count_with_multiplicity());
        let equations = [MPoly::from(&BPoly::in_x(input.clone()))];
        self.solve(name, &input.to_string(), &expected)?
            .with(Peer::Flint, harness, |harness| peers.flint(harness, input, count))?
            .with(Peer::Pari, harness, |harness| peers.pari(harness, input, all))?
            .with(Peer::Msolve, harness, |harness| peers.msolve(harness, &equations, BITS, count))
    }

    fn curve(&self, Case { name, input }: &Case<BPoly>) -> Result<Heat> {
        let Bench { harness, peers, .. } = self.bench;
        let expected = harness.untimed(name, || Invariants::of_curve(&input.swap_variables()))?;
        let check = |answer: &Value| same(&Invariants::from_json(answer), &Some(expected));
        let ours = self.ours(name, "topology", &input.to_string(), check)?;
        Heat { name: name.clone(), count: expected.regions(), ours, peers: Vec::new() }.with(
            Peer::Cgal,
            harness,
            |harness| peers.cgal_topology(harness, input, expected),
        )
    }
}

fn table(name: &str, counted: &str, heats: &[Heat]) -> Table {
    let caption = "Milliseconds, and the speed-up over the fastest peer that counts right.";
    let mut table = Table::new(name, caption, "case");
    let time = |timing| Cell::time(timing, MILLISECONDS);
    for heat in heats {
        let mut cells = vec![(counted, Cell::Count(heat.count)), ("bivsolve", time(&heat.ours))];
        cells.extend(heat.peers.iter().map(|(peer, timing)| (peer.name(), time(timing))));
        table.row(&heat.name, cells.into_iter().chain([("speed-up", heat.speed_up())]));
    }
    if let Some(summary) = summary(heats) {
        table.note(summary);
    }
    table
}

/// The geometric mean and the least of the speed-ups. There is none if we passed a limit, as
/// leaving that case out would flatter us.
fn summary(heats: &[Heat]) -> Option<String> {
    heats.iter().try_for_each(|heat| heat.ours.run().map(drop))?;
    let ratio = |heat| match Heat::speed_up(heat) {
        Cell::Number(ratio) | Cell::Above(ratio) => Some((heat, ratio)),
        _ => None,
    };
    let ratios: Vec<(&Heat, f64)> = heats.iter().filter_map(ratio).collect();
    let (worst, _) = ratios.iter().min_by(|a, b| a.1.total_cmp(&b.1))?;
    let mean =
        (ratios.iter().map(|(_, ratio)| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
    let bounded = heats.iter().any(|heat| matches!(heat.speed_up(), Cell::Above(_)));
    let mean = if bounded { Cell::Above(mean) } else { Cell::Number(mean) };
    let (count, least, name) = (ratios.len(), worst.speed_up(), &worst.name);
    Some(format!("Geometric mean of {count} speed-ups: {mean}. The least: {least}, on {name}."))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn heat(ours: Timing, peers: [Timing; 2]) -> Heat {
        let peers = [Peer::Msolve, Peer::Cgal].into_iter().zip(peers).collect();
        Heat { name: "case".into(), count: 1, ours, peers }
    }

    #[test]
    fn the_mean_uses_the_fastest_right_peer_and_marks_bounds() {
        let wrong = || Timing::Failed("finds 0".into());
        let mut heats = vec![
            heat(Timing::of(1.0), [Timing::of(8.0), Timing::of(2.0)]),
            heat(Timing::of(1.0), [wrong(), Timing::Absent]),
            heat(Timing::of(1.0), [wrong(), Timing::Over(32.0)]),
        ];
        let expected = "Geometric mean of 2 speed-ups: > 8.00. The least: 2.00, on case.";
        assert_eq!(summary(&heats).as_deref(), Some(expected));
        heats.push(heat(Timing::Over(32.0), [Timing::of(1.0), wrong()]));
        assert_eq!(summary(&heats), None);
    }
}
