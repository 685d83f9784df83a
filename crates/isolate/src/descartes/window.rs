//! The terms that matter on a cell.

use std::ops::Range;

use super::cell::Cell;
use crate::approx::{Source, largest_term, log2};

/// On the cell, the polynomial over `x^powers.start` is the sum of the terms in `powers`, so
/// divided, up to a rest. Each term of the rest is below `2^(largest_log2 - precision)`.
pub(super) struct Window {
    pub(super) powers: Range<usize>,
    /// The size of the largest divided term on the cell.
    pub(super) largest_log2: f64,
    /// The size of the largest divided radius on the cell.
    pub(super) blur_log2: f64,
    /// About how many bits the sum of the terms' magnitudes can gain across the cell.
    pub(super) growth_bits: f64,
    /// The size of the divisor on the cell.
    pub(super) weight_log2: f64,
}

impl Window {
    pub(super) fn new(source: &Source, cell: &Cell, precision: f64) -> Self {
        let [left, right] =
            [&cell.centre - 1u8, &cell.centre + 1u8].map(|end| log2(&end) + cell.exponent as f64);
        let terms =
            |log: f64| source.sizes.iter().enumerate().map(move |(i, size)| size + i as f64 * log);
        let (at_left, at_right) =
            (largest_term(&source.sizes, left), largest_term(&source.sizes, right));
        // Divided terms below the window fall across the cell, and all the others rise.
        let start = terms(left).position(|term| term >= at_left - precision);
        let last = terms(right).rposition(|term| term >= at_right - precision);
        let (start, last) = start.zip(last).expect("the largest term is in the window");
        let divided = |sizes: &[f64], log: f64| largest_term(sizes, log) - start as f64 * log + 1.0;
        Self {
            powers: start..last.max(start) + 1,
            largest_log2: at_right - start as f64 * right + 1.0,
            blur_log2: divided(&source.radii, left).max(divided(&source.radii, right)),
            growth_bits: last.saturating_sub(start) as f64 * (right - left),
            weight_log2: start as f64 * right,
        }
    }
}
