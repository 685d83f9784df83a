//! The cases of a problem with parameters, as they are printed.

use std::fmt;

use serde::Serialize;

use super::Format;
use super::table::write_table;
use crate::Case;
use crate::cases::Cases;

/// Text for people leaves out a longer formula, unless it is to be exact.
const MAX_SHOWN: usize = 1_000;

#[derive(Clone, Debug, Serialize)]
pub(super) struct Tabled<'a> {
    parameters: &'a [String],
    cases: Vec<Row<'a>>,
    formula: &'a str,
    #[serde(skip)]
    source: &'a Cases,
    #[serde(skip)]
    unknowns: &'a [String],
    #[serde(skip)]
    format: Format,
}

#[derive(Clone, Debug, Serialize)]
struct Row<'a> {
    count: Option<usize>,
    formula: &'a str,
}

impl<'a> Tabled<'a> {
    pub(super) fn new(source: &'a Cases, unknowns: &'a [String], format: &Format) -> Self {
        let row = |case: &'a Case| Row { count: case.count(), formula: case.formula() };
        let (parameters, cases) = (&source.parameters, source.list.iter().map(row).collect());
        Self { parameters, cases, formula: &source.formula, source, unknowns, format: *format }
    }

    fn shown(&self, formula: &str) -> String {
        match formula {
            "true" => "always".into(),
            _ if self.format.exact || formula.len() <= MAX_SHOWN => formula.into(),
            _ => format!(
                "[a formula of {} characters, which --exact shows]",
                formula.chars().count()
            ),
        }
    }
}

impl fmt::Display for Tabled<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cases = match &self.source.scale {
            Some(scale) if !self.format.exact => {
                scale.rounded(self.format.digits).into_iter().map(Case::new).collect()
            }
            _ => self.source.list.clone(),
        };
        let row = |case: &Case| {
            let count = case.count().map_or("infinitely many".into(), |count| count.to_string());
            vec![count, self.shown(case.formula())]
        };
        let mut table = String::new();
        let header = ["real solutions", "where"].map(String::from);
        write_table(&mut table, &header, &Vec::from_iter(cases.iter().map(row)));
        f.write_str(&table)?;
        if self.unknowns.is_empty() || self.source.alternatives.is_empty() {
            return Ok(());
        }
        let [unknowns, parameters] = [self.unknowns, self.parameters].map(|names| names.join(", "));
        writeln!(f, "\nSolved for {unknowns} in terms of {parameters}:\n")?;
        for (index, alternative) in self.source.alternatives.iter().enumerate() {
            writeln!(f, "  {}{}", if index == 0 { "" } else { "or " }, self.shown(alternative))?;
        }
        Ok(())
    }
}
