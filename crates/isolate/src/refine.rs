//! Abbott's quadratic interval refinement, on values that are just accurate enough. It hands over to
//! [Newton's method](crate::newton) once that can prove its steps.

use context::checkpoint;
use dyadic::{Dyadic, Interval, Round, Sign};

use crate::approx::Source;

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
}

/// An end's value, and the accuracy that it has.
type End = Option<(Dyadic, Option<i64>)>;

impl Bracket {
    pub(crate) fn new(interval: Interval, below: Sign) -> Self {
        Self { interval, below, gain: 2 * BISECTION_GAIN, slope: None }
    }

    /// The same root of `f(-x)`.
    pub(crate) fn reflect(&self) -> Self {
        Self { interval: -&self.interval, below: -self.below, ..*self }
    }

    /// Moves an end to `point`, which is inside and has the given sign.
    pub(crate) fn cut(&mut self, point: Dyadic, sign: Sign) {
        self.interval = match sign {
            Sign::NoSign => point.into(),
            _ if sign == self.below => Interval::new(point, self.interval.upper().clone()),
            _ => Interval::new(self.interval.lower().clone(), point),
        };
    }

    /// Narrows the interval to `2^-bits`, or as far as the source's radii allow.
    pub(crate) fn refine(&mut self, source: &Source, bits: i64) {
        let mut ends: [End; 2] = [None, None];
        let mut leap =
            self.is_worth_a_guess(bits).then(|| source.guess(&self.interval, self.below)).flatten();
        self.slope = leap.as_ref().map(|guess| guess.slope).or(self.slope);
        while !self.interval.is_within(bits) {
            checkpoint();
            // Two known ends already give a secant, and a short one costs no more.
            if leap.is_none() && (ends[0].is_none() || self.gain > SECANT_BITS) {
                let start = self.interval.width().magnitude();
                self.take_newton_steps(source, bits.saturating_neg().saturating_sub(1));
                if let Some((start, end)) = start.zip(self.interval.width().magnitude())
                    && end < start
                {
                    (ends, self.gain) = ([None, None], self.gain + start - end);
                    let blur = source.blur_at(self.interval.upper()).zip(self.slope);
                    if blur.is_some_and(|(blur, slope)| end <= blur - slope + BLUR_BITS) {
                        return;
                    }
                    continue;
                }
            }
            let before = self.interval.width();
            let Some(width) = before.magnitude() else { return };
            let slope = self.slope(source, &mut ends, width);
            let blur = source.blur_at(self.interval.upper()).map(|blur| blur - slope + 4);
            let finest = bits
                .saturating_neg()
                .saturating_sub(1)
                .max(blur.unwrap_or(i64::MIN))
                .min(width - 3);
            // Probes go 2^radius to each side of the guess.
            let bisecting = self.gain <= BISECTION_GAIN && leap.is_none();
            let (radius, guess) = match leap.take() {
                Some(guess) => {
                    self.gain = (width - guess.error).max(2 * BISECTION_GAIN);
                    (finest.max(guess.error).min(width - 3), Some(guess.centre))
                }
                None if bisecting => (width - 3, None),
                None => {
                    let radius = finest.max(width - self.gain - 2);
                    (radius, self.secant(source, &mut ends, slope, radius))
                }
            };
            let guess = guess.unwrap_or_else(|| self.interval.midpoint());
            let guess = guess.round_to_multiple(radius - 3, Round::Down);
            // The probes' values serve the next secant too.
            let accuracy = slope + finest.max(radius - 2 * self.gain - 2) - GUARD_BITS;
            for side in [-1, 1] {
                let probe = &guess + &Dyadic::new(side, radius);
                if *self.interval.lower() < probe
                    && probe < *self.interval.upper()
                    && let Some(value) = source.signed_value(&probe, Some(accuracy))
                {
                    let sign = value.centre.sign();
                    ends[usize::from(sign != self.below)] = Some((value.centre, value.error));
                    self.cut(probe, sign);
                }
            }
            let hit = self.interval.is_within(-radius - 1);
            if (hit && Some(radius) == blur) || (bisecting && self.interval.width() == before) {
                return;
            }
            // A step that the target cut short says little about longer ones.
            let aimed = (width - radius - 2).max(BISECTION_GAIN);
            self.gain = if hit || bisecting { (self.gain + aimed).max(4) } else { aimed / 2 };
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
