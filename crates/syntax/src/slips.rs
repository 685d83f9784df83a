//! Guesses at why a system has more variables than its writer meant.

use crate::{Step, Tree};

/// Letters that other programs take for constants.
const CONSTANTS: [(&str, &str); 6] = [
    ("E", "Euler's number, which is not algebraic"),
    ("e", "Euler's number, which is not algebraic"),
    ("I", "the imaginary unit; coefficients are real"),
    ("i", "the imaginary unit; coefficients are real"),
    ("j", "the imaginary unit; coefficients are real"),
    ("im", "the imaginary unit; coefficients are real"),
];

/// A sentence on each variable that starts or ends with another, or with a `known` name, and is
/// not known itself. Subscripts and further digits, as in `x_1` and `x10`, plainly make a new name.
pub(crate) fn glued_names(variables: &[String], known: &[String]) -> Vec<String> {
    let note = |name: &String| {
        let product = variables.iter().chain(known).find_map(|other| {
            let is_numbered = other.ends_with(|c: char| c.is_ascii_digit());
            let starts_factor = |c: char| c.is_alphabetic() || (c.is_ascii_digit() && !is_numbered);
            let sign = |rest: &str| if rest.parse::<u32>().is_ok() { '^' } else { '*' };
            match (name.strip_prefix(other), name.strip_suffix(other)) {
                (Some(rest), _) if rest.starts_with(starts_factor) => {
                    Some(format!("{other}{}{rest}", sign(rest)))
                }
                (_, Some(rest)) if rest.ends_with(char::is_alphanumeric) => {
                    Some(format!("{rest}*{other}"))
                }
                _ => None,
            }
        })?;
        Some(format!("`{name}` was read as one variable; otherwise write `{product}`"))
    };
    variables
        .iter()
        .filter(|name| name.len() > 1 && !known.contains(name))
        .filter_map(note)
        .collect()
}

/// A sentence on `name`, which is among `variables`, if other programs take it for a constant.
pub(crate) fn constant_slip(name: &str, variables: &[String]) -> Option<String> {
    let (_, constant) = CONSTANTS.iter().find(|(letter, _)| *letter == name)?;
    // In `a, b, c, d, e` the letter is one of a run.
    let in_run =
        name.bytes().all(|letter| variables.iter().any(|own| own.as_bytes() == [letter - 1]));
    (!in_run).then(|| format!("`{name}` was read as a variable, not as {constant}"))
}

impl Tree<'_> {
    /// A sentence on each variable that looks like a slip. They are worth showing when a system
    /// turns out to have infinitely many solutions.
    pub fn slips(&self) -> Vec<String> {
        let has = |name: &str| self.variables.iter().any(|variable| variable == name);
        let labels = self.labels();
        let slip = |(index, name): (usize, &String)| {
            let (lower, stem) =
                (name.to_lowercase(), name.trim_end_matches(|c: char| c.is_ascii_digit()));
            if lower != *name && has(&lower) {
                Some(format!("`{name}` and `{lower}` were read as two variables"))
            } else if let Some(slip) = constant_slip(name, &self.variables) {
                Some(slip)
            } else if labels.contains(&index) {
                Some(format!(
                    "`{name}` was read as a variable; if it only names an equation, write `{name} := …`"
                ))
            } else {
                let power = &name[stem.len()..];
                (has(stem) && matches!(power, "2" | "3" | "4")).then(|| {
                    format!(
                        "`{name}` was read as a variable of its own; a power is `{stem}^{power}`"
                    )
                })
            }
        };
        self.variables.iter().enumerate().filter_map(slip).collect()
    }

    /// The variables, other than coordinates, that occur just once, as a whole left side.
    fn labels(&self) -> Vec<usize> {
        let mut heads: Vec<usize> = Vec::new();
        for statement in &self.statements {
            if let [_, name, _, _, side, ..] = self.nodes(statement)
                && let (Step::Variable(index), Step::Side) = (name.step, side.step)
                && !self.variables[index as usize].starts_with(['x', 'y', 'z'])
            {
                heads.push(index as usize);
            }
        }
        let mut counts = vec![0usize; self.variables.len()];
        for node in self.nodes.iter().take_while(|_| !heads.is_empty()) {
            if let Step::Variable(index) = node.step {
                counts[index as usize] += 1;
            }
        }
        heads.retain(|&index| counts[index] == 1);
        heads
    }
}
