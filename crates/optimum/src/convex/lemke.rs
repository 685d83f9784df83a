//! Lemke's complementary pivoting (1965), in integers.

use mpoly::{BigInt, BigRational, Sign};

/// Vectors `z` and `w = q + M z`, neither negative, with `z_i w_i = 0`.
pub(super) struct Complements {
    pub(super) z: Vec<BigRational>,
    pub(super) w: Vec<BigRational>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Label {
    W(usize),
    Z(usize),
    /// It is added to each `w`, and driven to zero.
    Artificial,
}

/// `scale` times each basic variable is its row times the free ones, and then one.
struct Dictionary {
    rows: Vec<Vec<BigInt>>,
    scale: BigInt,
    basic: Vec<Label>,
    free: Vec<Label>,
}

/// Each of the `rows` is one of `M` and then an entry of `q`. If `x · M x` is never negative, `None`
/// proves that there is no solution (Cottle, Pang and Stone, The Linear Complementarity Problem, 4.4).
pub(super) fn solve(mut rows: Vec<Vec<BigInt>>) -> Option<Complements> {
    let size = rows.len();
    rows.iter_mut().for_each(|row| row.insert(size, BigInt::ONE));
    let (basic, free) =
        ((0..size).map(Label::W), (0..size).map(Label::Z).chain([Label::Artificial]));
    let mut table =
        Dictionary { rows, scale: BigInt::ONE, basic: basic.collect(), free: free.collect() };
    let lowest = (0..size).rev().min_by_key(|&row| &table.rows[row][size + 1]);
    let Some(row) = lowest.filter(|&row| table.rows[row][size + 1].sign() == Sign::Minus) else {
        return Some(table.complements());
    };
    let mut left = table.exchange(row, size);
    // The lexicographic rule never returns to a basis.
    loop {
        let entering = match left {
            Label::W(index) => Label::Z(index),
            Label::Z(index) => Label::W(index),
            Label::Artificial => return Some(table.complements()),
        };
        let column = table.column_of(entering).expect("the complement of what left is free");
        left = table.exchange(table.blocking_row(column)?, column);
    }
}

impl Dictionary {
    fn column_of(&self, label: Label) -> Option<usize> {
        self.free.iter().position(|&own| own == label)
    }

    /// The row that first falls to zero as a `column` grows, if `q_i` is raised by `ε^(i + 1)`.
    fn blocking_row(&self, column: usize) -> Option<usize> {
        let size = self.rows.len();
        let falls = |&row: &usize| self.rows[row][column].sign() == Sign::Minus;
        let entry = |row: usize, power: usize| match power.checked_sub(1).map(Label::W) {
            None => self.rows[row][size + 1].clone(),
            Some(label) if self.basic[row] == label => self.scale.clone(),
            Some(label) => self.column_of(label).map_or(BigInt::ZERO, |own| -&self.rows[row][own]),
        };
        (0..size).filter(falls).min_by(|&a, &b| {
            let crossed = |power| {
                (entry(b, power) * &self.rows[a][column])
                    .cmp(&(entry(a, power) * &self.rows[b][column]))
            };
            (0..=size)
                .map(crossed)
                .find(|order| order.is_ne())
                .expect("the rows of an inverse are independent")
        })
    }

    /// Returns the label that leaves the basis. Each entry stays a determinant, so divisions are exact.
    fn exchange(&mut self, pivot: usize, column: usize) -> Label {
        let mut solved = std::mem::take(&mut self.rows[pivot]);
        let lead = std::mem::replace(&mut solved[column], -&self.scale);
        if lead.sign() == Sign::Plus {
            solved.iter_mut().for_each(|entry| *entry = -std::mem::take(entry));
        }
        let lead = BigInt::from(lead.magnitude().clone());
        for row in self.rows.iter_mut().filter(|row| !row.is_empty()) {
            context::checkpoint();
            let factor = std::mem::take(&mut row[column]);
            for (entry, own) in row.iter_mut().zip(&solved) {
                if entry.sign() != Sign::NoSign || factor.sign() * own.sign() != Sign::NoSign {
                    *entry = (&*entry * &lead + &factor * own) / &self.scale;
                }
            }
        }
        (self.rows[pivot], self.scale) = (solved, lead);
        std::mem::swap(&mut self.basic[pivot], &mut self.free[column]);
        self.free[column]
    }

    fn complements(&self) -> Complements {
        let zeros = vec![BigRational::default(); self.rows.len()];
        let mut found = Complements { z: zeros.clone(), w: zeros };
        for (label, row) in self.basic.iter().zip(&self.rows) {
            let value =
                upoly::ratio(&row[row.len() - 1], &self.scale).expect("the scale is positive");
            match *label {
                Label::W(index) => found.w[index] = value,
                Label::Z(index) => found.z[index] = value,
                Label::Artificial => unreachable!("it has left the basis"),
            }
        }
        found
    }
}
