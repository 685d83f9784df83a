//! A polynomial on a box as a linear function and an interval, from its expansion about the centre.

use context::CompactSort;
use dyadic::internal::Ball;
use mpoly::Monomial;
use rustc_hash::FxHashMap;

use super::Span;

/// The most terms of an expansion, and products that move it to a centre.
const MAX_TERMS: usize = 1 << 13;
const MAX_WORK: usize = 1 << 18;
/// Powers of radii are raised to this, so that no product with a [`Ball`]'s size underflows.
const LEAST_POWER: f64 = 1e-150;
/// Covers the roundings of a sum of positive products, fewer than `4 * MAX_TERMS` in a row.
const INFLATION: f64 = 1.0 + 8.0 * MAX_TERMS as f64 * f64::EPSILON;

/// A box. Each bounded side lies within its radius of the centre; the others have zero for both.
#[derive(Debug)]
pub(super) struct Frame {
    pub(super) sides: Vec<Span>,
    pub(super) centre: Vec<f64>,
    pub(super) radii: Vec<f64>,
}

impl Frame {
    pub(super) fn new(sides: &[Span]) -> Self {
        let about = |&side: &Span| match side.is_bounded() {
            true => (side.middle(), (side - Span::exact(side.middle())).most()),
            false => (0.0, 0.0),
        };
        let (centre, radii) = sides.iter().map(about).unzip();
        Self { sides: sides.into(), centre, radii }
    }

    /// The values of `slopes · (x - centre)`.
    pub(super) fn spread(&self, slopes: impl IntoIterator<Item = Span>) -> Span {
        let terms = slopes.into_iter().zip(&self.radii).map(|(a, &r)| a * Span::within(r));
        terms.fold(Span::exact(0.0), |sum, term| sum + term)
    }
}

/// At each `x` of a frame, the function lies in `offset + slopes · (x - centre)`.
#[derive(Debug)]
pub(super) struct Model {
    pub(super) offset: Span,
    pub(super) slopes: Vec<f64>,
    pub(super) at_centre: Span,
    pub(super) values: Span,
    pub(super) gradient: Vec<Span>,
}

impl Model {
    pub(super) fn flat(values: Span, gradient: Vec<Span>) -> Self {
        let slopes = vec![0.0; gradient.len()];
        Self { offset: values, slopes, at_centre: values, values, gradient }
    }

    /// The quotient, where `below` is positive. Its gradient is known but for a positive factor.
    pub(super) fn over(&self, below: &Self, frame: &Frame) -> Self {
        let Some(divisor) = below.values.meet(Span { low: 0.0, high: f64::INFINITY }) else {
            return Self::flat(Span::ENTIRE, vec![Span::ENTIRE; self.gradient.len()]);
        };
        let pairs = self.gradient.iter().zip(&below.gradient);
        let gradient = Vec::from_iter(pairs.map(|(&p, &q)| p * divisor - self.values * q));
        let values = self.values.over(divisor);
        let slopes = Vec::from_iter(gradient.iter().map(|own| own.over(divisor.pow(2))));
        let is_regular = below.values.low > 0.0 && frame.sides.iter().all(|s| s.is_bounded());
        if !is_regular || !slopes.iter().all(|slope| slope.is_bounded()) {
            return Self { at_centre: Span::ENTIRE, ..Self::flat(values, gradient) };
        }
        // By the mean value theorem.
        let at_centre = self.at_centre.over(below.at_centre);
        let offset = at_centre + frame.spread(slopes.iter().map(|&s| s - Span::exact(s.middle())));
        let values = values.meet(at_centre + frame.spread(slopes.iter().copied()));
        let values = values.expect("both hold the value at the centre");
        Self {
            offset,
            slopes: slopes.iter().map(|s| s.middle()).collect(),
            at_centre,
            values,
            gradient,
        }
    }
}

/// All monomials that divide one of a polynomial's, each after its own divisors.
#[derive(Debug)]
pub(super) struct Expansion {
    coefficients: Vec<Ball>,
    /// For each, its variables with their exponent and the monomial that is left without one of it.
    factors: Vec<Vec<(usize, u32, usize)>>,
    /// A variable, and monomials with its rising powers that are otherwise the same.
    lines: Vec<(usize, Vec<usize>)>,
    work: usize,
}

impl Expansion {
    pub(super) fn new<'a>(terms: impl Iterator<Item = (&'a Monomial, Span)>) -> Option<Self> {
        let lowered = |monomial: &Monomial| {
            let powers = monomial.exponents().iter().copied().enumerate().filter(|&(_, e)| e > 0);
            Vec::from_iter(powers.map(|(v, e)| (v, e, monomial.clone().with_exponent(v, e - 1))))
        };
        let mut known = FxHashMap::from_iter(terms.map(|(m, value)| (m.clone(), value)));
        known.entry(Monomial::new([])).or_insert(Span::exact(0.0));
        let (mut monomials, mut done) = (Vec::from_iter(known.keys().cloned()), 0);
        while done < monomials.len() {
            for (_, _, divisor) in lowered(&monomials[done]) {
                known.entry(divisor).or_insert_with_key(|new| {
                    monomials.push(new.clone());
                    Span::exact(0.0)
                });
            }
            done += 1;
            if monomials.len() > MAX_TERMS || !known[&monomials[done - 1]].is_bounded() {
                return None;
            }
        }
        monomials.compact_sort_by(|a, b| (a.total_degree(), a).cmp(&(b.total_degree(), b)));
        let places = FxHashMap::from_iter(monomials.iter().zip(0usize..));
        let placed = |(v, e, divisor): (usize, u32, Monomial)| (v, e, places[&divisor]);
        let factors: Vec<Vec<_>> =
            monomials.iter().map(|m| lowered(m).into_iter().map(placed).collect()).collect();
        let ball =
            |span: Span| Ball::rounded(span.middle(), (span - Span::exact(span.middle())).most());
        let coefficients = monomials.iter().map(|monomial| ball(known[monomial])).collect();
        let lines = lines_of(&factors);
        let work = lines.iter().map(|(_, line)| line.len() * line.len() / 2).sum();
        (work <= MAX_WORK).then_some(Self { coefficients, factors, lines, work })
    }

    pub(super) fn work(&self) -> usize {
        self.work / 2 + self.coefficients.len()
    }

    /// The coefficients in the powers of `x - centre`, by Horner's rule along each line.
    fn about(&self, centre: &[f64]) -> Vec<Ball> {
        let mut moved = self.coefficients.clone();
        for (variable, line) in &self.lines {
            let step = Ball::exact(centre[*variable]);
            for start in 0..line.len() - 1 {
                for pair in line[start..].windows(2).rev() {
                    moved[pair[0]] = moved[pair[0]] + moved[pair[1]] * step;
                }
            }
        }
        moved
    }

    /// The sides of its variables must be bounded.
    pub(super) fn model(&self, frame: &Frame) -> Model {
        let (moved, count) = (self.about(&frame.centre), frame.sides.len());
        if !moved.iter().all(|ball| (ball.centre + ball.radius).is_finite()) {
            return Model::flat(Span::ENTIRE, vec![Span::ENTIRE; count]);
        }
        let (mut slopes, mut drifts) = (vec![0.0; count], vec![0.0; count]);
        let (mut powers, mut below, mut above) = (vec![1.0; moved.len()], 0.0, 0.0);
        for (index, factors) in self.factors.iter().enumerate().skip(1) {
            let (Ball { centre, radius }, (variable, _, divisor)) = (moved[index], factors[0]);
            powers[index] =
                (powers[divisor] * frame.radii[variable].max(LEAST_POWER)).max(LEAST_POWER);
            let is_linear = divisor == 0;
            let size = if is_linear { radius } else { centre.abs() + radius };
            if is_linear {
                slopes[variable] = centre;
            }
            // An even power has one sign.
            let is_even = factors.iter().all(|(_, exponent, _)| exponent % 2 == 0);
            below += powers[index] * if is_even && centre > 0.0 { radius } else { size };
            above += powers[index] * if is_even && centre < 0.0 { radius } else { size };
            for &(variable, exponent, divisor) in factors {
                drifts[variable] += f64::from(exponent) * size * powers[divisor];
            }
        }
        let at_centre = Span::from(moved[0]);
        let offset = at_centre + Span { low: -below * INFLATION, high: above * INFLATION };
        let slope = |(&own, drift): (&f64, f64)| Span::exact(own) + Span::within(drift * INFLATION);
        let gradient = slopes.iter().zip(drifts).map(slope).collect();
        let values = offset + frame.spread(slopes.iter().map(|&own| Span::exact(own)));
        Model { offset, slopes, at_centre, values, gradient }
    }
}

/// The lines of one variable come before those of the next.
fn lines_of(factors: &[Vec<(usize, u32, usize)>]) -> Vec<(usize, Vec<usize>)> {
    let (mut lines, mut ending_at) = (Vec::new(), FxHashMap::default());
    for (index, own) in factors.iter().enumerate() {
        for &(variable, _, divisor) in own {
            let line = ending_at.remove(&(variable, divisor)).unwrap_or_else(|| {
                lines.push((variable, vec![divisor]));
                lines.len() - 1
            });
            lines[line].1.push(index);
            ending_at.insert((variable, index), line);
        }
    }
    lines.compact_sort_by_key(|(variable, _)| *variable);
    lines
}
