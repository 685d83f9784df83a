//! Z3 and QEPCAD B, on conditions that some values must meet. Both are timed as whole processes.

use std::process::Command;

use mpoly::{Condition, MPoly, Relation, Sign};

use super::{Peer, Peers, Search, process, program};
use crate::error::Result;
use crate::harness::{Harness, Timing};

/// The words of memory that QEPCAD starts with. It gives up when they run out.
const QEPCAD_MEMORY: &str = "+N8000000";

/// Whether the variables from `free` on can meet all `conditions`.
pub(crate) struct Existence {
    pub(crate) names: Vec<String>,
    pub(crate) free: usize,
    pub(crate) conditions: Vec<Condition>,
}

pub(super) fn find_z3() -> Search {
    let (path, version) = program("BIVSOLVE_Z3", "z3", "--version", "`pip install z3-solver`")?;
    Ok((path, version.split_whitespace().nth(2).unwrap_or(&version).into()))
}

pub(super) fn find_qepcad() -> Search {
    let path = std::env::var_os("BIVSOLVE_QEPCAD").unwrap_or_else(|| "qepcad".into());
    let version = process::last_line(Command::new(&path).arg("-v"));
    let advice = "`apt install qepcad`; then put `qepcad` on PATH, or its path in BIVSOLVE_QEPCAD";
    let version = version.ok_or(advice)?;
    Ok((
        path.into(),
        version
            .split_whitespace()
            .skip_while(|&word| word != "B")
            .nth(1)
            .unwrap_or_default()
            .trim_end_matches(',')
            .into(),
    ))
}

fn prefix_form(f: &MPoly, names: &[String]) -> String {
    let term = |(monomial, value): (&mpoly::Monomial, &mpoly::BigInt)| {
        let size = value.magnitude();
        let number =
            if value.sign() == Sign::Minus { format!("(- {size})") } else { size.to_string() };
        let powers = names.iter().zip(monomial.exponents());
        let factors = powers.map(|(name, &exponent)| format!(" {name}").repeat(exponent as usize));
        format!(" (* 1 {number}{})", String::from_iter(factors))
    };
    format!("(+ 0{})", String::from_iter(f.terms().map(term)))
}

fn assertions(question: &Existence) -> String {
    let mut script = String::from("(set-logic QF_NRA)\n");
    script.extend(question.names.iter().map(|name| format!("(declare-const {name} Real)\n")));
    for condition in &question.conditions {
        let relation = match condition.relation() {
            Relation::NotEqual => "distinct".into(),
            other => other.to_string(),
        };
        let side = prefix_form(condition.polynomial(), &question.names);
        script += &format!("(assert ({relation} {side} 0))\n");
    }
    script
}

impl Peers {
    /// A sentence, whose truth is `expected`.
    pub(crate) fn z3(
        &self,
        harness: &Harness,
        question: &Existence,
        expected: bool,
    ) -> Result<Timing> {
        self.z3_script(harness, &assertions(question), if expected { "sat" } else { "unsat" })
    }

    /// The least value of a `variable`, where the conditions can be met.
    pub(crate) fn z3_minimum(
        &self,
        harness: &Harness,
        question: &Existence,
        variable: &str,
    ) -> Result<Timing> {
        self.z3_script(harness, &format!("{}(minimize {variable})\n", assertions(question)), "sat")
    }

    fn z3_script(&self, harness: &Harness, script: &str, verdict: &str) -> Result<Timing> {
        self.time(
            Peer::Z3,
            harness,
            &format!("{script}(check-sat)\n"),
            |command, input| {
                command.arg("-smt2").arg(input);
            },
            |run| (run.kept.trim() == verdict).then_some(run.seconds).ok_or("fails".into()),
        )
    }

    /// The truth of a sentence must be the `expected` one. A formula is taken on trust.
    pub(crate) fn qepcad(
        &self,
        harness: &Harness,
        question: &Existence,
        expected: Option<bool>,
    ) -> Result<Timing> {
        let Existence { names, free, conditions } = question;
        let condition = |own: &Condition| {
            let relation = own.relation().to_string().replace("!=", "/=");
            format!(
                "{} {relation} 0",
                own.polynomial().display(names).to_string().replace('*', " ")
            )
        };
        let quantifiers =
            String::from_iter(names[*free..].iter().map(|name| format!("(E {name})")));
        let body = Vec::from_iter(conditions.iter().map(condition)).join(" /\\ ");
        let verdict = expected.map_or("", |truth| if truth { "TRUE" } else { "FALSE" });
        self.time(
            Peer::Qepcad,
            harness,
            &format!("[]\n({})\n{free}\n{quantifiers}[{body}].\nfinish\n", names.join(",")),
            |command, _| {
                command.args(["-noecho", QEPCAD_MEMORY]);
            },
            |run| {
                let formula = run
                    .kept
                    .split_once("quantifier-free formula:")
                    .map(|(_, rest)| rest.trim_start());
                formula
                    .filter(|text| text.starts_with(verdict))
                    .map(|_| run.seconds)
                    .ok_or("fails".into())
            },
        )
    }
}
