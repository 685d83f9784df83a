//! The topology of one curve whose constants stay symbols.

use std::sync::Arc;

use cad::internal::Event;
use context::{Phase, par_map, phase};
use mpoly::Limits;
use point::{Coordinate, PointError};
use ralgnum::RealAlgebraic;
use topology::internal::{Crossing, Junction, SymbolicCurve, symbolic_topology};
use topology::{Analyser, Kind, Topology, TopologyError};

use super::{Cut, Equation};
use crate::ProblemError;

#[derive(Debug)]
struct Curve {
    cut: Cut,
    equation: Equation,
    analyser: Analyser,
    limits: Limits,
}

impl Equation {
    pub(in crate::curves) fn analyse_with_symbols(
        &self,
        analyser: &Analyser,
        limits: &Limits,
        label: impl FnOnce() -> String,
    ) -> Result<Topology, ProblemError> {
        let cut = Cut::new(std::slice::from_ref(self), limits, |_| label())?;
        phase(Phase::Connection, || {
            let (kinds, events) = (cut.kinds()?, Vec::from_iter(cut.cylinders.events()));
            let crossings = par_map(&events, |event| cut.crossing(event, &kinds));
            let crossings = crossings.into_iter().filter_map(Result::transpose);
            let crossings = crossings.collect::<Result<_, _>>()?;
            let (equation, analyser) = (self.clone(), analyser.clone());
            let curve = Curve { cut, equation, analyser, limits: *limits };
            Ok(symbolic_topology(Arc::new(curve), crossings)?)
        })
    }
}

impl Cut {
    /// `None` if the one curve passes the line of `event` as it passes any other.
    fn crossing(
        &self,
        event: &Event<'_>,
        kinds: &[Option<Kind>],
    ) -> Result<Option<Crossing>, PointError> {
        let count = |arcs: &Vec<usize>| arcs.iter().filter(|&&arc| self.is_on_curve(arc)).count();
        let [down, up] = [&event.down, &event.up].map(|sides| sides.each_ref().map(count));
        let has_upright = event.cells.clone().step_by(2).any(|edge| self.is_on_curve(edge));
        let vertices = event.cells.clone().filter_map(|cell| Some((cell, kinds[cell]?)));
        let is_regular = vertices.clone().all(|(_, kind)| kind == Kind::Regular);
        if is_regular && !has_upright && [down, up] == [[0; 2]; 2] {
            return Ok(None);
        }
        let mut junctions = Vec::new();
        for (vertex, kind) in vertices {
            let verticals = [vertex - 1, vertex + 1].map(|edge| self.is_on_curve(edge));
            if kind == Kind::Regular && verticals[0] {
                continue;
            }
            let mut arcs = self.cylinders.edges_at(vertex);
            arcs.retain(|edge| !event.cells.contains(edge));
            let (left, right) = arcs.into_iter().partition(|&arc| arc < vertex);
            let y = self.cylinders.sample(vertex)[1].to_algebraic()?;
            let (arcs, is_missing) = ([count(&left), count(&right)], !self.is_on_curve(vertex));
            junctions.push(Junction { y, kind, is_missing, arcs, verticals });
        }
        Ok(Some(Crossing { x: event.x.to_algebraic()?, junctions, down, up, has_upright }))
    }
}

impl SymbolicCurve for Curve {
    fn heights(&self, x: &RealAlgebraic) -> Result<Vec<Coordinate>, PointError> {
        Ok(self.cut.crossed_at(x)?.1.into_iter().map(|(y, _)| y).collect())
    }

    fn stand_in(&self) -> Result<Topology, TopologyError> {
        let label = || "it, with rationals for its constants,".to_owned();
        let near = self.equation.approximated(&self.limits);
        match near.and_then(|near| near.analyse(&self.analyser, &self.limits, label)) {
            Ok((topology, _)) => Ok(topology),
            Err(ProblemError::Topology(error)) => Err(error),
            Err(other) => Err(TopologyError::StandIn(other.to_string())),
        }
    }
}
