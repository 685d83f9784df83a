//! Stretches that cover a line, and the projection that keeps them covering it nearby.
//!
//! A stretch around a sample reaches to the nearest roots of the factors that explain the sample's
//! truth. If each factor is delineable over a cell below, and its roots keep their side of the ends,
//! then each factor keeps its valuation on the stretch over all that cell (Ábrahám, Davenport, England
//! and Kremer, 2021; with Lazard's valuation, McCallum, Parusiński and Paunescu, 2019).

use context::CompactSort;
use mpoly::{BigRational, Sign};
use point::Point;

use super::line::{Line, Mark};
use crate::CadError;
use crate::store::{Id, Projected, Store};

/// A root, and the simplest factor of a stretch that has it.
pub(crate) type End = (Mark, Id);

/// A root if both ends are the same, and else the open interval between them.
#[derive(Debug)]
pub(crate) struct Stretch<T> {
    pub(crate) ends: [Option<End>; 2],
    /// The factors of the line's level, and those below it.
    own: Vec<Id>,
    below: Vec<Id>,
    pub(crate) content: T,
}

impl<T> Stretch<T> {
    fn factors_at_ends(&self) -> [Option<Id>; 2] {
        self.ends.map(|end| end.map(|(_, id)| id))
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Sample {
    Rational(BigRational),
    Root(Mark),
}

#[derive(Debug)]
pub(crate) struct Cover<T> {
    base: Point,
    pub(crate) line: Line,
    stretches: Vec<Stretch<T>>,
    /// Whether finitely many points may stay uncovered.
    is_open: bool,
}

impl<T> Cover<T> {
    pub(crate) fn new(base: &Point, is_open: bool) -> Self {
        Self { base: base.clone(), line: Line::new(base), stretches: Vec::new(), is_open }
    }

    /// The first and the last cell of a stretch.
    pub(crate) fn cells(&self, stretch: &Stretch<T>) -> [usize; 2] {
        match stretch.ends.map(|end| end.map(|(mark, _)| self.line.cell_of(mark))) {
            [Some(lower), Some(upper)] if lower == upper => [lower, upper],
            [lower, upper] => [lower.map_or(0, |c| c + 1), upper.unwrap_or(self.line.count()) - 1],
        }
    }

    /// A sample that no stretch holds, rational while there is one.
    pub(crate) fn uncovered(&self) -> Option<(Sample, Point)> {
        let mut is_covered = vec![false; self.line.count()];
        for [first, last] in self.stretches.iter().map(|stretch| self.cells(stretch)) {
            is_covered[first..=last].fill(true);
        }
        if let Some(first) = (0..is_covered.len()).step_by(2).find(|&cell| !is_covered[cell]) {
            let length = is_covered[first..].iter().take_while(|&&covered| !covered).count();
            let value = self.line.rational_in(first, first + (length - 1) / 2 * 2);
            return Some((Sample::Rational(value.clone()), self.base.extended(value)));
        }
        let cell = is_covered.iter().position(|&covered| !covered).filter(|_| !self.is_open)?;
        let mark = self.line.mark(cell);
        Some((Sample::Root(mark), self.line.point(mark).clone()))
    }

    /// The stretch around `sample` on which the `factors` keep their valuations.
    pub(crate) fn around(
        &mut self,
        store: &Store,
        sample: &Sample,
        factors: &[Id],
        content: T,
    ) -> Result<Stretch<T>, CadError> {
        let (mut own, below): (Vec<Id>, Vec<Id>) =
            factors.iter().partition(|&&id| store.level(id) == self.base.dimension());
        own.compact_sort_by_key(|&id| {
            (store.get(id).highest_power(store.level(id)), store.get(id).terms().len())
        });
        for &id in &own {
            store.budget.check_degree(store.get(id).total_degree())?;
            self.line.add(store, id)?;
        }
        let cell = match sample {
            Sample::Rational(value) => self.line.cell_at(value),
            Sample::Root(mark) => self.line.cell_of(*mark),
        };
        let roots =
            own.iter().flat_map(|&id| self.line.roots_of(id).iter().map(move |&mark| (mark, id)));
        let place = |end: &End| self.line.cell_of(end.0);
        let lower =
            roots.clone().filter(|end| place(end) <= cell).min_by_key(|end| cell - place(end));
        let upper = roots.filter(|end| place(end) >= cell).min_by_key(place);
        Ok(Stretch { ends: [lower, upper], own, below, content })
    }

    pub(crate) fn push(&mut self, stretch: Stretch<T>) {
        self.stretches.push(stretch);
    }

    /// The fewest stretches that cover the line, from left to right.
    pub(crate) fn chain(&mut self) -> Vec<Stretch<T>> {
        let (mut chain, mut next) = (Vec::new(), 0);
        while next < self.line.count() {
            let reach = |k: &usize| self.cells(&self.stretches[*k]);
            let holding =
                (0..self.stretches.len()).filter(|k| reach(k)[0] <= next && next <= reach(k)[1]);
            let best = holding.max_by_key(|k| reach(k)[1]).expect("the line is covered");
            next = reach(&best)[1] + 1;
            next += usize::from(self.is_open && next % 2 == 1);
            chain.push(self.stretches.swap_remove(best));
        }
        chain
    }

    /// Factors below the line. On a cell around the base where they keep their valuations, the
    /// stretches of a `chain` keep those of their factors, and meet as they do here.
    pub(crate) fn projection(
        &self,
        store: &mut Store,
        chain: &[Stretch<T>],
    ) -> Result<Vec<Id>, CadError> {
        let mut below = Vec::from_iter(chain.iter().flat_map(|stretch| &stretch.below).copied());
        if self.base.dimension() > store.symbols.dimension() {
            let mut wanted = Vec::new();
            for stretch in chain {
                self.project(store, stretch, &mut wanted)?;
            }
            for pair in chain.windows(2) {
                wanted.extend(crossing(pair[0].factors_at_ends()[1], pair[1].factors_at_ends()[0]));
            }
            below.extend(store.project(&wanted)?);
        }
        below.sort_unstable();
        below.dedup();
        Ok(below)
    }

    fn project(
        &self,
        store: &mut Store,
        stretch: &Stretch<T>,
        wanted: &mut Vec<Projected>,
    ) -> Result<(), CadError> {
        let ([lower, upper], [first, last]) = (stretch.factors_at_ends(), self.cells(stretch));
        wanted.extend(crossing(lower, upper));
        for &id in &stretch.own {
            let roots =
                Vec::from_iter(self.line.roots_of(id).iter().map(|&mark| self.line.cell_of(mark)));
            if let Some(defining) = lower.filter(|&end| first % 2 == 1 && end != id) {
                wanted.push(Projected::resultant(id, defining));
                // Where the resultant is not zero, nor is this factor at the root.
                if !roots.contains(&first)
                    && !self.vanishes(store, Projected::resultant(id, defining))?
                {
                    continue;
                }
            }
            wanted.extend(
                crossing(lower, Some(id))
                    .filter(|_| roots.first().is_some_and(|&root| root <= first)),
            );
            wanted.extend(
                crossing(upper, Some(id))
                    .filter(|_| roots.last().is_some_and(|&root| root >= last)),
            );
            wanted.extend([Projected::Leading(id), Projected::Discriminant(id)]);
            if store.can_vanish_wholly(id) && self.vanishes(store, Projected::Leading(id))? {
                wanted.push(Projected::Trailing(id));
            }
        }
        Ok(())
    }

    fn vanishes(&self, store: &mut Store, projected: Projected) -> Result<bool, CadError> {
        for id in store.project(&[projected])? {
            if self.base.sign_of(store.get(id))? == Sign::NoSign {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// What keeps two ends in their order, unless one factor has both.
fn crossing(a: Option<Id>, b: Option<Id>) -> Option<Projected> {
    let (a, b) = (a?, b?);
    (a != b).then(|| Projected::resultant(a, b))
}
