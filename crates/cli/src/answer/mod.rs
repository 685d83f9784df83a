//! The one model that every solver's result is printed from.

pub(crate) mod boxes;
pub(crate) mod point;

use std::collections::HashSet;
use std::fmt::Write;

use mpoly::{MPoly, System};
pub(crate) use point::{Coordinate, Point};

use crate::arguments::Options;
use crate::failure::Status;
use crate::output::{counted, json, write_table};

pub(crate) struct Answer {
    pub(crate) system: System,
    pub(crate) found: Found,
}

/// What a solver found.
pub(crate) struct Found {
    /// Sorted, each with its multiplicity if that is known.
    pub(crate) solutions: Vec<(Point, Option<usize>)>,
    pub(crate) extent: Extent,
}

/// How many complex solutions there are.
pub(crate) enum Extent {
    Finite,
    /// The equations share this factor, and the solutions listed are those off it.
    CommonFactor(MPoly),
    /// Infinitely many, and none is listed.
    Infinite,
}

impl Answer {
    pub(crate) fn status(&self) -> Status {
        match self.found.extent {
            Extent::Finite => Status::Answered,
            Extent::CommonFactor(_) | Extent::Infinite => Status::Infinite,
        }
    }

    pub(crate) fn write(&self, out: &mut String, options: &Options) {
        if options.json { self.write_json(out) } else { self.write_text(out, options) }
    }

    fn write_json(&self, out: &mut String) {
        let variables = self.system.variables();
        json::object(out, |object| {
            json::array(object.key("variables"), variables, |out, name| json::string(out, name));
            json::literal(object.key("equations"), self.system.equations().len());
            if self.status() == Status::Infinite {
                json::literal(object.key("infinite"), true);
            }
            if let Extent::CommonFactor(factor) = &self.found.extent {
                json::string(object.key("common_factor"), &factor.display(variables).to_string());
            }
            json::array(object.key("solutions"), &self.found.solutions, |out, (point, count)| {
                json::object(out, |object| {
                    point.write_members(object);
                    match count {
                        Some(count) => json::literal(object.key("multiplicity"), count),
                        None => json::literal(object.key("multiplicity"), "null"),
                    }
                });
            });
        });
        out.push('\n');
    }

    fn write_text(&self, out: &mut String, options: &Options) {
        let variables = self.system.variables();
        let equations = counted(self.system.equations().len(), "equation");
        let _ = write!(out, "{equations} in {}: ", variables.join(", "));
        let mut solutions = counted(self.found.solutions.len(), "real solution");
        let mut filter = String::new();
        if !options.conditions.is_empty() {
            filter = format!(" where {}", options.conditions.join(" and "));
            solutions += &filter;
        }
        let _ = match &self.found.extent {
            Extent::Finite => writeln!(out, "{solutions}"),
            Extent::Infinite => writeln!(out, "infinitely many complex solutions"),
            Extent::CommonFactor(factor) if factor.is_zero() => {
                writeln!(out, "infinitely many solutions, since every point{filter} is one")
            }
            Extent::CommonFactor(factor) => writeln!(
                out,
                "infinitely many complex solutions\n\
                 Common factor: {}\n\
                 Its real points{filter} are solutions too. Off it: {solutions}",
                factor.display(variables)
            ),
        };
        if !self.found.solutions.is_empty() {
            out.push('\n');
            self.write_solutions(out, options);
        }
    }

    fn write_solutions(&self, out: &mut String, options: &Options) {
        let (variables, solutions) = (self.system.variables(), &self.found.solutions);
        let counts_known = solutions.iter().any(|(_, count)| count.is_some());
        let mut header = variables.to_vec();
        header.extend(counts_known.then(|| "multiplicity".into()));
        if options.exact {
            header.extend(variables.iter().map(|name| format!("{name} is a root of")));
        }
        let row = |(point, count): &(Point, Option<usize>)| {
            let count = counts_known.then(|| count.map_or("?".into(), |count| count.to_string()));
            point.decimals().map(String::from).chain(count).chain(point.polynomials()).collect()
        };
        let rows: Vec<Vec<String>> = solutions.iter().map(row).collect();
        write_table(out, &header, &rows);
        let distinct: HashSet<&[String]> = rows.iter().map(|row| &row[..variables.len()]).collect();
        if distinct.len() < rows.len() {
            out.push_str(
                "\nSome solutions differ only beyond these digits; --digits shows more.\n",
            );
        }
    }
}
