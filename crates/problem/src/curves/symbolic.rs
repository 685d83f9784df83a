//! The topology of a polynomial with constants of a high degree, which stay symbols.

use cad::internal::Cylinders;
use mpoly::{Limits, MPoly, Sign};
use numfield::internal::Symbols;
use point::Point;
use topology::internal::{Crossing, symbolic_topology};
use topology::{Analyser, Kind, Topology};

use super::equation::Equation;
use crate::ProblemError;
use crate::lower::Constants;

impl Equation {
    /// `None` for a small field, for roots or quotients of variables, and if the constants' values
    /// give the curve a vertical line or a repeated factor.
    pub(super) fn analyse_with_symbols(
        &self,
        analyser: &Analyser,
        limits: &Limits,
    ) -> Result<Option<Topology>, ProblemError> {
        let constants = Constants::new(&self.atoms)?;
        constants.check()?;
        let all = self.atoms.iter().map(|(variable, _)| variable).collect();
        if constants.have_small_field(&self.atoms, &all)
            || !all.iter().all(|&v| constants.contains(v))
        {
            return Ok(None);
        }
        let (base, symbols) = (&constants.point, Symbols::new(&constants.point, *limits));
        let (x, y) = (base.dimension(), base.dimension() + 1);
        let raised = base.trimmed(&constants.raised(&self.value, &[0, 1]))?;
        if raised.highest_power(y) == 0 {
            return Ok(None);
        }
        let f = base.trimmed(&raised.square_free_part())?;
        let gradient = [x, y].map(|variable| f.derivative(variable));
        if !symbols.are_coprime(&f, &gradient[1])? {
            return Ok(None);
        }
        let (cylinders, mut crossings) = (Cylinders::new(base, [&f], 2, *limits)?, Vec::new());
        for (abscissa, points, limits) in cylinders.crossings() {
            let kinds = points.iter().map(|point| kind_at(point, &gradient));
            let kinds = kinds.collect::<Result<Vec<_>, _>>()?;
            let is_asymptote = limits.iter().flatten().any(|&k| k == 0 || k > points.len());
            if is_asymptote || kinds.iter().any(|&kind| kind != Kind::Regular) {
                let heights = points.iter().map(|point| point.coordinate(y).to_algebraic());
                let points =
                    heights.collect::<Result<Vec<_>, _>>()?.into_iter().zip(kinds).collect();
                crossings.push(Crossing {
                    x: abscissa.to_algebraic()?,
                    points,
                    limits: limits.clone(),
                });
            }
        }
        Ok(Some(symbolic_topology(base, &f, crossings, analyser)?))
    }
}

fn kind_at(point: &Point, [along_x, along_y]: &[MPoly; 2]) -> Result<Kind, ProblemError> {
    Ok(if point.sign_of(along_y)? != Sign::NoSign {
        Kind::Regular
    } else if point.sign_of(along_x)? != Sign::NoSign {
        Kind::Extreme
    } else {
        Kind::Singular
    })
}
