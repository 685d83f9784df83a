//! Sparse interpolation of divisors, a variable at a time (Zippel, Probabilistic algorithms for
//! sparse polynomials, 1979).
//!
//! The divisors are known in the first variables, with the others at a point. To free the next,
//! all but it and the main variable run through a geometric sequence, as long as the longest
//! coefficient of a divisor. Each step is a problem in two variables, whose answer is fixed up to a
//! constant. What is known fixes that too, so leading coefficients need no care (Chen and Monagan,
//! A new black box factorization algorithm: the non-monic case, 2023).
//!
//! A term that vanishes at the point is missed. Results are only candidates, which callers prove.

use context::CompactSort;
use upoly::internal::Meter;
use zmod::internal::{generic_residue, invert_all, power_sums, weights};
use zmod::{Field, ModPoly};

use super::remaindering::Image;
use crate::{MPoly, Monomial};

/// The steps of an image in two variables beyond its products.
const IMAGE_STEPS: u64 = 2_000;

/// A polynomial in the main variable and one other: the coefficients of the main one's powers.
pub(crate) type Rows = Vec<ModPoly>;

/// The powers of a residue for each variable.
pub(crate) struct Powers {
    field: Field,
    tables: Vec<Vec<u64>>,
}

impl Powers {
    /// Up to the `degrees`, and the first at least.
    pub(crate) fn new(field: Field, degrees: &Monomial, base: impl Fn(usize) -> u64) -> Self {
        let table = |(variable, &degree): (usize, &u32)| {
            let (base, mut table) = (base(variable), vec![1; degree.max(1) as usize + 1]);
            (1..table.len()).for_each(|k| table[k] = field.mul(table[k - 1], base));
            table
        };
        Self { field, tables: degrees.exponents().iter().enumerate().map(table).collect() }
    }

    /// `value` times a power of the residue of `variable`.
    #[inline]
    pub(crate) fn times(&self, value: u64, variable: usize, exponent: u32) -> u64 {
        if exponent == 0 {
            value
        } else {
            self.field.mul(value, self.tables[variable][exponent as usize])
        }
    }
}

/// A polynomial modulo a prime in the first `width` variables of an order. Its terms are sorted by
/// the first variable.
struct Layer {
    width: usize,
    exponents: Vec<u32>,
    values: Vec<u64>,
}

impl Layer {
    fn new(width: usize, capacity: usize) -> Self {
        let (exponents, values) =
            (Vec::with_capacity(width * capacity), Vec::with_capacity(capacity));
        Self { width, exponents, values }
    }

    fn terms(&self) -> impl Iterator<Item = (&[u32], u64)> + Clone {
        self.exponents.chunks_exact(self.width).zip(self.values.iter().copied())
    }

    /// Adds a term, which is merged with the last if they are alike.
    fn add(&mut self, field: Field, exponents: &[u32], value: u64) {
        let previous = &self.exponents[self.exponents.len().saturating_sub(self.width)..];
        match self.values.last_mut() {
            Some(last) if previous.iter().rev().eq(exponents.iter().rev()) => {
                *last = field.add(*last, value)
            }
            _ => {
                self.exponents.extend_from_slice(exponents);
                self.values.push(value);
            }
        }
    }
}

/// The interpolation in one field.
pub(crate) struct Interpolation<'a> {
    field: Field,
    /// The variables of the divisors: the main one, then the others by falling index.
    order: &'a [usize],
    point: Powers,
    /// The ratios of the geometric sequence.
    ratios: Powers,
    /// For each input, its layers by rising width.
    inputs: Vec<Vec<Layer>>,
}

impl<'a> Interpolation<'a> {
    /// The inputs have at most these `degrees`. Variables outside `order` stay at the `point`.
    pub(crate) fn new(
        field: Field,
        inputs: &[&MPoly],
        degrees: &Monomial,
        order: &'a [usize],
        point: impl Fn(usize) -> u64,
    ) -> Self {
        let count = degrees.exponents().len();
        let ratios = Powers::new(field, degrees, |k| generic_residue(field, count + k));
        let point = Powers::new(field, degrees, point);
        let mut all = Self { field, order, point, ratios, inputs: Vec::new() };
        all.inputs = inputs.iter().map(|f| all.layers(f, count)).collect();
        all
    }

    fn layers(&self, f: &MPoly, count: usize) -> Vec<Layer> {
        let (field, order) = (self.field, self.order);
        let fixed: Vec<usize> = (0..count).filter(|k| !order.contains(k)).collect();
        let mut terms: Vec<_> = f.terms().collect();
        terms.compact_sort_by_key(|(monomial, _)| monomial.exponent(order[0]));
        let (mut top, mut exponents) = (Layer::new(order.len(), terms.len()), vec![0; order.len()]);
        for (monomial, value) in terms {
            let times = |value, &k: &usize| self.point.times(value, k, monomial.exponent(k));
            exponents.iter_mut().zip(order).for_each(|(e, &k)| *e = monomial.exponent(k));
            top.add(field, &exponents, fixed.iter().fold(field.reduce(value), times));
        }
        let mut layers = vec![top];
        for width in (1..order.len()).rev() {
            let above = &layers[layers.len() - 1];
            let mut layer = Layer::new(width, above.values.len());
            for (exponents, value) in above.terms() {
                layer.add(
                    field,
                    &exponents[..width],
                    self.point.times(value, order[width], exponents[width]),
                );
            }
            layers.push(layer);
        }
        layers.reverse();
        layers
    }

    /// An input in the main variable, with all others at the point.
    pub(crate) fn at_point(&self, input: usize) -> ModPoly {
        let mut coefficients = Vec::new();
        for (exponents, value) in self.inputs[input][0].terms() {
            coefficients.resize(exponents[0] as usize, 0);
            coefficients.push(value);
        }
        ModPoly::new(self.field, coefficients)
    }

    /// The divisors that are `starts` at the point.
    ///
    /// `solve` is given a variable, the inputs as rows in it, and the divisors where it is at the
    /// point. It returns the divisors as rows, up to constants. `None` if it fails, if the points
    /// are seen to be unlucky, or if the meter runs out.
    pub(crate) fn run(
        &self,
        starts: &[ModPoly],
        meter: &Meter,
        solve: impl Fn(usize, &[Rows], &[ModPoly]) -> Option<Vec<Rows>>,
    ) -> Option<Vec<Image>> {
        let first = |start: &ModPoly| {
            let values = start.coefficients().to_vec();
            Layer { width: 1, exponents: (0..values.len() as u32).collect(), values }
        };
        let mut known: Vec<Layer> = starts.iter().map(first).collect();
        for width in 1..self.order.len() {
            let variable = self.order[width];
            let sequences: Vec<_> = known.iter().map(|layer| self.sequence(layer, width)).collect();
            let count = sequences.iter().map(Sequence::longest_group).max()?;
            let inputs: Vec<_> =
                self.inputs.iter().map(|layers| self.sequence(&layers[width], width)).collect();
            let steps: u64 =
                inputs.iter().map(|input| IMAGE_STEPS + input.terms.len() as u64).sum();
            meter.charge(steps.saturating_mul(count as u64)).ok()?;
            let [inputs, images] = [&inputs, &sequences].map(|list| {
                list.iter()
                    .map(|sequence| (sequence, sequence.sums(self.field, count)))
                    .collect::<Vec<_>>()
            });
            let mut solved = vec![Vec::with_capacity(count); known.len()];
            for step in 0..count {
                let pairs: Vec<Rows> =
                    inputs.iter().map(|(s, sums)| s.rows(self.field, sums, step, count)).collect();
                let at_step = |(_, sums): &(_, Vec<u64>)| {
                    ModPoly::new(self.field, sums[step..].iter().copied().step_by(count).collect())
                };
                let images: Vec<ModPoly> = images.iter().map(at_step).collect();
                let answers = solve(variable, &pairs, &images)?;
                for ((list, rows), image) in solved.iter_mut().zip(answers).zip(&images) {
                    if rows.len() != image.coefficients().len() {
                        return None;
                    }
                    list.push((rows, *image.coefficients().last()?));
                }
            }
            let widened = known.iter().zip(&sequences).zip(&solved);
            known = widened
                .map(|((layer, sequence), solved)| self.widen(layer, sequence, solved))
                .collect::<Option<_>>()?;
        }
        Some(known.iter().map(|layer| self.image(layer)).collect())
    }

    /// The layer along the geometric sequence of its variables between the main one and `free`.
    fn sequence(&self, layer: &Layer, free: usize) -> Sequence {
        let powers = |exponents: &[u32]| {
            [exponents[0], exponents.get(free).copied().unwrap_or(0)].map(|e| e as usize)
        };
        let mut starts = Vec::new();
        for [row, column] in layer.terms().map(|(exponents, _)| powers(exponents)) {
            starts.resize(starts.len().max(row + 2), usize::from(free == layer.width));
            starts[row + 1] = starts[row + 1].max(column + 1);
        }
        starts[0] = 0;
        (1..starts.len()).for_each(|row| starts[row] += starts[row - 1]);
        let group = |exponents: &[u32]| starts[powers(exponents)[0]] + powers(exponents)[1];
        // A counting sort, in which each group's place runs from its start to its end.
        let mut ends = vec![0; starts[starts.len() - 1] + 1];
        layer.terms().for_each(|(exponents, _)| ends[group(exponents) + 1] += 1);
        (1..ends.len()).for_each(|k| ends[k] += ends[k - 1]);
        ends.pop();
        let mut terms = vec![[0; 2]; layer.values.len()];
        for (exponents, value) in layer.terms() {
            let node =
                (1..free).fold(1, |node, k| self.ratios.times(node, self.order[k], exponents[k]));
            let place = &mut ends[group(exponents)];
            terms[*place] = [value, node];
            *place += 1;
        }
        Sequence { starts, ends, terms }
    }

    /// The layer in one more variable. At each step of its `sequence` it is a multiple of some rows,
    /// and has a given leading coefficient at the point.
    fn widen(&self, layer: &Layer, sequence: &Sequence, solved: &[(Rows, u64)]) -> Option<Layer> {
        let (field, width) = (self.field, layer.width);
        let point = self.point.times(1, self.order[width], 1);
        if solved.iter().any(|(rows, _)| rows.len() != sequence.ends.len()) {
            return None;
        }
        let mut scales: Vec<u64> =
            solved.iter().map(|(rows, _)| rows[rows.len() - 1].evaluate(point)).collect();
        invert_all(field, &mut scales)?;
        scales
            .iter_mut()
            .zip(solved)
            .for_each(|(scale, (_, lead))| *scale = field.mul(*scale, *lead));
        let (mut wider, mut start) = (Layer::new(width + 1, 2 * layer.values.len()), 0);
        let (mut sums, mut nodes) = (Vec::new(), Vec::new());
        for (row, &end) in sequence.ends.iter().enumerate() {
            let (first, count) = (start, end - std::mem::replace(&mut start, end));
            let columns = solved.iter().map(|(rows, _)| rows[row].coefficients().len()).max()?;
            if count == 0 || columns == 0 {
                continue;
            }
            sums.clear();
            sums.resize(columns * count, 0);
            for (step, ((rows, _), &scale)) in solved.iter().zip(&scales).take(count).enumerate() {
                for (column, &value) in rows[row].coefficients().iter().enumerate() {
                    sums[column * count + step] = field.mul(value, scale);
                }
            }
            nodes.clear();
            nodes.extend(sequence.terms[first..end].iter().map(|&[_, node]| node));
            let found = weights(field, &nodes, &sums.chunks(count).collect::<Vec<_>>())?;
            for (term, values) in (first..).zip(found.chunks(columns)) {
                for (exponent, &value) in (0..).zip(values).filter(|(_, value)| **value != 0) {
                    wider.exponents.extend_from_slice(&layer.exponents[term * width..][..width]);
                    wider.exponents.push(exponent);
                    wider.values.push(value);
                }
            }
        }
        (!wider.values.is_empty()).then_some(wider)
    }

    fn image(&self, layer: &Layer) -> Image {
        let mut spread = vec![0; self.point.tables.len()];
        let term = |(exponents, value): (&[u32], u64)| {
            self.order.iter().zip(exponents).for_each(|(&k, &exponent)| spread[k] = exponent);
            (Monomial::from(&spread[..]), value)
        };
        let mut image: Image = layer.terms().filter(|&(_, value)| value != 0).map(term).collect();
        image.compact_sort_by(|a, b| a.0.cmp(&b.0));
        image
    }
}

/// A layer along a geometric sequence. Its terms are grouped by their powers of the main variable
/// and of a free one. If it lacks the free one, there is one group for each power of the main one.
struct Sequence {
    /// The first group of each power of the main variable, and then the number of groups.
    starts: Vec<usize>,
    /// Where each group ends among the terms.
    ends: Vec<usize>,
    /// A coefficient, and the ratio of its monomial.
    terms: Vec<[u64; 2]>,
}

impl Sequence {
    fn longest_group(&self) -> usize {
        self.ends.windows(2).map(|pair| pair[1] - pair[0]).fold(self.ends[0], usize::max)
    }

    /// The value of each group at so many steps.
    fn sums(&self, field: Field, count: usize) -> Vec<u64> {
        power_sums(field, &self.terms, &self.ends, count)
    }

    fn rows(&self, field: Field, sums: &[u64], step: usize, count: usize) -> Rows {
        let row =
            |ends: &[usize]| (ends[0]..ends[1]).map(|group| sums[group * count + step]).collect();
        self.starts.windows(2).map(|ends| ModPoly::new(field, row(ends))).collect()
    }
}
