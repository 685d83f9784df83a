//! The equations of some curves in one plane, with their names.

use arrangement::{Arrangement, Arranger};
use mpoly::{BPoly, Limits};
use topology::{Analyser, Topology, TopologyError};

use super::cells;
use super::equation::Equation;
use crate::ProblemError;
use crate::labels::Source;

/// Equations in two variables, each of them a curve by itself.
#[derive(Clone, Debug)]
pub struct Equations {
    pub(crate) variables: [String; 2],
    pub(crate) list: Vec<Equation>,
    pub(crate) source: Source,
    pub(crate) limits: Limits,
}

impl Equations {
    /// The names of the axes.
    pub fn variables(&self) -> &[String; 2] {
        &self.variables
    }

    /// The label and the topology of each curve. An equation that holds on an area has none.
    ///
    /// # Errors
    /// Limits that are passed.
    pub fn topologies(&self, analyser: &Analyser) -> Result<Vec<(String, Topology)>, ProblemError> {
        let mut curves = Vec::new();
        for (index, label) in self.labels().into_iter().enumerate() {
            match self.analyse(index, analyser) {
                Ok((topology, _)) => curves.push((label, topology)),
                Err(ProblemError::HoldsOnArea(_))
                | Err(ProblemError::Topology(TopologyError::ZeroPolynomial)) => {}
                Err(error) => return Err(error),
            }
        }
        Ok(curves)
    }

    pub(super) fn analyse(
        &self,
        index: usize,
        analyser: &Analyser,
    ) -> Result<(Topology, Option<BPoly>), ProblemError> {
        self.list[index].analyse(analyser, &self.limits, || self.labels().swap_remove(index))
    }

    pub(super) fn arrange(&self, arranger: &Arranger) -> Result<Arrangement, ProblemError> {
        cells::arrange(&self.list, arranger, &self.limits, |index| self.labels().swap_remove(index))
    }

    /// Each as it was written. If the text was long, a polynomial is expanded, and others have numbers.
    pub(super) fn labels(&self) -> Vec<String> {
        let stand_in = |(index, equation): (usize, &Equation)| {
            if equation.is_polynomial() {
                format!("{} = 0", equation.value.display(&self.variables))
            } else {
                format!("equation {index}")
            }
        };
        let written = self.source.written(self.list.len());
        written.unwrap_or_else(|| self.list.iter().enumerate().map(stand_in).collect())
    }
}
