//! The solutions of a problem as a summary with a table, or in serde's form.

use std::collections::HashSet;
use std::fmt;

use serde::ser::Error;
use serde::{Serialize, Serializer};

use super::Format;
use super::cases::Tabled;
use super::components::{self, Part};
use super::logic::{Described, Judged};
use super::optimum::Valued;
use super::point::Printed;
use super::table::{counted, write_table};
use crate::answer::Extent;
use crate::{Answer, Coordinate, ProblemError};

/// An [`Answer`] in a [`Format`]. It displays as the command's table, and serialises as its JSON.
#[derive(Clone, Debug, Serialize)]
pub struct Report<'a> {
    #[serde(skip)]
    answer: &'a Answer,
    #[serde(skip)]
    exact: bool,
    variables: &'a [String],
    equations: usize,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    read_as: &'a [String],
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    notes: &'a [String],
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    infinite: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    common_factor: Option<&'a str>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    hints: &'a [String],
    solutions: Vec<Row>,
    #[serde(skip_serializing_if = "Option::is_none")]
    components: Option<Vec<Part>>,
    #[serde(flatten)]
    set: Option<Described<'a>>,
    #[serde(flatten)]
    verdict: Option<Judged<'a>>,
    #[serde(flatten)]
    cases: Option<Tabled<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    optimum: Option<Valued<'a>>,
}

#[derive(Clone, Debug, Serialize)]
struct Row {
    #[serde(flatten)]
    point: Printed,
    multiplicity: Option<usize>,
}

impl Answer {
    /// Refines the solutions as far as `format` asks.
    ///
    /// # Errors
    /// [`ProblemError::Elimination`], if the format is exact.
    pub fn report(&self, format: &Format) -> Result<Report<'_>, ProblemError> {
        let points: Vec<&[Coordinate]> = self.solutions.iter().map(|s| s.coordinates()).collect();
        let printed = Printed::all(&points, self.variables(), format)?.into_iter();
        let rows = printed
            .zip(&self.solutions)
            .map(|(point, s)| Row { point, multiplicity: s.multiplicity });
        Ok(Report {
            answer: self,
            exact: format.exact,
            variables: self.variables(),
            equations: self.statement.equations,
            read_as: &self.statement.reading,
            notes: &self.statement.notes,
            infinite: self.is_underdetermined(),
            components: self
                .components()
                .map(|all| components::parts(all, self.variables(), format))
                .transpose()?,
            common_factor: self.common_factor(),
            hints: self.hints(),
            solutions: rows.collect(),
            set: self
                .set
                .as_ref()
                .map(|set| Described::new(set, self.variables(), format))
                .transpose()?,
            verdict: self
                .verdict
                .as_ref()
                .map(|verdict| Judged::new(verdict, format))
                .transpose()?,
            optimum: self.optimum.as_ref().map(|own| Valued::new(own, format)).transpose()?,
            cases: self.cases.as_ref().map(|cases| Tabled::new(cases, self.variables(), format)),
        })
    }
}

impl Serialize for Answer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.report(&Format::new()).map_err(S::Error::custom)?.serialize(serializer)
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.report(&Format::new().for_text()).expect("only an exact format eliminates").fmt(f)
    }
}

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(verdict) = &self.verdict {
            return verdict.fmt(f);
        } else if let Some(cases) = &self.cases {
            return cases.fmt(f);
        } else if let Some(optimum) = &self.optimum {
            optimum.write(f, self.solutions.len())?;
            let has_table = !self.solutions.is_empty() && !self.variables.is_empty();
            return if has_table { self.write_solutions(f) } else { Ok(()) };
        } else if let Some(parts) = &self.components {
            return self.write_set(f, parts);
        } else if self.answer.extent == Extent::Real {
            return self.write_space(f);
        }
        write!(f, "{} in {}: ", counted(self.equations, "equation"), self.variables.join(", "))?;
        let filter = match &self.answer.statement.conditions[..] {
            [] => String::new(),
            conditions => format!(" where {}", conditions.join(" and ")),
        };
        let solutions = counted(self.solutions.len(), "real solution") + &filter;
        match &self.answer.extent {
            Extent::Finite | Extent::Real => writeln!(f, "{solutions}"),
            Extent::Infinite => writeln!(f, "infinitely many complex solutions"),
            Extent::RealInfinite => writeln!(f, "infinitely many real solutions{filter}"),
            Extent::CommonFactor(factor) if factor == "0" => {
                writeln!(f, "infinitely many solutions, since every point{filter} is one")
            }
            Extent::CommonFactor(factor) => writeln!(
                f,
                "infinitely many complex solutions\n\
                 Common factor: {factor}\n\
                 Its real points{filter} are solutions too. Off it: {solutions}"
            ),
        }?;
        match &self.set {
            Some(set) if self.infinite => writeln!(f, "\nThe real ones: {}", set.formula),
            None if self.infinite && self.variables.len() > 2 => {
                writeln!(f, "\n--real describes the real ones.")
            }
            _ if self.solutions.is_empty() => Ok(()),
            _ => self.write_solutions(f),
        }
    }
}

impl Report<'_> {
    /// A real set in three variables or more.
    fn write_space(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Set in {}: ", self.variables.join(", "))?;
        if let Some(set) = self.set.as_ref().filter(|_| !self.answer.is_finite()) {
            return writeln!(f, "{}\n\n  {}", set.kind(self.variables.len()), set.formula);
        }
        writeln!(f, "{}", counted(self.solutions.len(), "real solution"))?;
        if self.solutions.is_empty() { Ok(()) } else { self.write_solutions(f) }
    }

    /// The real points lead, and what there is to say of the complex ones follows.
    fn write_set(&self, f: &mut fmt::Formatter<'_>, parts: &[Part]) -> fmt::Result {
        let subject =
            if self.infinite { counted(self.equations, "equation") } else { "Set".into() };
        write!(f, "{subject} in {}: ", self.variables.join(", "))?;
        if parts.iter().all(|part| part.dimension == 0) {
            f.write_str(&counted(parts.len(), "real solution"))?;
        } else {
            write!(f, "infinitely many real solutions, in {}", counted(parts.len(), "component"))?;
        }
        match &self.answer.statement.conditions[..] {
            conditions @ [_, ..] if self.infinite => {
                writeln!(f, " where {}", conditions.join(" and "))?
            }
            _ => writeln!(f)?,
        }
        let formula =
            self.set.as_ref().filter(|_| self.answer.shows_formula && self.variables.len() > 1);
        if let Some(set) = formula.filter(|_| !parts.is_empty()) {
            writeln!(f, "\n  {}", set.formula)?;
        }
        match self.variables {
            _ if parts.is_empty() => {}
            [name] => writeln!(f, "\n  {}", components::inequalities(parts, name))?,
            names => write!(f, "\n{}", components::table(parts, names, self.exact))?,
        }
        if self.infinite && self.answer.extent != Extent::RealInfinite {
            writeln!(f, "\nThere are infinitely many complex solutions.")?;
        }
        if let Some(factor) =
            self.common_factor.filter(|&factor| factor != "0" && self.equations > 1)
        {
            writeln!(
                f,
                "Common factor: {factor}\nOff it: {}",
                counted(self.solutions.len(), "real solution")
            )?;
            if !self.solutions.is_empty() {
                self.write_solutions(f)?;
            }
        }
        Ok(())
    }

    fn write_solutions(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut header = self.variables.to_vec();
        if self.solutions.iter().any(|row| row.multiplicity.is_some()) {
            header.push("multiplicity".into());
        }
        if self.exact {
            header.extend(self.variables.iter().map(|name| format!("{name} is a root of")));
        }
        let cells = |Row { point, multiplicity }: &Row| {
            let count = multiplicity.map(|count| count.to_string());
            point.approx.iter().cloned().chain(count).chain(point.polynomials()).collect()
        };
        let mut table = String::from("\n");
        write_table(&mut table, &header, &Vec::from_iter(self.solutions.iter().map(cells)));
        let distinct: HashSet<_> = self.solutions.iter().map(|row| &row.point.approx).collect();
        if distinct.len() < self.solutions.len() {
            table += "\nSome solutions differ only beyond these digits; --digits shows more.\n";
        }
        f.write_str(&table)
    }
}
