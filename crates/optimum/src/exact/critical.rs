//! The equations of critical and singular points.

use std::collections::BTreeMap;

use mpoly::MPoly;

use crate::system::System;

/// The points of a `variety` where the gradients of its equations and its objective are dependent.
pub(super) fn system(variety: &System) -> System {
    // A variable with an equation of its own is constant near each point.
    let (pinning, others): (Vec<&MPoly>, Vec<&MPoly>) =
        variety.equations.iter().partition(|f| f.variables().len() == 1);
    let moves = |&variable: &usize| pinning.iter().all(|f| f.main_variable() != Some(variable));
    let moving = Vec::from_iter(variety.free.iter().copied().filter(moves));
    let gradient =
        |f: &&MPoly| Vec::from_iter(moving.iter().map(|&variable| f.derivative(variable)));
    let mut rows = Vec::from_iter(others.iter().map(gradient));
    rows.push(moving.iter().map(|&variable| variety.objective.slope(variable)).collect());
    let mut critical = variety.clone();
    critical.equations.extend(minors(&rows));
    critical
}

/// The determinants that take all `rows` and are not zero, by Laplace's expansion along each in turn.
fn minors(rows: &[Vec<MPoly>]) -> Vec<MPoly> {
    let mut known = BTreeMap::from([(Vec::<usize>::new(), MPoly::constant(1))]);
    for row in rows {
        let mut larger = BTreeMap::<Vec<usize>, MPoly>::new();
        for (columns, minor) in &known {
            context::checkpoint();
            for (column, entry) in row.iter().enumerate().filter(|(_, entry)| !entry.is_zero()) {
                let Err(place) = columns.binary_search(&column) else { continue };
                let more = [&columns[..place], &[column], &columns[place..]].concat();
                let term = if place % 2 == 0 { entry * minor } else { -(entry * minor) };
                *larger.entry(more).or_insert_with(MPoly::zero) += term;
            }
        }
        larger.retain(|_, minor| !minor.is_zero());
        known = larger;
    }
    known.into_values().collect()
}
