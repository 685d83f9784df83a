//! `cargo xtask fixtures`: inputs from their definitions, with answers that several ways agree on.

use std::fs;
use std::path::{Path, PathBuf};

use bivsolve::{BPoly, BigRational, Method, Solver};
use inputs::{Case, Pair, paper, systems};
use serde_json::json;

use crate::answer::{Expected, Invariants, Point, points, same, same_count, same_list};
use crate::error::{Error, Fault, Result};
use crate::files;
use crate::progress::Progress;

const DIGITS: u32 = 30;
const DEGENERATE_SYSTEMS: usize = 12;
const GROUPS: [&str; 3] = ["paper", "degenerate", "curves"];
/// The methods that must confirm the general one.
const WITNESSES: [Method; 4] = [Method::Grid, Method::MRur, Method::GRur, Method::Lgp];

enum Definition {
    /// Two equations, and their count of solutions if the paper prints one.
    System(Pair, Option<usize>),
    Curve(BPoly),
}

/// Each fixture, with its path in the folder and no extension.
fn definitions() -> Vec<(String, Definition)> {
    let [systems, degenerate, curves] = GROUPS;
    let mut all = Vec::new();
    for paper::PaperSystem { name, pair, count, curve } in paper::systems() {
        if let Some(curve) = curve.filter(|_| name.starts_with('C')) {
            all.push((format!("{curves}/{name}"), Definition::Curve(curve)));
        }
        all.push((format!("{systems}/{name}"), Definition::System(pair, Some(count))));
    }
    for number in 1..=DEGENERATE_SYSTEMS {
        let case = Case::seeded(format!("{degenerate}/{number:02}"), systems::degenerate);
        all.push((case.name, Definition::System(case.input, None)));
    }
    all
}

fn agreed_points(pair: &Pair, count: Option<usize>) -> std::result::Result<Vec<Point>, Fault> {
    let solve = |method| Solver::new().with_method(method).solve(pair).map_err(Fault::failed);
    let solutions = solve(Method::General)?;
    count.map_or(Ok(()), |count| same_count(solutions.len(), count))?;
    Expected::of_pair(pair)?.check(&solutions)?;
    let agreed = points(&solutions, DIGITS);
    for method in WITNESSES {
        same_list(&points(&solve(method)?, DIGITS), &agreed)
            .map_err(|fault| Fault::failed(format!("{method:?}: {fault}")))?;
    }
    Ok(agreed)
}

/// Other coordinates give a curve other events and arcs, but the same invariants.
fn agreed_invariants(f: &BPoly) -> std::result::Result<Invariants, Fault> {
    let agreed = Invariants::of_curve(f)?;
    for moved in [f.swap_variables(), f.shear(&BigRational::from_integer(3.into()))] {
        same(&Invariants::of_curve(&moved)?, &agreed)?;
    }
    Ok(agreed)
}

impl Definition {
    /// The input and its answer.
    fn texts(&self) -> std::result::Result<[String; 2], Fault> {
        match self {
            Self::System(pair @ [f, g], count) => {
                let line = |point: Point| {
                    let (at, multiplicity) = (json!(point.coordinates), json!(point.multiplicity));
                    format!("\n  {{\"approx\": {at}, \"multiplicity\": {multiplicity}}}")
                };
                let lines: Vec<_> = agreed_points(pair, *count)?.into_iter().map(line).collect();
                Ok([format!("{f}\n{g}\n"), format!("{{\"solutions\": [{}\n]}}\n", lines.join(","))])
            }
            Self::Curve(f) => Ok([format!("{f}\n"), agreed_invariants(f)?.to_json() + "\n"]),
        }
    }
}

/// Nothing is written until every answer is agreed.
pub(crate) fn run(check: bool) -> Result<()> {
    let folder = files::workspace().join("fixtures");
    let definitions = definitions();
    let mut progress = Progress::new(definitions.len());
    let mut wanted = Vec::new();
    for (name, definition) in definitions {
        progress.step(&name);
        let texts = definition.texts().map_err(|fault| fault.in_case(&name))?;
        let paths = ["txt", "json"].map(|kind| folder.join(&name).with_extension(kind));
        wanted.extend(paths.into_iter().zip(texts));
    }
    drop(progress);
    let (total, written) = (wanted.len(), store(&folder, wanted, check)?);
    files::print(&format!("{total} files are up to date; {written} were written\n"))
}

/// Writes the files that differ and counts them, or under `check` names them.
fn store(folder: &Path, mut wanted: Vec<(PathBuf, String)>, check: bool) -> Result<usize> {
    let mut stray = Vec::new();
    for group in GROUPS.map(|group| folder.join(group)).iter().filter(|group| group.exists()) {
        stray.extend(files::list(group)?);
    }
    let hidden =
        |path: &Path| path.file_name().is_some_and(|name| name.as_encoded_bytes()[0] == b'.');
    stray.retain(|path| !hidden(path) && wanted.iter().all(|(known, _)| known != path));
    wanted.retain(|(path, text)| fs::read(path).ok().as_deref() != Some(text.as_bytes()));
    if check && !wanted.is_empty() {
        return Err(Error::Stale(wanted.into_iter().map(|(path, _)| path).collect()));
    }
    for (path, text) in &wanted {
        path.parent().map_or(Ok(()), fs::create_dir_all).map_err(Error::at(path))?;
        files::write(path, text)?;
    }
    if stray.is_empty() { Ok(wanted.len()) } else { Err(Error::Stray(stray)) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_answer_with_another_count_than_the_papers_is_refused() {
        let paper::PaperSystem { pair, count, .. } = paper::systems().swap_remove(0);
        assert!(matches!(agreed_points(&pair, Some(count + 1)), Err(Fault::Count { .. })));
    }

    #[test]
    fn the_check_names_stale_and_stray_files_and_writes_nothing() {
        let scratch = files::Scratch::inside(&std::env::temp_dir()).unwrap();
        let folder = scratch.file("marker", "").unwrap().with_file_name("fixtures");
        let [a, b] = ["paper/a.txt", "paper/b.txt"].map(|name| folder.join(name));
        let wanted = |text: &str| vec![(a.clone(), "a".into()), (b.clone(), text.into())];
        assert_eq!(store(&folder, wanted("old"), false).unwrap(), 2);
        let stale = store(&folder, wanted("new"), true);
        assert!(matches!(stale, Err(Error::Stale(paths)) if paths == [b.clone()]));
        assert_eq!(store(&folder, wanted("old"), true).unwrap(), 0);
        let stray = store(&folder, vec![(a, "a".into())], true);
        assert!(matches!(stray, Err(Error::Stray(paths)) if paths == [b]));
    }
}
