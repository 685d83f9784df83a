//! The general solution of linear equations, by elimination without fractions (Bareiss, 1968).

use mpoly::MPoly;

use crate::node::Node;
use crate::store::Store;

/// For each equation with one of the `unknowns`: the coefficient of each, and then the rest. `None`
/// if one is not linear in them.
pub(crate) fn linear_rows(
    store: &Store,
    node: &Node,
    unknowns: &[usize],
) -> Option<Vec<Vec<MPoly>>> {
    let row = |id| {
        let f = Some(store.get(id)).filter(|_| store.degree_in(id, unknowns) == 1)?;
        let rest = unknowns.iter().fold(MPoly::clone(f), |rest, &v| rest.coefficient_in(v, 0));
        Some(unknowns.iter().map(|&v| f.coefficient_in(v, 1)).chain([rest]).collect())
    };
    node.equations_in(store, unknowns).into_iter().map(row).collect()
}

/// What linear equations say where a largest minor is not zero.
pub(super) struct General {
    pub(super) minor: MPoly,
    /// Some unknowns, each with its value times the minor, which holds none of them.
    pub(super) values: Vec<(usize, MPoly)>,
    /// What must be zero besides.
    pub(super) residues: Vec<MPoly>,
}

/// Each entry is a minor at each step, so the divisions are exact. In the end the rows are the first
/// ones times a matrix that has an inverse wherever the last pivot is not zero.
pub(super) fn general_solution(mut rows: Vec<Vec<MPoly>>, unknowns: &[usize]) -> General {
    let (mut minor, mut pivots) = (MPoly::constant(1), Vec::new());
    for column in (0..unknowns.len()).rev() {
        let able = (pivots.len()..rows.len()).filter(|&row| !rows[row][column].is_zero());
        let size =
            |&row: &usize| (rows[row][column].total_degree(), rows[row][column].terms().len());
        let Some(best) = able.min_by_key(size) else { continue };
        rows.swap(pivots.len(), best);
        let top = rows[pivots.len()].clone();
        for (_, row) in rows.iter_mut().enumerate().filter(|(index, _)| *index != pivots.len()) {
            let factor = row[column].clone();
            // The columns of the pivots are not read again.
            for own in (0..top.len()).filter(|own| *own != column && !pivots.contains(own)) {
                context::checkpoint();
                let cross = &row[own] * &top[column] - &top[own] * &factor;
                row[own] = cross.div_exact(&minor).expect("Sylvester's identity makes it exact");
            }
        }
        minor = top[column].clone();
        pivots.push(column);
    }
    let rest = |row: &Vec<MPoly>| {
        let free = (0..unknowns.len()).filter(|column| !pivots.contains(column));
        let terms = free.map(|column| &row[column] * MPoly::variable(unknowns[column]));
        terms.sum::<MPoly>() + &row[unknowns.len()]
    };
    let values = pivots.iter().zip(&rows).map(|(&column, row)| (unknowns[column], -rest(row)));
    General {
        values: values.collect(),
        residues: rows[pivots.len()..].iter().map(rest).collect(),
        minor,
    }
}
