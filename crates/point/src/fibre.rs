//! The real roots of polynomials in the next variable, above a point.

use std::cmp::Ordering;

use context::checkpoint;
use dyadic::BigRational;
use dyadic::internal::sole_candidate;
use mpoly::MPoly;
use ralgnum::internal::{USUAL_BITS, simplest_rational_between};

use crate::algebra::Recursive;
use crate::tower::Lifter;
use crate::{Coordinate, Point, PointError};

/// Where a polynomial vanishes on the line above a point.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fibre {
    /// Everywhere.
    Whole,
    /// At these points, which are distinct and in rising order.
    Roots(Vec<Point>),
}

/// Where several polynomials vanish on the line above a point. They are known by their index.
#[derive(Clone, Debug)]
pub struct MergedFibre {
    sections: Vec<Section>,
    vanishing: Vec<usize>,
}

/// A root in a [`MergedFibre`].
#[derive(Clone, Debug)]
pub struct Section {
    point: Point,
    vanishing: Vec<usize>,
}

impl Section {
    /// The point below, extended by the root.
    pub fn point(&self) -> &Point {
        &self.point
    }

    /// The root itself: the last coordinate of the point.
    pub fn root(&self) -> Coordinate {
        self.point.coordinate(self.point.dimension() - 1)
    }

    /// The polynomials that have this root, in rising order, but for those that vanish wholly.
    pub fn vanishing(&self) -> &[usize] {
        &self.vanishing
    }
}

impl MergedFibre {
    /// The distinct roots of the polynomials that do not vanish wholly, in rising order.
    pub fn sections(&self) -> &[Section] {
        &self.sections
    }

    /// The polynomials that vanish on the whole line, in rising order.
    pub fn vanishing(&self) -> &[usize] {
        &self.vanishing
    }

    /// The simplest rational of each open interval that the roots cut the line into, in rising
    /// order. There is one more of them than of roots.
    pub fn samples(&self) -> Vec<BigRational> {
        let roots: Vec<Coordinate> = self.sections.iter().map(Section::root).collect();
        let Some((first, last)) = roots.first().zip(roots.last()) else {
            return vec![BigRational::default()];
        };
        let between = roots.windows(2).map(|pair| simplest_rational_between(&pair[0], &pair[1]));
        [first.rational_below()].into_iter().chain(between).chain([last.rational_above()]).collect()
    }

    /// Merges in the rising `roots` of one more polynomial.
    fn add(&mut self, index: usize, roots: &[Point]) -> Result<(), PointError> {
        let mut earlier = std::mem::take(&mut self.sections).into_iter().peekable();
        for (place, root) in roots.iter().enumerate() {
            let mut section = Section { point: root.clone(), vanishing: Vec::new() };
            while let Some(old) = earlier.peek() {
                checkpoint();
                let are_equal = || is_root_at(&old.point, roots, place);
                match old.point.tower().cmp_last(root.tower(), are_equal)? {
                    Ordering::Less => self.sections.extend(earlier.next()),
                    Ordering::Equal => {
                        section = earlier.next().expect("it was peeked at");
                        if root.tower().last().is_simpler_than(section.point.tower().last()) {
                            section.point = root.clone();
                        }
                        break;
                    }
                    Ordering::Greater => break,
                }
            }
            section.vanishing.push(index);
            self.sections.push(section);
        }
        self.sections.extend(earlier);
        Ok(())
    }
}

/// Whether `point` is the one at `place` among all `roots` of a polynomial above the same base.
fn is_root_at(point: &Point, roots: &[Point], place: usize) -> Result<bool, PointError> {
    let f = roots[place].tower().last().polynomial(point.tower().0.len() - 1);
    if !point.tower().is_zero(&f.to_mpoly())? {
        return Ok(false);
    }
    let near = |bits| point.tower().enclosure(bits);
    let enclose = |&k: &usize, bits| roots[k].tower().enclosure(bits);
    Ok(sole_candidate(0..roots.len(), USUAL_BITS, near, enclose) == place)
}

impl Point {
    /// The real roots above this point of `f`, which may hold one variable more than the point has
    /// coordinates.
    ///
    /// # Errors
    /// [`PointError::UnknownVariable`] if it holds a later one, and the other variants for a limit
    /// that is passed.
    pub fn fibre(&self, f: &MPoly) -> Result<Fibre, PointError> {
        let f = self.import(f, self.dimension() + 1)?;
        Ok(match self.tower().fibre(&f)? {
            Some(roots) => {
                Fibre::Roots(roots.into_iter().map(|root| self.with_node(root)).collect())
            }
            None => Fibre::Whole,
        })
    }

    /// The [`fibre`](Self::fibre)s of several polynomials, as one list of distinct roots. The
    /// polynomials are never multiplied.
    ///
    /// # Errors
    /// Those of [`fibre`](Self::fibre).
    pub fn merged_fibre<'a>(
        &self,
        polynomials: impl IntoIterator<Item = &'a MPoly>,
    ) -> Result<MergedFibre, PointError> {
        let mut merged = MergedFibre { sections: Vec::new(), vanishing: Vec::new() };
        for (index, f) in polynomials.into_iter().enumerate() {
            match self.fibre(f)? {
                Fibre::Whole => merged.vanishing.push(index),
                Fibre::Roots(roots) => merged.add(index, &roots)?,
            }
        }
        Ok(merged)
    }
}

/// The extensions of `point` by the roots of a lifter's polynomial, in rising order. The point
/// must have no unseen levels.
pub fn lift(point: &Point, lifter: &Lifter) -> Result<Vec<Point>, PointError> {
    let extended = |root| {
        let longer = point.with_node(root);
        // A rational coordinate simplifies every polynomial above it.
        longer.tower().rational();
        longer
    };
    Ok(lifter.roots_above(point.tower())?.into_iter().map(extended).collect())
}

/// The same for the distinct roots of several lifters, none of which has a range.
pub fn lift_merged(point: &Point, lifters: &[Lifter]) -> Result<Vec<Point>, PointError> {
    let mut merged = MergedFibre { sections: Vec::new(), vanishing: Vec::new() };
    for (index, lifter) in lifters.iter().enumerate() {
        merged.add(index, &lift(point, lifter)?)?;
    }
    Ok(merged.sections.into_iter().map(|section| section.point).collect())
}

/// Whether the way in which `point` is held shows a simple root of `f` in its main variable. The
/// point must have no unseen levels.
pub fn is_plainly_simple_root(point: &Point, f: &Recursive) -> bool {
    point.tower().0[f.variable].is_held_by(f)
}
