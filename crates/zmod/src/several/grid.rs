//! Evaluation and interpolation under bounds on each degree and on the total degree.
//!
//! Such exponents are closed under division, so a polynomial is determined by its values at as
//! many points as it has coefficients (van der Hoeven and Schost, Multi-point evaluation in higher
//! dimensions, 2013). In four variables that is up to 24 times fewer than a box has.

use std::cmp::Reverse;

use context::{CompactSort, checkpoint};

use super::generic_residue;
use super::newton::{Change, apply};
use crate::field::Field;

/// The exponents within the bounds, ordered with the last variable most significant. Exponents
/// `e` also name the point whose coordinate `k` is `generic_residue(field, k) + e[k]`.
#[derive(Clone, Debug)]
pub struct Grid {
    pub(super) degrees: Vec<u32>,
    /// Those of each point, one after the other.
    exponents: Vec<u32>,
    axes: Vec<Axis>,
}

/// The lines of a grid along one variable, longest first. Single points are left out.
#[derive(Clone, Debug)]
struct Axis {
    variable: usize,
    lengths: Vec<usize>,
    points: Vec<u32>,
}

impl Grid {
    /// The most points: with their indices they take a few gigabytes.
    pub const MAX_POINTS: u64 = 1 << 26;

    /// The number of points, or an upper bound if that is beyond [`Grid::MAX_POINTS`] or a degree
    /// is very high.
    pub fn count(degrees: &[u32], total: usize) -> u64 {
        /// The highest total degree for which the points are counted degree by degree.
        const MAX_COUNTED: usize = 1 << 16;
        let sum = degrees.iter().fold(0usize, |sum, &d| sum.saturating_add(d as usize));
        if total >= sum || total > MAX_COUNTED {
            return degrees.iter().fold(1, |count, &d| count.saturating_mul(u64::from(d) + 1));
        }
        // Entry `t` counts the exponents so far whose sum is at most `t`.
        let mut counts = vec![1u128; total + 1];
        for width in degrees.iter().filter(|&&d| d > 0).map(|&d| (d as usize).saturating_add(1)) {
            (1..=total).for_each(|t| counts[t] += counts[t - 1]);
            (width..=total).rev().for_each(|t| counts[t] -= counts[t - width]);
            if counts[total] > u64::MAX.into() {
                return u64::MAX;
            }
        }
        counts[total] as u64
    }

    /// `None` if there is no variable, or more than [`Grid::MAX_POINTS`] points.
    pub fn new(degrees: &[u32], total: usize) -> Option<Self> {
        let (count, width) = (Self::count(degrees, total), degrees.len());
        if count > Self::MAX_POINTS || width == 0 {
            return None;
        }
        let mut exponents = Vec::with_capacity(count as usize * width);
        let (mut point, mut sum) = (vec![0; width], 0);
        'points: loop {
            exponents.extend_from_slice(&point);
            for (exponent, &degree) in point.iter_mut().zip(degrees) {
                if *exponent < degree && sum < total {
                    (*exponent, sum) = (*exponent + 1, sum + 1);
                    continue 'points;
                }
                (sum, *exponent) = (sum - *exponent as usize, 0);
            }
            break;
        }
        let mut grid = Self { degrees: degrees.to_vec(), exponents, axes: Vec::new() };
        let moving = (0..width).filter(|&variable| degrees[variable] > 0);
        grid.axes = moving.map(|variable| grid.axis(variable, total)).collect();
        Some(grid)
    }

    /// The exponents of each point.
    pub fn points(&self) -> std::slice::ChunksExact<'_, u32> {
        self.exponents.chunks_exact(self.degrees.len())
    }

    fn axis(&self, variable: usize, total: usize) -> Axis {
        checkpoint();
        // A step along the axis keeps the order, so the n-th point that can take one arrives at
        // the n-th point that is not at the start of its line.
        let (mut next, mut starts) = (vec![0; self.points().len()], Vec::new());
        let mut arrivals = (0..).zip(self.points()).filter(|(_, point)| point[variable] > 0);
        for (index, point) in self.points().enumerate() {
            let room = total - point.iter().sum::<u32>() as usize;
            let steps = room.min((self.degrees[variable] - point[variable]) as usize);
            if steps > 0 {
                next[index] = arrivals.next().expect("the step stays in the grid").0;
                starts.extend((point[variable] == 0).then_some((steps + 1, index as u32)));
            }
        }
        starts.compact_sort_by_key(|&(length, _)| Reverse(length));
        let mut points = Vec::with_capacity(next.len());
        for &(length, start) in &starts {
            points.extend(
                std::iter::successors(Some(start), |&k| Some(next[k as usize])).take(length),
            );
        }
        Axis { variable, lengths: starts.into_iter().map(|(length, _)| length).collect(), points }
    }

    /// Turns a coefficient for each point into the value at each.
    pub fn evaluate(&self, field: Field, data: &mut [u64]) {
        self.sweep(field, data, |first| Change::ToNewton { first, step: 1 });
        self.sweep(field, data, |_| Change::ToValues);
    }

    /// Undoes [`Grid::evaluate`].
    pub fn interpolate(&self, field: Field, data: &mut [u64]) {
        self.sweep(field, data, |_| Change::FromValues);
        self.sweep(field, data, |first| Change::FromNewton { first });
    }

    fn sweep(&self, field: Field, data: &mut [u64], change: fn(u64) -> Change) {
        for axis in &self.axes {
            let mut gathered: Vec<u64> = axis.points.iter().map(|&k| data[k as usize]).collect();
            let mut rest = &mut gathered[..];
            let line = |&length| rest.split_off_mut(..length).expect("the lines fill the axis");
            let mut lines: Vec<_> = axis.lengths.iter().map(line).collect();
            apply(field, change(generic_residue(field, axis.variable)), &mut lines);
            for (&k, word) in axis.points.iter().zip(gathered) {
                data[k as usize] = word;
            }
        }
    }
}
