//! The intersections of paths as a summary with tables, or in serde's form.

use std::fmt;

use context::{CompactSort, Phase, par_map_if, phase};
use serde::Serialize;

use super::Format;
use super::point::Printed;
use super::table::{counted, write_table};
use crate::{Coordinate, Encounter, RealAlgebraic};

/// Intersections from which their exact numbers are found side by side.
const PARALLEL_POINTS: usize = 16;

/// An [`Encounter`] in a [`Format`]. It displays as the command's table, and serialises as its JSON.
#[derive(Clone, Debug, Serialize)]
pub struct EncounterReport {
    #[serde(skip)]
    paths: usize,
    #[serde(skip)]
    exact: bool,
    variables: [&'static str; 2],
    equations: usize,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    notes: Vec<String>,
    solutions: Vec<Row>,
    overlaps: Vec<Stretch>,
}

#[derive(Clone, Debug, Serialize)]
struct Row {
    #[serde(flatten)]
    positions: Printed,
    multiplicity: Option<usize>,
    point: Printed,
    segments: [usize; 2],
    crosses: bool,
}

#[derive(Clone, Debug, Serialize)]
struct Stretch {
    start: Printed,
    end: Printed,
}

impl Encounter {
    /// Finds the exact numbers, and refines them as far as `format` asks.
    pub fn report(&self, format: &Format) -> EncounterReport {
        let hits = self.intersections().points();
        let exact = |hit: &bezier::Intersection| (hit.positions(), hit.exact_point());
        let exact =
            phase(Phase::Lifting, || par_map_if(hits.len() >= PARALLEL_POINTS, hits, exact));
        // The end of one subpath has the position of the next one's start.
        let mut distinct = Vec::from_iter(exact.iter().map(|(positions, _)| positions.clone()));
        distinct.compact_sort();
        distinct.dedup();
        let boxed = printed(&distinct, ["s", "t"], format);
        let alone = |pair, names| printed(&[pair], names, format).swap_remove(0);
        let row = |(hit, (positions, point)): (&bezier::Intersection, _)| Row {
            positions: boxed[distinct.binary_search(&positions).expect("it was listed")].clone(),
            multiplicity: hit.multiplicity(),
            point: alone(point, ["x", "y"]),
            segments: hit.segments(),
            crosses: hit.crosses(),
        };
        let stretch = |overlap: &bezier::Overlap| {
            let [[s0, s1], [t0, t1]] = overlap.ranges();
            Stretch { start: alone([s0, t0], ["s", "t"]), end: alone([s1, t1], ["s", "t"]) }
        };
        EncounterReport {
            paths: self.paths().len(),
            exact: format.exact,
            variables: ["s", "t"],
            equations: 2,
            notes: self.notes(),
            solutions: hits.iter().zip(exact).map(row).collect(),
            overlaps: self.intersections().overlaps().iter().map(stretch).collect(),
        }
    }
}

fn printed(pairs: &[[RealAlgebraic; 2]], names: [&str; 2], format: &Format) -> Vec<Printed> {
    let points = Vec::from_iter(pairs.iter().map(|pair| pair.clone().map(Coordinate::from)));
    let points = Vec::from_iter(points.iter().map(|point| &point[..]));
    Printed::all(&points, &names.map(String::from), format).expect("no chain holds these numbers")
}

impl fmt::Display for EncounterReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let noun = if self.paths == 1 { "self-intersection" } else { "intersection" };
        let mut text =
            format!("{}: {}", counted(self.paths, "path"), counted(self.solutions.len(), noun));
        if !self.overlaps.is_empty() {
            text += &format!(" and {}", counted(self.overlaps.len(), "overlap"));
        }
        text.push('\n');
        let mut header =
            Vec::from(["s", "t", "x", "y", "multiplicity", "contact"].map(String::from));
        header.extend(
            ["s", "t", "x", "y"]
                .iter()
                .filter(|_| self.exact)
                .map(|name| format!("polynomial of {name}")),
        );
        let row = |row: &Row| {
            let multiplicity = row.multiplicity.map_or("-".into(), |count| count.to_string());
            let kind = [multiplicity, if row.crosses { "cross" } else { "touch" }.into()];
            let polynomials = row.positions.polynomials().chain(row.point.polynomials());
            [&row.positions.approx[..], &row.point.approx, &kind]
                .concat()
                .into_iter()
                .chain(polynomials)
                .collect()
        };
        let stretch = |Stretch { start, end }: &Stretch| {
            [0, 1].iter().flat_map(|&k| [start.approx[k].clone(), end.approx[k].clone()]).collect()
        };
        let ranges = ["s from", "to", "t from", "to"].map(String::from).into();
        let tables: [(_, Vec<Vec<String>>); 2] = [
            (header, self.solutions.iter().map(row).collect()),
            (ranges, self.overlaps.iter().map(stretch).collect()),
        ];
        for (header, rows) in tables.iter().filter(|(_, rows)| !rows.is_empty()) {
            text.push('\n');
            write_table(&mut text, header, rows);
        }
        f.write_str(&text)
    }
}
