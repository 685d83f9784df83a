//! The number type, its forms, and refinement. Forms hold other numbers, so all are defined here;
//! `fibre` and `lazy` have their algorithms.

use std::fmt;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use dyadic::{BigInt, BigRational, Dyadic, Interval};
use isolate::Root;
use isolate::internal::SmallRoot;
use upoly::UPoly;

use crate::curve::Curve;
use crate::fixed::Fixed;
use crate::rounding::short_enclosure;

/// A real root of an integer polynomial. Comparisons and signs are exact.
///
/// A number refines itself as far as each question needs. Clones are cheap and share that work,
/// across threads too.
#[derive(Clone)]
pub struct RealAlgebraic(pub(crate) Arc<Shared>);

pub(crate) struct Shared {
    /// Empty for a root of low degree until a question needs more than its closed formulas.
    form: OnceLock<Mutex<Form>>,
    /// The number as a root of degree at most four, and its enclosure in words.
    small: Option<(SmallRoot, OnceLock<Option<Fixed>>)>,
    /// Set once the number is known to be no rational with a short denominator.
    pub(crate) not_short: AtomicBool,
}

/// How a number is held. It only ever moves up this list, and within a form its interval narrows.
#[derive(Clone)]
pub(crate) enum Form {
    Rational(BigRational),
    Root(Root),
    /// No polynomial in one variable is known yet.
    Fibre(FibreRoot),
    /// No polynomial is known at all.
    Lazy(Lazy),
}

/// The only root of the fibre in the interval, strictly inside unless that is a point.
#[derive(Clone)]
pub(crate) struct FibreRoot {
    pub(crate) curve: Arc<Curve>,
    pub(crate) base: RealAlgebraic,
    pub(crate) interval: Interval,
    pub(crate) loss: i64,
    /// A number and an exponent, if that power of this one is known to be that number.
    pub(crate) power: Option<(RealAlgebraic, u32)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    Sum,
    Difference,
    Product,
    /// The divisor is not zero.
    Quotient,
}

/// An operation on two numbers, and an interval with its result.
#[derive(Clone)]
pub(crate) struct Lazy {
    pub(crate) operation: Operation,
    pub(crate) operands: [RealAlgebraic; 2],
    pub(crate) depth: usize,
    pub(crate) interval: Interval,
}

impl Form {
    pub(crate) fn interval(&self) -> Option<&Interval> {
        match self {
            Self::Rational(_) => None,
            Self::Root(root) => Some(root.interval()),
            Self::Fibre(root) => Some(root.interval()),
            Self::Lazy(lazy) => Some(&lazy.interval),
        }
    }

    fn simplified(self) -> Self {
        let linear = |f: &UPoly| BigRational::new_raw(-f.coefficient(0), f.leading().clone());
        match (self.interval().and_then(Interval::as_point), &self) {
            (Some(point), _) => Self::Rational(point.to_rational()),
            (_, Self::Root(root)) if root.polynomial().degree() == Some(1) => {
                Self::Rational(linear(root.polynomial()))
            }
            _ => self,
        }
    }

    fn improves_on(&self, old: &Self) -> bool {
        let rank = |form: &Self| match form {
            Self::Rational(_) => 3,
            Self::Root(_) => 2,
            Self::Fibre(_) => 1,
            Self::Lazy(_) => 0,
        };
        let is_narrower =
            || old.interval().zip(self.interval()).is_some_and(|(old, new)| old.encloses(new));
        rank(self) > rank(old) || (rank(self) == rank(old) && is_narrower())
    }
}

impl RealAlgebraic {
    pub(crate) fn new(form: Form) -> Self {
        let form = Mutex::new(form.simplified()).into();
        Self(Arc::new(Shared { form, small: None, not_short: false.into() }))
    }

    pub(crate) fn small(&self) -> Option<&SmallRoot> {
        self.0.small.as_ref().map(|(root, _)| root)
    }

    /// The enclosure in words of a root of low degree, if doubles can find it.
    pub(crate) fn small_enclosure(&self) -> Option<Fixed> {
        let (root, fixed) = self.0.small.as_ref()?;
        *fixed.get_or_init(|| Fixed::of_small(root))
    }

    pub(crate) fn lock(&self) -> MutexGuard<'_, Form> {
        let form = match (self.0.form.get(), self.small()) {
            (None, Some(small)) => {
                // Found first: it may use threads, which must not wait on an initialiser.
                let root = small.to_root();
                self.0.form.get_or_init(|| Mutex::new(Form::Root(root).simplified()))
            }
            // Every other number has had its form from the start.
            _ => self.0.form.wait(),
        };
        form.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn form(&self) -> Form {
        self.lock().clone()
    }

    /// Keeps `form`, which is of the same number, unless another thread found a better one.
    pub(crate) fn improve(&self, form: Form) {
        let Err(form) = self.0.form.set(Mutex::new(form.simplified())) else { return };
        let form = form.into_inner().unwrap_or_else(PoisonError::into_inner);
        let mut current = self.lock();
        if form.improves_on(&current) {
            *current = form;
        }
    }

    /// The operation, if the number is held as one.
    pub(crate) fn lazy(&self) -> Option<Lazy> {
        self.0.form.get()?;
        if let Form::Lazy(lazy) = &*self.lock() { Some(lazy.clone()) } else { None }
    }

    pub(crate) fn is_lazy(&self) -> bool {
        self.0.form.get().is_some() && matches!(*self.lock(), Form::Lazy(_))
    }

    /// An address that only its clones share, while they live.
    #[doc(hidden)]
    pub fn address(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }

    pub(crate) fn is_clone_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// The value, if the number is held as a rational.
    pub(crate) fn known_rational(&self) -> Option<BigRational> {
        self.0.form.get()?;
        match &*self.lock() {
            Form::Rational(value) => Some(value.clone()),
            _ => None,
        }
    }

    /// An interval that holds the number, at most `2^-bits` wide.
    ///
    /// It may be much narrower, from earlier work. [`RealAlgebraic::bounds`] does not depend on that.
    pub fn enclosure(&self, bits: i64) -> Interval {
        let mut form = {
            let form = self.lock();
            match form.interval() {
                Some(interval) if interval.is_within(bits) => return interval.clone(),
                _ => form.clone(),
            }
        };
        let interval = match &mut form {
            Form::Rational(value) => return Interval::enclosing(value, bits.max(0)),
            Form::Root(root) => {
                root.refine(bits);
                root.interval().clone()
            }
            Form::Lazy(lazy) => {
                lazy.refine(bits);
                lazy.interval.clone()
            }
            Form::Fibre(root) => {
                root.refine(bits);
                root.interval().clone()
            }
        };
        self.improve(form);
        interval
    }

    /// Takes note of a `range` that has the number strictly inside.
    #[doc(hidden)]
    pub fn narrow_to(&self, range: &Interval) {
        if let Form::Root(root) = &mut *self.lock() {
            root.narrow_to(range);
        }
    }

    /// An enclosure whose ends have no more bits than its width needs.
    pub(crate) fn short_enclosure(&self, bits: i64) -> Interval {
        short_enclosure(self, bits)
    }

    /// The number as a root of a polynomial in one variable, or else its rational value.
    pub(crate) fn to_root(&self) -> Result<Root, BigRational> {
        loop {
            match self.form() {
                Form::Rational(value) => return Err(value),
                Form::Root(root) => return Ok(root),
                Form::Fibre(root) => self.improve(root.eliminate()),
                Form::Lazy(lazy) => self.improve(lazy.eliminate()),
            }
        }
    }

    /// Reads a square-free polynomial with this root, with no search for a rational value.
    #[doc(hidden)]
    pub fn with_polynomial<T>(&self, read: impl FnOnce(&UPoly) -> T) -> T {
        match self.to_root() {
            Ok(root) => read(root.polynomial()),
            Err(value) => read(&UPoly::new(vec![-value.numer(), value.denom().clone()])),
        }
    }

    /// A square-free, primitive polynomial with this root, linear if the number is rational.
    ///
    /// For a coordinate that was found in a fibre, and for the result of arithmetic, the first call
    /// computes resultants.
    pub fn defining_polynomial(&self) -> UPoly {
        match self.to_rational().map_or_else(|| self.to_root(), Err) {
            Ok(root) => root.polynomial().clone(),
            Err(value) => UPoly::new(vec![-value.numer(), value.denom().clone()]),
        }
    }
}

impl From<Root> for RealAlgebraic {
    fn from(root: Root) -> Self {
        Self::new(Form::Root(root))
    }
}

#[doc(hidden)]
impl From<SmallRoot> for RealAlgebraic {
    fn from(root: SmallRoot) -> Self {
        if let Some(value) = root.known_rational() {
            return value.clone().into();
        }
        let small = Some((root, OnceLock::new()));
        Self(Arc::new(Shared { form: OnceLock::new(), small, not_short: false.into() }))
    }
}

impl From<BigRational> for RealAlgebraic {
    fn from(value: BigRational) -> Self {
        Self::new(Form::Rational(value))
    }
}

impl From<Dyadic> for RealAlgebraic {
    fn from(value: Dyadic) -> Self {
        value.to_rational().into()
    }
}

impl From<BigInt> for RealAlgebraic {
    fn from(value: BigInt) -> Self {
        BigRational::from_integer(value).into()
    }
}

impl From<i64> for RealAlgebraic {
    fn from(value: i64) -> Self {
        BigInt::from(value).into()
    }
}

impl fmt::Debug for RealAlgebraic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RealAlgebraic({self})")
    }
}
