//! Signs and order through a cascade of filters that ends in Sturm-Habicht sequences (Diochnos,
//! Emiris and Tsigaridas, "On the complexity of real solving bivariate systems", 2007).

mod count;
mod pair;
mod single;
mod specialise;

pub use count::FibreCounter;
pub use pair::PairSigns;

use std::cmp::Ordering;
use std::fmt;

use dyadic::{BigRational, Sign};
use isolate::Root;
use mpoly::BPoly;
use upoly::UPoly;

use crate::number::Form;
use crate::rational::USUAL_BITS;
use crate::{AlgebraicError, RealAlgebraic, real_roots};
use single::Signs;

/// Bits at which the interval filter gives up on a value that the gcd has shown not to be zero.
const LAST_BITS: i64 = 1 << 16;

/// Which shortcuts come before a Sturm-Habicht sequence. The answers never depend on them.
///
/// 1. *Intervals*: evaluate on enclosures, with quadratic refinement between tries.
/// 2. *Gcd*: decide whether the value is zero by a gcd with the defining polynomial.
/// 3. Always there: count sign variations at the short endpoints of an [`Isolated`] number.
///
/// ```
/// use ralgnum::{Filters, Isolated, Sign, UPoly, real_roots};
///
/// let root_two = Isolated::new(&real_roots(&UPoly::from([-2, 0, 1]))?[1].0);
/// assert_eq!(Filters::NONE.sign_of(&UPoly::from([-3, 2]), &root_two), Sign::Minus);
/// # Ok::<(), ralgnum::AlgebraicError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Filters {
    intervals: bool,
    gcd: bool,
}

impl Default for Filters {
    fn default() -> Self {
        Self::ALL
    }
}

impl Filters {
    /// Both filters: the default.
    pub const ALL: Self = Self { intervals: true, gcd: true };
    /// Sturm-Habicht sequences alone. No number is refined.
    pub const NONE: Self = Self { intervals: false, gcd: false };

    /// Turns the interval filter on or off.
    #[must_use]
    pub const fn with_intervals(self, intervals: bool) -> Self {
        Self { intervals, ..self }
    }

    /// Turns the gcd filter on or off.
    #[must_use]
    pub const fn with_gcd(self, gcd: bool) -> Self {
        Self { gcd, ..self }
    }

    /// Whether the interval filter is on.
    pub const fn intervals(self) -> bool {
        self.intervals
    }

    /// Whether the gcd filter is on.
    pub const fn gcd(self) -> bool {
        self.gcd
    }

    /// The sign of `f(x)`.
    pub fn sign_of(self, f: &UPoly, x: &Isolated) -> Sign {
        Signs::new(f.clone(), self).at(x)
    }

    /// The sign of `f` at each point. Roots of one polynomial share one gcd and one sequence.
    pub fn signs_at<'a>(
        self,
        f: &UPoly,
        points: impl IntoIterator<Item = &'a Isolated>,
    ) -> Vec<Sign> {
        let mut signs = Signs::new(f.clone(), self);
        points.into_iter().map(|point| signs.at(point)).collect()
    }

    /// The sign of `f` at each distinct real root of `g`, in rising order of the roots.
    ///
    /// # Errors
    /// [`AlgebraicError::ZeroPolynomial`] if `g` is zero.
    pub fn signs_at_roots(self, f: &UPoly, g: &UPoly) -> Result<Vec<Sign>, AlgebraicError> {
        let roots: Vec<_> = real_roots(g)?.iter().map(|(root, _)| Isolated::new(root)).collect();
        Ok(self.signs_at(f, &roots))
    }

    /// The sign of `f(x, y)`. Its last stage takes the sequence in `x` of the polynomial of `x`
    /// and `f`, evaluates it at the short endpoints, and finds the signs of those values at `y`.
    pub fn sign_at(self, f: &BPoly, x: &Isolated, y: &Isolated) -> Sign {
        PairSigns::new(f, self).at(x, y)
    }

    /// The order of `a` and `b`.
    pub fn compare(self, a: &Isolated, b: &Isolated) -> Ordering {
        if self.intervals {
            let [a, b] = [a, b].map(|side| side.number.enclosure(USUAL_BITS));
            if !a.meets(&b) {
                return a.lower().cmp(b.lower());
            }
        }
        let against = |value: &BigRational| {
            self.sign_of(&UPoly::new(vec![-value.numer(), value.denom().clone()]), a)
        };
        let difference = match b.exact() {
            Err(value) => against(&value),
            Ok(root) => match short_ends(&root) {
                [lower, _] if against(&lower) != Sign::Plus => Sign::Minus,
                [_, upper] if against(&upper) != Sign::Minus => Sign::Plus,
                // In the interval, the polynomial changes sign at `b` alone.
                _ => self.sign_of(root.polynomial(), a) * root.slope_sign(),
            },
        };
        difference.cmp(&Sign::NoSign)
    }

    /// The interval filter after a gcd: `estimate` takes bits, and the value is not zero.
    fn persist(self, estimate: impl FnMut(i64) -> Option<Sign>) -> Option<Sign> {
        let rounds = std::iter::successors(Some(4 * USUAL_BITS), |bits| Some(2 * bits));
        rounds.take_while(|&bits| self.intervals && bits <= LAST_BITS).find_map(estimate)
    }
}

/// A number with the isolating interval that it had when this was made.
///
/// The interval filter narrows the number itself. Sturm-Habicht sequences are evaluated at the
/// endpoints kept here, which have fewer bits: so make this before asking the number anything.
#[derive(Clone)]
pub struct Isolated {
    number: RealAlgebraic,
    short: Form,
}

impl Isolated {
    /// Keeps the present interval of `number`. One that was found in a fibre has none yet, and
    /// gets its polynomial and interval when a sequence first needs them.
    pub fn new(number: &RealAlgebraic) -> Self {
        Self { number: number.clone(), short: number.form() }
    }

    /// The number.
    pub fn number(&self) -> &RealAlgebraic {
        &self.number
    }

    /// The root with its short interval, which is not a point; or else the rational value.
    fn exact(&self) -> Result<Root, BigRational> {
        match &self.short {
            Form::Rational(value) => Err(value.clone()),
            Form::Root(root) => Ok(root.clone()),
            _ => self.number.to_root(),
        }
    }

    /// The value, if it was a rational from the start, or refinement is allowed and shows one.
    fn rational(&self, refine: bool) -> Option<BigRational> {
        match &self.short {
            Form::Rational(value) => Some(value.clone()),
            _ if refine => self.number.to_short_rational().or_else(|| self.number.known_rational()),
            _ => None,
        }
    }

    /// The bits of the interval filter's two tries. The second uses all earlier refinement.
    fn rounds(&self) -> [i64; 2] {
        let width = self.number.lock().interval().and_then(|own| own.width().magnitude());
        [USUAL_BITS, width.map_or(0, |size| -size).clamp(2 * USUAL_BITS, LAST_BITS)]
    }
}

impl fmt::Debug for Isolated {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Isolated").field("interval", &self.short.interval()).finish_non_exhaustive()
    }
}

fn short_ends(root: &Root) -> [BigRational; 2] {
    [root.interval().lower().to_rational(), root.interval().upper().to_rational()]
}

/// The sign of `f` at a simple root of `a`, from the variations of their sequence at its ends:
/// the Cauchy index of `f / a` there is the sign of `f / a'`.
fn sign_from_variations([lower, upper]: [usize; 2], root: &Root) -> Sign {
    match lower.cmp(&upper) {
        Ordering::Less => -root.slope_sign(),
        Ordering::Equal => Sign::NoSign,
        Ordering::Greater => root.slope_sign(),
    }
}

/// What `cache` holds for the polynomial of `root`, made on first use.
fn cached<'a, T>(
    cache: &'a mut Vec<(Root, T)>,
    root: &Root,
    make: impl FnOnce() -> T,
) -> &'a mut T {
    let known = cache.iter().position(|(other, _)| other.polynomial() == root.polynomial());
    let at = known.unwrap_or_else(|| {
        cache.push((root.clone(), make()));
        cache.len() - 1
    });
    &mut cache[at].1
}
