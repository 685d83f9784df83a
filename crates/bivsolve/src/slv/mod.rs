//! GRID, M_RUR and G_RUR (Diochnos, Emiris and Tsigaridas, "On the complexity of real solving
//! bivariate systems", 2007). All project on both axes; they differ in how they match.

mod extension;
pub(crate) mod grid;
pub(crate) mod grur;
pub(crate) mod mrur;
mod shear;

use context::{CompactSort, Phase, phase};
use mpoly::BPoly;

use crate::projection::{Projection, is_generic};
use crate::settings::Settings;
use crate::{Solution, SolveError};

/// A solution, by the indices of its coordinates in the two projections.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Cell {
    x: usize,
    y: usize,
    multiplicity: Option<usize>,
}

/// A coprime pair and the candidates for each coordinate.
struct Candidates<'a> {
    f: &'a BPoly,
    g: &'a BPoly,
    settings: Settings,
    xs: Projection,
    ys: Projection,
}

impl<'a> Candidates<'a> {
    fn new(f: &'a BPoly, g: &'a BPoly, settings: Settings) -> Result<Self, SolveError> {
        let xs = Projection::on_x(f, g, &settings.limits)?;
        Ok(Self { f, g, settings, xs, ys: Projection::on_y(f, g, &settings.limits)? })
    }

    /// Whether each column is known to have one solution. Multiplicities need that test anyway, so
    /// with them it comes first, and matching leaves a column at its first solution (section 6.3).
    fn known_generic(&self) -> bool {
        self.settings.multiplicities
            && phase(Phase::Multiplicities, || is_generic(self.f, self.g, &self.xs))
    }

    /// The solutions at pairs of indices, with multiplicities if they are asked for.
    fn weighted(&self, pairs: Vec<[usize; 2]>, generic: bool) -> Result<Vec<Solution>, SolveError> {
        let cell = |[x, y]: [usize; 2]| Cell {
            x,
            y,
            multiplicity: generic.then(|| self.xs.multiplicities[x]),
        };
        let mut cells: Vec<Cell> = pairs.into_iter().map(cell).collect();
        if self.settings.multiplicities && !generic && !cells.is_empty() {
            phase(Phase::Multiplicities, || self.find_multiplicities(&mut cells))?;
        }
        Ok(self.sorted(cells))
    }

    fn sorted(&self, mut cells: Vec<Cell>) -> Vec<Solution> {
        phase(Phase::Sorting, || {
            cells.compact_sort();
            let [xs, ys] = [&self.xs, &self.ys].map(Projection::numbers);
            let solution = |Cell { x, y, multiplicity }| Solution {
                x: xs[x].clone(),
                y: ys[y].clone(),
                multiplicity,
            };
            cells.into_iter().map(solution).collect()
        })
    }
}
