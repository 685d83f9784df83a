//! The work of the resultant kernel for one prime.

use mpoly::BPoly;
use zmod::{Coefficient, Field, ModPoly, VectorPath};

use crate::Pair;

/// The first field, on each vector path of this CPU.
pub fn fields() -> impl Iterator<Item = Field> {
    VectorPath::available().filter_map(|path| Field::all().next()?.on_path(path))
}

/// Two dense polynomials, reduced modulo a prime.
#[derive(Debug)]
pub struct ModularPair {
    rows: [Vec<ModPoly>; 2],
    resultant_degree: usize,
}

impl ModularPair {
    /// Reduces `pair` into `field`.
    pub fn new(field: Field, pair: &Pair) -> Self {
        let reduce = |f: &BPoly| {
            let rows = f.coefficients().iter();
            rows.map(|row| ModPoly::from_integers(field, row.coefficients())).collect()
        };
        let resultant_degree = pair.iter().filter_map(BPoly::total_degree).product();
        Self { rows: pair.each_ref().map(reduce), resultant_degree }
    }

    /// The residues of the resultant's coefficients.
    pub fn resultant(&self) -> Option<Vec<u64>> {
        let wanted = [Coefficient::new(0, 0, self.resultant_degree)];
        zmod::subresultant_images(&self.rows[0], &self.rows[1], &wanted)
    }

    /// The products that Euclid's algorithm needs: `p q` at each point that interpolation needs.
    /// Transforms, spare points and the products that stand in for inversions are not counted.
    pub fn products(&self) -> usize {
        (self.rows[0].len() - 1) * (self.rows[1].len() - 1) * (self.resultant_degree + 1)
    }
}
