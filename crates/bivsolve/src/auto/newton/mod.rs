//! Plain crossings by Newton's method on the system itself, a fibre in each vector lane.
//!
//! Doubles suggest a point, and Newton's interval test proves a simple solution next to it. Its
//! abscissa is a real root of the resultant, and intervals tell which. Once a fibre has as many such
//! points as that root's multiplicity, it has no other. The proof narrows the abscissa too, so the
//! resultant, with its far higher degree and cancellation, is not evaluated again.

mod guess;
mod triple;

use std::sync::Arc;

use context::{CompactSort, par_map_if};
use dyadic::internal::{Ball, Wide};
use mpoly::internal::Bounds;
use ralgnum::internal::Curve;
use ralgnum::{Dyadic, Interval, RealAlgebraic, Sign};

use super::multiplicity::Points;
use triple::{Argument, Table, Triple};

/// Points side by side. The compiler turns each loop over them into vector instructions.
const LANES: usize = 8;
type Pack = [f64; LANES];

/// For each try, the bits of the abscissa, and whether the curve of higher degree suggests the points.
const TRIES: [(i64, bool); 2] = [(20, false), (56, true)];
/// A suggestion is dropped if its first step in `x` is longer than this share of the scale.
const LONGEST_STEP: f64 = 1.0 / 1024.0;
const MAX_STEPS: usize = 7;
/// The scale of a coordinate is its magnitude plus this.
const LEAST_SCALE: f64 = 1.0 / 256.0;
/// The radius of the tested box, over the scale.
const RADIUS: f64 = 1.0 / (1u128 << 72) as f64;
/// The bits below the scale at which the ends of an enclosure are cut.
const KEPT_BITS: i64 = 112;

/// A box with a simple solution strictly inside.
struct Crossing {
    sides: [Interval; 2],
    /// A curve whose derivative in `y` is not zero in the box.
    steep: usize,
}

/// A point that is on its way to a solution. Each coordinate is a sum of two doubles.
#[derive(Clone, Copy)]
struct Iterate {
    /// The place of its fibre among those in hand.
    fibre: usize,
    point: [[f64; 2]; 2],
}

/// Two coprime curves, and all real roots of their resultant within some bounds, in order and with
/// their multiplicities.
pub(super) struct Newton<'a> {
    curves: &'a [Arc<Curve>; 2],
    tables: [Table; 2],
    roots: &'a [(RealAlgebraic, usize)],
    bounds: &'a Bounds,
}

impl<'a> Newton<'a> {
    pub(super) fn new(
        curves: &'a [Arc<Curve>; 2],
        roots: &'a [(RealAlgebraic, usize)],
        bounds: &'a Bounds,
    ) -> Self {
        let tables = curves.each_ref().map(|curve| Table::new(curve.polynomial()));
        Self { curves, tables, roots, bounds }
    }

    /// For each root, all points above it, if it is `wanted` and they are proved to be crossings.
    pub(super) fn lift(&self, mut wanted: Vec<usize>, parallel: bool) -> Vec<Option<Points>> {
        let mut lifted = vec![None; self.roots.len()];
        let degrees = self.curves.each_ref().map(|curve| curve.polynomial().coefficients().len());
        let lower = usize::from(degrees[1] < degrees[0]);
        wanted.retain(|&k| self.roots[k].1 < degrees[lower]);
        for (bits, by_higher) in TRIES {
            let own = lower ^ usize::from(by_higher);
            let groups: Vec<&[usize]> = wanted.chunks(LANES).collect();
            let found = par_map_if(parallel, &groups, |group| {
                self.crossings(self.suggestions(group, own, bits), group.len())
            });
            for (&k, crossings) in wanted.iter().zip(found.into_iter().flatten()) {
                lifted[k] = self.points(k, crossings, bits);
            }
            wanted.retain(|&k| lifted[k].is_none());
        }
        lifted
    }

    /// For each root of a `group`, as many points of curve `own` as its multiplicity, or none.
    fn suggestions(&self, group: &[usize], own: usize, bits: i64) -> Vec<Iterate> {
        let middle = |&k: &usize| self.roots[k].0.enclosure(bits).midpoint().to_f64();
        let abscissae: Vec<f64> = group.iter().map(middle).collect();
        let zero = [0.0; LANES];
        let x = Argument { high: packed(&abscissae, |&x| x), low: zero, radius: zero };
        let fibres = self.tables.each_ref().map(|table| table.fibres(&x));
        let mut iterates = Vec::new();
        for (fibre, (&k, &x)) in group.iter().zip(&abscissae).enumerate() {
            let rough = |terms: &Vec<Triple>| terms.iter().map(|term| term.rough(fibre)).collect();
            let sections = fibres.each_ref().map(|curve| curve.each_ref().map(rough));
            let mut ordinates = guess::ordinates(&sections[own], &sections[1 - own]);
            ordinates.retain(|&(_, step)| step <= LONGEST_STEP * scale(x));
            let iterate = |&(y, _): &(f64, f64)| Iterate { fibre, point: [[x, 0.0], [y, 0.0]] };
            iterates.extend(ordinates.get(..self.roots[k].1).into_iter().flatten().map(iterate));
        }
        iterates
    }

    /// What the `iterates` lead to, for each of `count` fibres.
    fn crossings(&self, mut iterates: Vec<Iterate>, count: usize) -> Vec<Vec<Crossing>> {
        let mut found: Vec<Vec<Crossing>> = (0..count).map(|_| Vec::new()).collect();
        for _ in 0..MAX_STEPS {
            for group in std::mem::take(&mut iterates).chunks(LANES) {
                let point = [0, 1].map(|axis| Argument {
                    high: packed(group, |iterate| iterate.point[axis][0]),
                    low: packed(group, |iterate| iterate.point[axis][1]),
                    radius: packed(group, |iterate| radius(iterate.point[axis])),
                });
                let jets = self.tables.each_ref().map(|table| table.jet(&point));
                for (lane, iterate) in group.iter().enumerate() {
                    let Some((steps, steep)) = newton_step(&jets, lane) else { continue };
                    match enclosure(iterate.point, steps) {
                        Some(sides) => found[iterate.fibre].push(Crossing { sides, steep }),
                        None => iterates.push(iterate.moved(steps)),
                    }
                }
            }
        }
        found
    }

    /// The points above root `k`, if the `crossings` are distinct, above it, and use up its multiplicity.
    fn points(&self, k: usize, mut crossings: Vec<Crossing>, bits: i64) -> Option<Points> {
        let (x, multiplicity) = &self.roots[k];
        if crossings.len() != *multiplicity {
            return None;
        }
        let [before, after] = [self.roots[..k].last(), self.roots.get(k + 1)]
            .map(|root| root.map(|(x, _)| x.enclosure(bits)));
        let [lower, upper] = self.bounds;
        let is_above = |Crossing { sides: [range, _], .. }: &Crossing| {
            before.iter().all(|other| other.upper() < range.lower())
                && after.iter().all(|other| range.upper() < other.lower())
                && lower.iter().all(|end| range.lower().cmp_rational(end).is_ge())
                && upper.iter().all(|end| range.upper().cmp_rational(end).is_le())
        };
        crossings.compact_sort_by(|a, b| a.sides[1].lower().cmp(b.sides[1].lower()));
        let are_apart = crossings.is_sorted_by(|a, b| a.sides[1].upper() < b.sides[1].lower());
        if !are_apart || !crossings.iter().all(is_above) {
            return None;
        }
        x.narrow_to(&crossings[0].sides[0]);
        let point = |Crossing { sides: [_, y], steep }| {
            let curve = &self.curves[steep];
            let keeps_degree = x.sign_of(curve.polynomial().leading()) != Sign::NoSign;
            keeps_degree.then(|| (curve.root_in(x, y), 1))
        };
        crossings.into_iter().map(point).collect()
    }
}

impl Iterate {
    fn moved(&self, steps: [Ball; 2]) -> Self {
        let point = [0, 1].map(|axis| {
            let [high, low] = self.point[axis];
            let sum = Wide::exact_sum(high, low + steps[axis].centre);
            [sum.high, sum.low]
        });
        Self { point, ..*self }
    }
}

/// A value for each of some items. The lanes beyond them repeat the last.
fn packed<T>(items: &[T], value: impl Fn(&T) -> f64) -> Pack {
    std::array::from_fn(|lane| value(&items[lane.min(items.len() - 1)]))
}

fn scale(coordinate: f64) -> f64 {
    coordinate.abs() + LEAST_SCALE
}

fn radius([high, _]: [f64; 2]) -> f64 {
    RADIUS * scale(high)
}

/// The steps from the centre of a box by all its Jacobians, and a curve whose derivative in `y` is
/// not zero in it. `None` unless those are all regular.
fn newton_step(jets: &[[Triple; 3]; 2], lane: usize) -> Option<([Ball; 2], usize)> {
    let [[f, f_x, f_y], [g, g_x, g_y]] = jets
        .each_ref()
        .map(|[h, h_x, h_y]| [h.at_centre(lane), h_x.within_radii(lane), h_y.within_radii(lane)]);
    let determinant = f_x * g_y - f_y * g_x;
    let steps = [(g * f_y - f * g_y).over(determinant)?, (f * g_x - g * f_x).over(determinant)?];
    // The ordinate is refined on this curve, which loses the fewer bits the steeper it is.
    let is_second = (g_y.centre * f_x.centre).abs() > (f_y.centre * g_x.centre).abs();
    let steep = [usize::from(is_second), usize::from(!is_second)];
    Some((steps, steep.into_iter().find(|&k| [f_y, g_y][k].sign().is_some())?))
}

/// Newton's interval test: if all `steps` stay in the box around `point`, it holds exactly one
/// solution, and that is where one of them ends. The result is within the box too.
fn enclosure(point: [[f64; 2]; 2], steps: [Ball; 2]) -> Option<[Interval; 2]> {
    let stays =
        |axis: usize| steps[axis].centre.abs() + steps[axis].radius < radius(point[axis]) / 2.0;
    if !stays(0) || !stays(1) {
        return None;
    }
    let side = |axis: usize| {
        let ([high, low], step) = (point[axis], steps[axis]);
        let exponent = (scale(high).to_bits() >> 52) as i64 - 1023 - KEPT_BITS;
        let unit = f64::from_bits(((1023 - exponent) as u64) << 52);
        // Scaling is exact, and each of the four casts drops less than a unit.
        let [high, low, step, error] =
            [high, low, step.centre, step.radius].map(|part| (part * unit) as i128);
        let [lower, upper] = [-1, 1].map(|side| high + low + step + side * (error + 4));
        Interval::new(Dyadic::new(lower, exponent), Dyadic::new(upper, exponent))
    };
    Some([side(0), side(1)])
}

#[test]
fn crossings_are_those_of_the_first_subresultant() {
    use super::lift::{Effort, Fibre, fibres};
    testkit::property(40, |random| {
        let [f, g] = [(); 2].map(|()| {
            let degree = random.size(2..=5);
            let powers = (0..=degree).flat_map(|i| (0..=degree - i).map(move |j| [i, j]));
            mpoly::BPoly::from_terms(powers.map(|powers| (powers, random.bigint(20))))
        });
        let roots = ralgnum::real_roots(&prs::resultant(&f, &g)).unwrap();
        let curves = [&f, &g].map(|h| Curve::new(h.clone(), None));
        let lifted =
            Newton::new(&curves, &roots, &[None, None]).lift((0..roots.len()).collect(), false);
        let exact = fibres(&f, &g, &[None, None], Effort::AllSubresultants);
        let exact = exact.into_iter().flat_map(Fibre::into_points);
        for (((x, _), points), (exact_x, exact_y, _)) in roots.iter().zip(lifted).zip(exact) {
            let [(y, _)] = &points.expect("a random crossing is plain")[..] else { panic!() };
            assert!(x.enclosure(0).meets(&exact_x.enclosure(400)));
            assert!(y.enclosure(0).encloses(&exact_y.enclosure(400)));
            assert_eq!([x, y].map(|z| z.bounds(200)), [exact_x, exact_y].map(|z| z.bounds(200)));
        }
    });
}
