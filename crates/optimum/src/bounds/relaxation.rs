//! What one box can hold: a narrower box, a lower bound, and the inequalities that may be tight.

use mpoly::{BigInt, MPoly};

use super::model::{Frame, Model};
use super::simplex::{Row, suggest};
use super::{Function, Span};
use crate::constant::Constant;
use crate::system::Quotient;

const NOT_NEGATIVE: Span = Span { low: 0.0, high: f64::INFINITY };
/// A box is narrowed again while a side shrinks to this part, but so many times at most.
const WORTHWHILE_SHRINKING: f64 = 0.7;
const MAX_ROUNDS: usize = 6;
/// A side is cut a little off its middle, where symmetric problems have their optimum.
const CUT: f64 = 0.47;
/// A narrower side, relative to its ends or to one, is not cut, nor an unbounded one past this end.
const LEAST_WIDTH: f64 = 1e-11;
const FARTHEST_CUT: f64 = 1e10;
/// The operations that take about a microsecond, and those that each function costs besides its own.
const OPERATIONS_A_STEP: usize = 100;
const OPERATIONS_A_FUNCTION: usize = 60;

/// An objective, on the closure of a set: equations are zero, and no inequality is negative.
#[derive(Debug)]
pub(crate) struct Relaxation {
    above: Function,
    below: Option<Function>,
    equations: Vec<Function>,
    inequalities: Vec<Function>,
}

/// A box that may hold a point of the set with a value up to the cutoff.
#[derive(Debug)]
pub(crate) struct Examined {
    pub(crate) sides: Vec<Span>,
    /// No such point has a lesser value.
    pub(crate) lower: f64,
    /// The inequalities that may be zero there, in rising order. The others are positive.
    pub(crate) open: Vec<usize>,
    /// Those that seem to be zero where the value is least.
    pub(crate) likely: Vec<usize>,
    /// The value at some point of the set is no greater, and all inequalities are positive there.
    pub(crate) reached: Option<f64>,
    /// The gradients of the objective, then of the equations, then of the open inequalities.
    pub(crate) gradients: Vec<Vec<Span>>,
    cut: Option<usize>,
}

impl Examined {
    /// The same findings, to cut the wider box that they came from.
    pub(super) fn widened(self, sides: Vec<Span>, relaxation: &Relaxation) -> Self {
        Self { cut: relaxation.side_to_cut(&sides, &self.open, &self.gradients), sides, ..self }
    }

    /// Two boxes that cover this one; `None` if it is too small to cut.
    pub(crate) fn halves(&self) -> Option<[Vec<Span>; 2]> {
        let (variable, mut halves) = (self.cut?, [self.sides.clone(), self.sides.clone()]);
        let place = cut_of(self.sides[variable])?;
        (halves[0][variable].high, halves[1][variable].low) = (place, place);
        Some(halves)
    }
}

fn cut_of(side: Span) -> Option<f64> {
    let beyond = |end: f64| end + 1.0 + 3.0 * end.abs();
    let place = match (side.low.is_finite(), side.high.is_finite()) {
        (true, true) => {
            let is_wide = side.width() > LEAST_WIDTH * side.most().max(1.0);
            return is_wide.then_some(side.low * (1.0 - CUT) + side.high * CUT);
        }
        (true, false) => beyond(side.low),
        (false, true) => -beyond(-side.high),
        (false, false) => -CUT,
    };
    (place.abs() <= FARTHEST_CUT).then_some(place)
}

/// `offset + slopes · (x - centre)` reaches zero or more at each point that matters.
struct Cut {
    offset: Span,
    slopes: Vec<Span>,
}

impl Cut {
    fn constant(offset: Span, count: usize) -> Self {
        Self { offset, slopes: vec![Span::exact(0.0); count] }
    }

    fn plus(mut self, factor: f64, model: &Model) -> Self {
        let factor = Span::exact(factor);
        self.offset = self.offset + factor * model.offset;
        for (own, &slope) in self.slopes.iter_mut().zip(&model.slopes) {
            *own = *own + factor * Span::exact(slope);
        }
        self
    }

    fn most(&self, frame: &Frame) -> f64 {
        (self.offset + frame.spread(self.slopes.iter().copied())).high
    }

    /// A term is at most `most` short of its own greatest value, or the sum is negative.
    fn narrow(&self, frame: &Frame, sides: &mut [Span]) -> Option<()> {
        let most = self.most(frame);
        let slack = Span { low: 0.0, high: most }.meet(NOT_NEGATIVE)?;
        for (variable, &slope) in self.slopes.iter().enumerate() {
            let radius = frame.radii[variable];
            if slope.least() * radius * 2.0 > most {
                let corner = Span::exact(if slope.low > 0.0 { radius } else { -radius });
                let allowed = Span::exact(frame.centre[variable]) + corner - slack.over(slope);
                sides[variable] = sides[variable].meet(allowed)?;
            }
        }
        Some(())
    }
}

impl Relaxation {
    pub(crate) fn new<'a>(
        objective: &Quotient,
        equations: impl IntoIterator<Item = &'a MPoly>,
        inequalities: impl IntoIterator<Item = &'a MPoly>,
    ) -> Self {
        let number = objective.below.to_constant();
        let divisor: BigInt =
            number.clone().unwrap_or_else(|| Function::scale_of(&objective.below));
        let inequalities = Vec::from_iter(inequalities);
        // Near the set, a constant's equation has the same zeros as its distance from its value.
        let equation = |f| match Constant::under(f, &inequalities) {
            Some(constant) => Function::distance(constant.variable, constant.span()),
            None => Function::scaled(f),
        };
        Self {
            above: Function::new(&objective.above, &divisor),
            below: number.is_none().then(|| Function::new(&objective.below, &divisor)),
            equations: equations.into_iter().map(equation).collect(),
            inequalities: inequalities.into_iter().map(Function::scaled).collect(),
        }
    }

    pub(crate) fn inequalities(&self) -> &[Function] {
        &self.inequalities
    }

    pub(crate) fn equations(&self) -> &[Function] {
        &self.equations
    }

    /// The values of the objective, term by term.
    pub(crate) fn objective_on(&self, sides: &[Span]) -> Span {
        let above = self.above.on(sides);
        self.below.as_ref().map_or(above, |below| above.over(below.on(sides)))
    }

    /// About the microseconds that a box with these `open` inequalities takes.
    pub(crate) fn steps(&self, open: &[usize]) -> u64 {
        let open = open.iter().map(|&index| &self.inequalities[index]);
        let all = open.chain(&self.equations).chain(&self.below).chain([&self.above]);
        let operations: usize = all.map(|f| f.work() + OPERATIONS_A_FUNCTION).sum();
        (1 + 2 * operations / OPERATIONS_A_STEP) as u64
    }

    /// Narrows the `sides` by each function in turn, and drops the inequalities that are positive.
    pub(super) fn propagate(
        &self,
        sides: &mut [Span],
        open: &mut Vec<usize>,
        cutoff: f64,
    ) -> Option<()> {
        if self.below.is_none() && cutoff.is_finite() {
            self.above.narrow(sides, Span { low: f64::NEG_INFINITY, high: cutoff })?;
        }
        for equation in &self.equations {
            equation.narrow(sides, Span::exact(0.0))?;
        }
        for index in std::mem::take(open) {
            let values = self.inequalities[index].narrow(sides, NOT_NEGATIVE)?;
            open.extend((values.low <= 0.0).then_some(index));
        }
        Some(())
    }

    /// `None` if the box has no point of the set with a value up to `cutoff`. The inequalities that
    /// are not `open` must be positive on it.
    pub(crate) fn examine(
        &self,
        mut sides: Vec<Span>,
        open: &[usize],
        cutoff: f64,
    ) -> Option<Examined> {
        let (mut open, mut rounds) = (open.to_vec(), 1);
        loop {
            context::checkpoint();
            let before = sides.clone();
            self.propagate(&mut sides, &mut open, cutoff)?;
            let examined = self.linearise(sides, open, cutoff)?;
            if rounds == MAX_ROUNDS || !has_shrunk(&before, &examined.sides) {
                return Some(examined);
            }
            (sides, open, rounds) = (examined.sides, examined.open, rounds + 1);
        }
    }

    fn linearise(
        &self,
        mut sides: Vec<Span>,
        mut open: Vec<usize>,
        cutoff: f64,
    ) -> Option<Examined> {
        let (frame, count) = (Frame::new(&sides), sides.len());
        let above = self.above.model(&frame);
        let objective = match &self.below {
            Some(below) => above.over(&below.model(&frame), &frame),
            None => above,
        };
        let mut models = Vec::from_iter(self.equations.iter().map(|f| f.model(&frame)));
        for index in std::mem::take(&mut open) {
            let model = self.inequalities[index].model(&frame);
            if model.values.low <= 0.0 {
                open.push(index);
                models.push(model);
            }
        }
        let (equations, inequalities) = models.split_at(self.equations.len());
        let rows = inequalities.iter().map(|model| (1.0, model));
        let rows = Vec::from_iter(rows.chain(equations.iter().flat_map(|m| [(1.0, m), (-1.0, m)])));
        let nothing = || Cut::constant(Span::exact(0.0), count);
        for &(sign, model) in &rows {
            nothing().plus(sign, model).narrow(&frame, &mut sides)?;
        }

        // Each row is positive or zero on the set, so multiples of them only lower the objective.
        let scaled = |sign: f64, model: &Model| Row {
            constant: (Span::exact(sign) * model.offset).high,
            slopes: model.slopes.iter().zip(&frame.radii).map(|(a, r)| sign * a * r).collect(),
        };
        let table = Vec::from_iter(rows.iter().map(|&(sign, model)| scaled(sign, model)));
        let suggestion = suggest(&scaled(1.0, &objective).slopes, &table);
        let weighted =
            rows.iter().zip(&suggestion.multipliers).filter(|(_, weight)| **weight > 0.0);
        let sum = weighted.fold(nothing(), |sum, (&(sign, m), weight)| sum.plus(sign * weight, m));
        let mut lower = objective.values.low;
        if suggestion.is_contradiction {
            sum.narrow(&frame, &mut sides)?;
        } else {
            let mut gap = sum.plus(-1.0, &objective);
            lower = lower.max(-gap.most(&frame));
            if cutoff.is_finite() {
                gap.offset = gap.offset + Span::exact(cutoff);
                gap.narrow(&frame, &mut sides)?;
            }
        }
        if lower > cutoff {
            return None;
        }

        let is_inside = equations.is_empty() && inequalities.iter().all(|m| m.at_centre.low > 0.0);
        let mut likely =
            Vec::from_iter(suggestion.tight.iter().filter_map(|&row| open.get(row).copied()));
        likely.sort_unstable();
        let reached = Some(objective.at_centre.high).filter(|value| is_inside && value.is_finite());
        let gradients = Vec::from_iter([objective].into_iter().chain(models).map(|m| m.gradient));
        let cut = self.side_to_cut(&sides, &open, &gradients);
        Some(Examined { sides, lower, open, likely, reached, gradients, cut })
    }

    /// An unbounded side, or else that with the greatest share in how far the functions vary.
    fn side_to_cut(
        &self,
        sides: &[Span],
        open: &[usize],
        gradients: &[Vec<Span>],
    ) -> Option<usize> {
        let can_cut = Vec::from_iter((0..sides.len()).filter(|&v| cut_of(sides[v]).is_some()));
        let unbounded = can_cut.iter().filter(|&&variable| !sides[variable].is_bounded());
        if let Some(&nearest) =
            unbounded.min_by(|&&a, &&b| sides[a].least().total_cmp(&sides[b].least()))
        {
            return Some(nearest);
        }
        // All of a function of one variable falls to that, however narrow it is already.
        let constraints = self.equations.iter().chain(open.iter().map(|&k| &self.inequalities[k]));
        let counts = [&self.above].into_iter().chain(constraints).map(|f| f.variables().len() > 1);
        let mut shares = vec![0.0; sides.len()];
        for (gradient, _) in gradients.iter().zip(counts).filter(|(_, counts)| *counts) {
            let smear = |v: usize| (gradient[v].most() * sides[v].width()).min(f64::MAX / 1e3);
            let total: f64 = can_cut.iter().map(|&variable| smear(variable)).sum();
            if total > 0.0 {
                can_cut.iter().for_each(|&variable| shares[variable] += smear(variable) / total);
            }
        }
        let wider = |a: usize, b: usize| sides[a].width().total_cmp(&sides[b].width());
        can_cut.into_iter().max_by(|&a, &b| shares[a].total_cmp(&shares[b]).then(wider(a, b)))
    }
}

pub(super) fn has_shrunk(before: &[Span], after: &[Span]) -> bool {
    let ends = |side: &Span| u8::from(side.low.is_finite()) + u8::from(side.high.is_finite());
    before.iter().zip(after).any(|(old, new)| {
        let is_wide = old.width() > LEAST_WIDTH * old.most();
        ends(new) > ends(old) || (is_wide && new.width() < WORTHWHILE_SHRINKING * old.width())
    })
}
