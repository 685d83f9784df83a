//! Newton's method on intervals. A step takes one value and one rough slope, and needs no check.
//!
//! By the mean value theorem, a root in `X` lies in `m - f(m) / f'(X)` for any `m` in `X`. The bound
//! on `f'(X)` is taken term by term, so `X` must be narrower than the terms' cancellation.

use dyadic::{Dyadic, Interval, Round};

use crate::approx::Source;
use crate::refine::Bracket;

/// Bits that a step loses to its roundings and to a rough slope.
const GUARD_BITS: i64 = 12;
/// The fewest bits that a step must be able to gain.
const LEAST_GAIN: i64 = 24;
/// Working bits of a slope that only has to show its size.
const ROUGH_BITS: u64 = 96;

impl Bracket {
    /// Takes steps towards a width of `2^finest`, for as long as they narrow the interval.
    pub(crate) fn take_newton_steps(&mut self, source: &Source, finest: i64) {
        while let Some(narrower) = self.newton_step(source, finest) {
            context::checkpoint();
            self.interval = narrower;
        }
    }

    fn newton_step(&mut self, source: &Source, finest: i64) -> Option<Interval> {
        let width = self.interval.width().magnitude().filter(|&width| width > finest + 1)?;
        let reach = self.interval.lower().abs().max(self.interval.upper().abs());
        if reach.magnitude()? - width < LEAST_GAIN + GUARD_BITS {
            return None;
        }
        let bend = source.bend_at(&reach)?;
        if self.slope.is_none() {
            self.slope = least_size(&source.derivative().enclose(&self.interval, ROUGH_BITS));
        }
        // A step takes the width `w` to `2 w + loss`.
        let (slope, mut target) = (self.slope?, finest);
        let loss = bend - slope + GUARD_BITS;
        if width + loss > -LEAST_GAIN {
            return None;
        }
        // The widths are planned back from the last, so that no long step is a short gain.
        while target < 2 * width + loss {
            target = target.saturating_sub(loss) / 2 - 2;
        }
        let bits = (width - target).max(0) + GUARD_BITS;
        let derivative = source.derivative();
        let slopes = derivative.enclose(
            &self.interval.round_to_multiple((slope - bend - bits).min(reach.magnitude()? - bits)),
            (derivative.largest_at(&reach) - slope + bits).max(0).unsigned_abs(),
        );
        let least = least_size(&slopes)?;
        self.slope = Some(least);

        let point = self.interval.simplest();
        let value = source.value(&point, least + target - 4);
        let short = |number: &Dyadic| number.round(bits.unsigned_abs() + 3, Round::Down);
        let step =
            short(&value.centre).div(&short(slopes.lower()), bits as u64 + 3, Round::Down)?;
        // The true step differs by three terms below `2^error`: from the value's error, from the
        // spread of the slopes, and from rounding. So the root is strictly inside.
        let spread = slopes.width().magnitude().map(|spread| spread - least + 1).max(Some(-bits));
        let relative = step.magnitude().zip(spread).map(|(step, spread)| step + spread);
        let error = value.error.map(|error| error - least).max(relative).max(Some(target - 4))?;
        let centre = (point - step).round_to_multiple(error - 1, Round::Down);
        // They are apart only if a caller's interval held no root, which signs then deal with.
        let narrower =
            Interval::around(&centre, &Dyadic::new(1, error + 2)).intersection(&self.interval)?;
        (narrower.width().magnitude() < Some(width)).then_some(narrower)
    }
}

/// No number in the interval is below two to this power in magnitude.
fn least_size(interval: &Interval) -> Option<i64> {
    Some(interval.abs().lower().magnitude()? - 1)
}

#[test]
fn steps_keep_the_root_and_reach_their_width() {
    use dyadic::Sign;
    testkit::property(100, |random| {
        let (count, bits) = (random.size(3..=12), random.size(1..=200));
        let f = upoly::UPoly::new(random.bigints(count, bits));
        for (mut root, _) in crate::isolate(&f).unwrap_or_default() {
            root.refine(4 * bits as i64 + 300);
            let (mut bracket, finest) = (root.bracket.clone(), -random.int(2000..=9000));
            bracket.take_newton_steps(&root.source, finest);
            let sign = |end: &Dyadic| root.polynomial().sign_at(&end.to_rational());
            let signs = [bracket.interval.lower(), bracket.interval.upper()].map(sign);
            assert!(signs == [bracket.below, -bracket.below] || signs == [Sign::NoSign; 2]);
            assert!(
                root.polynomial().degree() < Some(2) || bracket.interval.is_within(-finest - 1)
            );
        }
    });
}
