//! CGAL's bivariate algebraic kernel, through a driver that is compiled when first needed. The
//! driver times itself, so start-up and reading are left out.

use std::process::Command;
use std::{env, fs};

use bivsolve::BPoly;
use inputs::Pair;
use serde_json::Value;

use super::{Peer, Peers, Search, Verdict, by_count, process};
use crate::answer::Invariants;
use crate::error::{Error, Result};
use crate::files::{self, Scratch};
use crate::harness::{Harness, Timing};

const DRIVER: &str = include_str!("cgal_driver.cpp");
const INSTALL: &str = "`apt install g++ libcgal-dev libmpfi-dev`; CXX and CXXFLAGS are honoured";

fn compiler() -> Command {
    let mut command = Command::new(env::var_os("CXX").unwrap_or_else(|| "c++".into()));
    command.args(["-std=c++17", "-O2", "-DNDEBUG", "-DCGAL_USE_MPFI"]);
    command.args(env::var("CXXFLAGS").unwrap_or_default().split_whitespace());
    command
}

pub(super) fn find(scratch: &Scratch) -> Result<Search> {
    let probe = scratch.file("version.cpp", "#include <CGAL/version.h>\nCGAL_VERSION\n")?;
    let Some(version) = process::last_line(compiler().args(["-E", "-P"]).arg(probe)) else {
        return Ok(Err(INSTALL.into()));
    };
    let cache = files::cache()?;
    let program = cache.join("cgal_driver").with_extension(env::consts::EXE_EXTENSION);
    let stamp = cache.join("cgal_driver.stamp");
    let recipe = format!("{:?}\n{version}\n{DRIVER}", compiler());
    if !program.exists() || files::read(&stamp).ok().as_ref() != Some(&recipe) {
        eprintln!("Compiling the CGAL driver, once; that takes a minute or two.");
        let source = scratch.file("cgal_driver.cpp", DRIVER)?;
        let built = source.with_extension(env::consts::EXE_EXTENSION);
        let mut command = compiler();
        command.arg(&source).arg("-o").arg(&built).args(["-lmpfi", "-lmpfr", "-lgmp"]);
        let output = command.output().map_err(Error::at(command.get_program()))?;
        if !output.status.success() {
            files::write(&cache.join("cgal_driver.log"), &String::from_utf8_lossy(&output.stderr))?;
            return Ok(Err(format!("see xtask/cgal_driver.log in the target folder; {INSTALL}")));
        }
        fs::rename(built, &program).map_err(Error::at(&program))?;
        files::write(&stamp, &recipe)?;
    }
    Ok(Ok((program, version)))
}

fn terms(f: &BPoly) -> String {
    let terms: String = f.terms().map(|([i, j], c)| format!(" {i} {j} {c}")).collect();
    format!("{}{terms}\n", f.terms().count())
}

impl Peers {
    fn cgal(
        &self,
        harness: &Harness,
        mode: &str,
        input: &str,
        judge: impl Fn(&Value, f64) -> Verdict,
    ) -> Result<Timing> {
        let arguments = |command: &mut Command, _: &_| {
            command.arg(mode);
        };
        self.time(Peer::Cgal, harness, input, arguments, |run| {
            let answer: Value = serde_json::from_str(&run.kept).unwrap_or_default();
            judge(&answer, answer["seconds"].as_f64().ok_or("fails")?)
        })
    }

    /// Solves all `pairs`, which have `expected` real solutions between them.
    pub(crate) fn cgal_pairs(
        &self,
        harness: &Harness,
        pairs: &[Pair],
        expected: usize,
    ) -> Result<Timing> {
        let input: String = pairs.iter().flatten().map(terms).collect();
        self.cgal(harness, "pairs", &input, |answer, seconds| {
            by_count(answer["solutions"].as_u64().map(|count| count as usize), expected, seconds)
        })
    }

    /// Analyses a square-free curve.
    pub(crate) fn cgal_topology(
        &self,
        harness: &Harness,
        f: &BPoly,
        expected: Invariants,
    ) -> Result<Timing> {
        self.cgal(harness, "topology", &terms(f), |answer, seconds| {
            let right = Invariants::from_json(answer) == Some(expected);
            if right { Ok(seconds) } else { Err("differs".into()) }
        })
    }
}
