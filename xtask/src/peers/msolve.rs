//! msolve: Groebner bases and a rational parametrisation. Timed as a whole process.

use inputs::Pair;
use mpoly::MPoly;

use super::{Peer, Peers, Search, by_count, program};
use crate::error::Result;
use crate::harness::{Harness, Timing};

pub(super) fn find() -> Search {
    program("BIVSOLVE_MSOLVE", "msolve", "-V", "install 0.10 or later from https://msolve.lip6.fr")
}

/// The number of boxes in `[0, [1, [box, ...]]]:`, or none for `[-1]:`. Other answers mean
/// infinitely many solutions.
fn count(output: &str) -> Option<usize> {
    const BOX_DEPTH: i32 = 4;
    let output: String = output.split_whitespace().collect();
    if !(output.starts_with("[0,") && output.ends_with("]:") || output == "[-1]:") {
        return None;
    }
    let mut depth = 0;
    let opens_box = |&c: &char| {
        depth += i32::from(c == '[') - i32::from(c == ']');
        c == '[' && depth == BOX_DEPTH
    };
    Some(output.chars().filter(opens_box).count())
}

impl Peers {
    /// Asks for `bits` of each of the `expected` real solutions.
    pub(crate) fn msolve(
        &self,
        harness: &Harness,
        equations: &[MPoly],
        bits: i64,
        expected: usize,
    ) -> Result<Timing> {
        let last = equations.iter().filter_map(MPoly::main_variable).max().unwrap_or(0);
        let names: Vec<String> = (0..=last).map(|index| format!("v{index}")).collect();
        let text = |f: &MPoly| f.display(&names).to_string().replace(' ', "");
        let body: Vec<String> = equations.iter().map(text).collect();
        self.time(
            Peer::Msolve,
            harness,
            &format!("{}\n0\n{}\n", names.join(","), body.join(",\n")),
            |command, input| {
                command.args(["-t", "1", "-p", &bits.to_string(), "-f"]).arg(input);
            },
            |run| by_count(count(&run.kept), expected, run.seconds),
        )
    }

    pub(crate) fn msolve_pair(
        &self,
        harness: &Harness,
        pair: &Pair,
        bits: i64,
        expected: usize,
    ) -> Result<Timing> {
        self.msolve(harness, &pair.each_ref().map(MPoly::from), bits, expected)
    }

    /// A note on how much of each time is not solving, if msolve is there.
    pub(crate) fn msolve_start_up(&self, harness: &Harness) -> Result<Option<String>> {
        let lines = [0, 1].map(|k| MPoly::variable(k) - MPoly::constant(1));
        let seconds = self.msolve(harness, &lines, 64, 1)?.seconds();
        Ok(seconds.map(|seconds| {
            format!(
                "msolve is timed as a whole process and our library is not: msolve takes {:.1} ms \
                 to intersect two lines.",
                seconds * 1e3
            )
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::count;

    #[test]
    fn boxes_are_counted() {
        assert_eq!(
            count("[0, [1,\n[[[-3 / 2^1, -1], [0, 0]], [[1, 3 / 2^1], [0, 0]]]\n]]:"),
            Some(2)
        );
        assert_eq!(count("[0, [1,\n[]\n]]:\n"), Some(0));
        assert_eq!(count("[-1]:\n"), Some(0));
        assert_eq!(count("[1, 2, -1, []]:"), None);
        assert_eq!(count("[0, [1, [[[1, "), None);
    }
}
