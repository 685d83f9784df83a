//! Abbott's quadratic interval refinement, on values that are just accurate enough. It hands over to
//! [Newton's method](crate::newton) once that can prove its steps.

use std::ops::ControlFlow::{self, Break, Continue};

use context::checkpoint;
use dyadic::{Dyadic, Interval, Round, Sign};

use crate::approx::{Guess, Source};
use crate::local::LocalModel;

/// A step that aims at this gain or less cuts around the midpoint, which always makes progress.
const BISECTION_GAIN: i64 = 2;
/// The fewest bits that are wanted, and the most that are known, for a guess in doubles to pay.
const GUESS_BITS: i64 = 16;
const KNOWN_BITS: i64 = 40;
/// Bits of a value beyond those that place the secant's zero.
const GUARD_BITS: i64 = 6;

/// The longest gain for which a secant between known values is taken before Newton's method.
const SECANT_BITS: i64 = 128;
/// An interval is as narrow as the radii allow if it is within so many bits of that.
const BLUR_BITS: i64 = 6;

/// An interval with one root inside and none at its ends, or the root itself.
#[derive(Clone, Debug)]
pub(crate) struct Bracket {
    pub(crate) interval: Interval,
    /// The sign of the polynomial just below the root.
    pub(crate) below: Sign,
    /// The bits that the next step will try to gain. Like `slope`, it affects speed alone.
    pub(crate) gain: i64,
    /// About the size of the derivative, in the source's units.
    pub(crate) slope: Option<i64>,
    /// A model whose cell holds the interval, until its accuracy is used up.
    pub(crate) model: Option<LocalModel>,
}

/// An end's value, and the accuracy that it has.
type End = Option<(Dyadic, Option<i64>)>;

/// Two probes, `2^radius` to each side of where the root is expected.
struct Aim {
    centre: Dyadic,
    radius: i64,
}

/// The sizes that a step works with, as binary logarithms.
#[derive(Clone, Copy)]
struct Scales {
    width: i64,
    slope: i64,
    /// No radius need be, or can be, less.
    finest: i64,
}

impl Bracket {
    pub(crate) fn new(interval: Interval, below: Sign) -> Self {
        Self { interval, below, gain: 2 * BISECTION_GAIN, slope: None, model: None }
    }

    /// The same root of `f(-x)`.
    pub(crate) fn reflect(&self) -> Self {
        let model = self.model.as_ref().map(LocalModel::reflect);
        Self { interval: -&self.interval, below: -self.below, model, ..*self }
    }

    /// Moves an end to `point`, which is inside and has the given sign.
    pub(crate) fn cut(&mut self, point: Dyadic, sign: Sign) {
        self.interval = match sign {
            Sign::NoSign => point.into(),
            _ if sign == self.below => Interval::new(point, self.interval.upper().clone()),
            _ => Interval::new(self.interval.lower().clone(), point),
        };
    }

    /// Narrows the interval by at least `bits` bits, or as far as the source's radii allow.
    pub(crate) fn refine_by(&mut self, source: &Source, bits: i64) {
        if let Some(width) = self.interval.width().magnitude() {
            self.refine(source, bits.saturating_sub(width).saturating_add(1));
        }
    }

    /// Narrows the interval to `2^-bits`, or as far as the source's radii allow.
    pub(crate) fn refine(&mut self, source: &Source, bits: i64) {
        if let Some(model) = self.model.take_if(|_| !self.interval.is_within(bits)) {
            model.narrow(self, bits);
            self.model = self.interval.is_within(bits).then_some(model);
        }
        let mut ends: [End; 2] = [None, None];
        let mut guess =
            self.is_worth_a_guess(bits).then(|| source.guess(&self.interval, self.below)).flatten();
        self.slope = guess.as_ref().map(|guess| guess.slope).or(self.slope);
        let target = bits.saturating_neg().saturating_sub(1);
        while !self.interval.is_within(bits) {
            checkpoint();
            // Two known ends already give a secant, and a short one costs no more.
            let suits_newton = guess.is_none() && (ends[0].is_none() || self.gain > SECANT_BITS);
            let step = if suits_newton && self.narrows_by_newton(source, target) {
                ends = [None, None];
                if self.is_blurred(source) { Break(()) } else { Continue(()) }
            } else {
                self.narrow_by_probes(source, target, &mut ends, guess.take())
            };
            if step.is_break() {
                return;
            }
        }
    }

    /// Takes Newton's steps towards a width of `2^target`, and says whether they gained a bit.
    fn narrows_by_newton(&mut self, source: &Source, target: i64) -> bool {
        let start = self.interval.width().magnitude();
        self.take_newton_steps(source, target);
        let gained =
            start.zip(self.interval.width().magnitude()).map_or(0, |(start, end)| start - end);
        self.gain += gained;
        gained > 0
    }

    /// Whether the interval is about as narrow as the source's radii allow.
    fn is_blurred(&self, source: &Source) -> bool {
        let blur = source.blur_at(self.interval.upper()).zip(self.slope);
        blur.is_some_and(|(blur, slope)| {
            self.interval.width().magnitude() <= Some(blur - slope + BLUR_BITS)
        })
    }

    /// One step of Abbott's method. It breaks if no further step can gain.
    fn narrow_by_probes(
        &mut self,
        source: &Source,
        target: i64,
        ends: &mut [End; 2],
        guess: Option<Guess>,
    ) -> ControlFlow<()> {
        let before = self.interval.width();
        let Some(width) = before.magnitude() else { return Break(()) };
        let slope = self.slope(source, ends, width);
        let blur = source.blur_at(self.interval.upper()).map(|blur| blur - slope + 4);
        let finest = target.max(blur.unwrap_or(i64::MIN)).min(width - 3);
        let scales = Scales { width, slope, finest };
        let bisecting = self.gain <= BISECTION_GAIN && guess.is_none();
        let aim = match guess {
            Some(guess) => self.aim_at_guess(guess, scales),
            None if bisecting => Aim { centre: self.interval.midpoint(), radius: width - 3 },
            None => self.aim_along_secant(source, ends, scales),
        };
        self.probe(source, ends, &aim, scales);
        let hit = self.interval.is_within(-aim.radius - 1);
        if (hit && Some(aim.radius) == blur) || (bisecting && self.interval.width() == before) {
            return Break(());
        }
        // A step that the target cut short says little about longer ones.
        let aimed = (width - aim.radius - 2).max(BISECTION_GAIN);
        self.gain = if hit || bisecting { (self.gain + aimed).max(4) } else { aimed / 2 };
        Continue(())
    }

    fn aim_at_guess(&mut self, guess: Guess, Scales { width, finest, .. }: Scales) -> Aim {
        self.gain = (width - guess.error).max(2 * BISECTION_GAIN);
        Aim { centre: guess.centre, radius: finest.max(guess.error).min(width - 3) }
    }

    fn aim_along_secant(&self, source: &Source, ends: &mut [End; 2], scales: Scales) -> Aim {
        let radius = scales.finest.max(scales.width - self.gain - 2);
        let zero = self.secant(source, ends, scales.slope, radius);
        Aim { centre: zero.unwrap_or_else(|| self.interval.midpoint()), radius }
    }

    /// Cuts at each probe that is inside and shows a sign.
    fn probe(&mut self, source: &Source, ends: &mut [End; 2], aim: &Aim, scales: Scales) {
        let centre = aim.centre.round_to_multiple(aim.radius - 3, Round::Down);
        // The probes' values serve the next secant too.
        let next_radius = scales.finest.max(aim.radius - 2 * self.gain - 2);
        let accuracy = scales.slope + next_radius - GUARD_BITS;
        for side in [-1, 1] {
            let probe = &centre + &Dyadic::new(side, aim.radius);
            if *self.interval.lower() < probe
                && probe < *self.interval.upper()
                && let Some(value) = source.signed_value(&probe, Some(accuracy))
            {
                let sign = value.centre.sign();
                ends[usize::from(sign != self.below)] = Some((value.centre, value.error));
                self.cut(probe, sign);
            }
        }
    }

    fn is_worth_a_guess(&self, bits: i64) -> bool {
        let place = self.interval.lower().magnitude().max(self.interval.upper().magnitude());
        let sizes = self.interval.width().magnitude().zip(place);
        sizes.is_some_and(|(width, place)| {
            width.saturating_add(bits) >= GUESS_BITS && place - width <= KNOWN_BITS
        })
    }

    /// The size of the slope between the ends where their values are known, else the last one.
    fn slope(&mut self, source: &Source, ends: &mut [End; 2], width: i64) -> i64 {
        if self.slope.is_none() {
            let value =
                |end| source.signed_value(end, None).map(|value| (value.centre, value.error));
            *ends = [value(self.interval.lower()), value(self.interval.upper())];
        }
        if let [Some((a, _)), Some((b, _))] = ends {
            self.slope = (&*a - b).magnitude().map(|rise| rise - width).or(self.slope);
        }
        *self.slope.get_or_insert(0)
    }

    /// The zero of the secant, to within a fraction of `2^radius`.
    fn secant(
        &self,
        source: &Source,
        ends: &mut [End; 2],
        slope: i64,
        radius: i64,
    ) -> Option<Dyadic> {
        let accuracy = slope + radius - GUARD_BITS;
        for (end, point) in ends.iter_mut().zip([self.interval.lower(), self.interval.upper()]) {
            if end.as_ref().is_none_or(|(_, error)| *error > Some(accuracy + GUARD_BITS / 2)) {
                let value = source.value(point, accuracy);
                *end = Some((value.centre, value.error));
            }
        }
        let [Some((a, _)), Some((b, _))] = &*ends else { return None };
        let width = self.interval.width();
        let bits = (width.magnitude()? - radius + GUARD_BITS).unsigned_abs();
        let [a, b] = [a, b].map(|value| value.abs().round(bits + 2, Round::Down));
        let share = a.div(&(&a + &b).round(bits + 2, Round::Down), bits, Round::Down)?;
        Some(self.interval.lower() + &(share.min(1.into()) * width))
    }
}
