//! The roots of a polynomial through those of a simpler one in `x^k`, or in `q x - p`.
//!
//! Each root is mapped back with outward rounding. All real roots are among the images, so once those
//! are disjoint they isolate.

use context::{checkpoint, par_map_if};
use dyadic::{BigInt, Dyadic, Interval, Sign};
use upoly::UPoly;

use crate::approx::Source;
use crate::descartes;
use crate::refine::Bracket;

/// Degree from which a substitution is looked for.
const LEAST_DEGREE: usize = 16;
/// The bits that the roots get, as they cost far less in the simpler polynomial.
const USUAL_BITS: i64 = 76;
/// The bits more that each inner polynomial's roots get, and that their images are rounded to.
const GUARD_BITS: i64 = 16;
/// The longest numerator and denominator of a centre.
const CENTRE_BITS: u64 = 128;
/// Roots times degree from which narrowing them is shared among threads.
const PARALLEL_WORK: usize = 1 << 13;

enum Substitution {
    /// The polynomial is `g(x^k)` or `x g(x^k)`.
    Power(u32),
    /// It is a multiple of `g(q x - p)`, for a positive `q`.
    Line { p: BigInt, q: BigInt },
}

/// All real roots of the square-free `f` in order, if a substitution simplifies it.
pub(crate) fn real_roots(f: &UPoly) -> Option<Vec<Bracket>> {
    roots_to(f, USUAL_BITS)
}

fn roots_to(f: &UPoly, bits: i64) -> Option<Vec<Bracket>> {
    if f.degree() < Some(LEAST_DEGREE) {
        return None;
    }
    let (g, substitution) = deflated(f).or_else(|| centred(f))?;
    let (source, bits) = (Source::exact(g), bits + GUARD_BITS);
    // A power lowers the degree, and a line leaves a polynomial that is centred. So this ends.
    let inner = roots_to(&source.centres, bits).unwrap_or_else(|| {
        descartes::real_roots(&source, None).expect("exact coefficients hide no sign")
    });
    let large = inner.len().saturating_mul(source.sizes.len()) >= PARALLEL_WORK;
    let inner = par_map_if(large, &inner, |bracket| substitution.prepared(bracket, &source, bits));
    let inner = inner.into_iter().flatten().collect();
    let mut roots = substitution.disjoint_images(inner, &source, bits);
    match substitution {
        Substitution::Power(k) => complete(&mut roots, f, k),
        Substitution::Line { q, .. } => {
            let degree = source.sizes.len() as u64 - 1;
            let lead = source.centres.leading() * zmod::long::power(&q, degree - 1);
            let factor = f.leading().bits() as i64 - lead.bits() as i64;
            roots.iter_mut().for_each(|root| root.slope = root.slope.map(|slope| slope + factor));
        }
    }
    // The roots are simple, so the sign changes at each.
    let mut below = f.leading().sign();
    for root in roots.iter_mut().rev() {
        below = -below;
        root.below = below;
    }
    Some(roots)
}

fn deflated(f: &UPoly) -> Option<(UPoly, Substitution)> {
    let zeros = f.valuation()?;
    let shifted = (zeros > 0).then(|| f.shift_down(zeros));
    let nonzero = shifted.as_ref().unwrap_or(f);
    let stride = u32::try_from(nonzero.stride()?).ok().filter(|&stride| stride > 1)?;
    Some((nonzero.deflate(stride as usize)?, Substitution::Power(stride)))
}

/// Around the mean of its roots, if `f` is a polynomial in a power there, or half as long.
fn centred(f: &UPoly) -> Option<(UPoly, Substitution)> {
    let ([.., d, c, b, a], n) = (f.coefficients(), f.degree()?) else { return None };
    // In both cases the move nearly always clears the fourth term too, which is quick to test.
    let lead = a * n;
    if b.sign() == Sign::NoSign
        || (&lead * d - b * c * (n - 2)) * &lead * 3u8 != -(b * b * b * (n - 1) * (n - 2))
    {
        return None;
    }
    let (p, q) = upoly::ratio(&-b, &lead)?.into_raw();
    if p.bits().max(q.bits()) > CENTRE_BITS {
        return None;
    }
    // The leading term is moved apart, which spares most of the work where little else is left.
    let power = UPoly::new(vec![-&p, BigInt::ONE]).pow(n).scale(a);
    let rest = (f.scale_variable(&BigInt::ONE, &q) - power).taylor_shift(&p);
    let g = (rest + UPoly::constant(a.clone()).shift_up(n)).primitive_part();
    let length = |h: &UPoly| h.coefficients().iter().map(BigInt::bits).sum::<u64>();
    (2 * length(&g) <= length(f) || deflated(&g).is_some())
        .then_some((g, Substitution::Line { p, q }))
}

/// Adds the roots of `f` that a `k`-th root does not give: the opposite ones, and zero.
fn complete(roots: &mut Vec<Bracket>, f: &UPoly, k: u32) {
    if k.is_multiple_of(2) {
        let opposite: Vec<Bracket> = roots.iter().rev().map(Bracket::reflect).collect();
        roots.splice(..0, opposite);
    }
    if f.valuation() == Some(1) {
        let place = roots.partition_point(|root| root.interval.sign() == Some(Sign::Minus));
        roots.insert(place, Bracket::new(Dyadic::ZERO.into(), Sign::Minus));
    }
}

impl Substitution {
    /// An inner root with about `bits` bits, and off zero for a power. `None` if it has no image.
    fn prepared(&self, bracket: &Bracket, source: &Source, bits: i64) -> Option<Bracket> {
        let (mut bracket, mut step) = (bracket.clone(), GUARD_BITS);
        if let Self::Power(k) = self {
            // Zero is no root of the inner polynomial.
            while bracket.interval.contains(&Dyadic::ZERO) {
                bracket.refine_by(source, step);
                step *= 2;
            }
            if k.is_multiple_of(2) && bracket.interval.sign() == Some(Sign::Minus) {
                return None;
            }
        }
        bracket.refine(source, bits - size(&bracket.interval).max(0));
        Some(bracket)
    }

    /// The images of rising inner roots. They rise too, and close in on distinct numbers.
    fn disjoint_images(&self, mut inner: Vec<Bracket>, source: &Source, bits: i64) -> Vec<Bracket> {
        let mut images: Vec<Bracket> = inner.iter().map(|root| self.image(root, bits)).collect();
        let mut step = GUARD_BITS;
        loop {
            checkpoint();
            let is_crowded =
                |&k: &usize| images[k - 1].interval.upper() >= images[k].interval.lower();
            let mut crowded: Vec<usize> =
                (1..images.len()).filter(is_crowded).flat_map(|k| [k - 1, k]).collect();
            crowded.dedup();
            if crowded.is_empty() {
                return images;
            }
            for k in crowded {
                inner[k].refine_by(source, step);
                images[k] = self.image(&inner[k], bits + step);
            }
            step *= 2;
        }
    }

    /// The image itself, or an interval with it strictly inside. Its sign below is left to the caller.
    fn image(&self, inner: &Bracket, bits: i64) -> Bracket {
        let known = |interval: &Interval| {
            interval.width().magnitude().map_or(bits, |width| (size(interval) - width).max(bits))
        };
        let precision = |interval: &Interval| (known(interval) + GUARD_BITS).unsigned_abs();
        let (mut interval, stretch) = match self {
            Self::Power(k) => {
                let root = inner.interval.nth_root(*k, precision(&inner.interval));
                let root = root.expect("the sign allows a root");
                let stretch = size(&inner.interval) - size(&root) + i64::from(k.ilog2());
                (root, stretch)
            }
            Self::Line { p, q } => {
                let moved = &inner.interval + &Interval::from(p.clone());
                let quotient = moved.div(&q.clone().into(), precision(&moved));
                (quotient.expect("a denominator is not zero"), 0)
            }
        };
        // A point that was rounded may have its image at an end.
        if inner.interval.as_point().is_some() {
            interval = &interval + &Interval::around(&Dyadic::ZERO, &interval.width());
        }
        let gain = interval.width().magnitude().map_or(0, |width| size(&interval) - width);
        let slope = inner.slope.map(|slope| slope + stretch);
        Bracket { gain: inner.gain.min(gain), slope, ..Bracket::new(interval, inner.below) }
    }
}

/// The size of the farther end; zero for zero.
fn size(interval: &Interval) -> i64 {
    interval.lower().magnitude().max(interval.upper().magnitude()).unwrap_or(0)
}

#[test]
fn substituted_roots_are_those_of_descartes_method() {
    testkit::property(120, |random| {
        let (count, bits) = (random.size(2..=4), random.size(2..=9));
        let mut f = UPoly::new(random.bigints(count, bits)).shift_up(1) + UPoly::from([1]);
        if random.one_in(3) {
            // A tight cluster, with roots that are dyadic in the innermost polynomial.
            let scale = BigInt::ONE << random.size(0..=300);
            f = UPoly::new(vec![-BigInt::ONE, BigInt::ZERO, scale]).inflate(random.size(1..=9));
        }
        while f.degree().is_some_and(|degree| (1..2 * LEAST_DEGREE).contains(&degree)) {
            let line = UPoly::from([random.int(-3..=3), random.int(1..=4)]);
            f = f.inflate(random.size(2..=3)).shift_up(random.size(0..=1)).compose(&line);
        }
        let f = f.square_free_part();
        let Some(found) = real_roots(&f) else { return };
        assert_eq!(
            found.len(),
            descartes::real_roots(&Source::exact(f.clone()), None).unwrap().len()
        );
        assert!(found.is_sorted_by(|a, b| a.interval.upper() < b.interval.lower()));
        for Bracket { interval, below, .. } in found {
            let signs =
                [interval.lower(), interval.upper()].map(|end| f.sign_at(&end.to_rational()));
            match interval.as_point() {
                Some(root) => {
                    assert_eq!(signs, [Sign::NoSign; 2]);
                    assert_eq!(f.derivative().sign_at(&root.to_rational()), -below);
                }
                None => assert_eq!(signs, [below, -below]),
            }
        }
    });
}

#[test]
fn a_power_of_a_line_is_centred() {
    let f = UPoly::from([-1, 4]).pow(40).scale(&(BigInt::ONE << 4000)) - UPoly::from([1, 1]);
    assert!(centred(&f).is_some_and(|(g, _)| g.coefficient(20).sign() == Sign::NoSign));
    assert_eq!(real_roots(&f).map(|roots| roots.len()), Some(2));
}
