//! Random problems, judged by sampling, by decisions, and by changes of the variables.

use cad::Decomposer;
use cad::internal::pinned_at;
use mpoly::Monomial;
use optimum::{Condition, Coordinate, Formula, MPoly, Optimum, RealAlgebraic, Relation, Status};
use point::Point;
use ralgnum::BigRational;
use testkit::Random;

use crate::{all, minimum, names};

struct Drawn {
    count: usize,
    objective: MPoly,
    conditions: Vec<Condition>,
}

/// Few and small terms make tangencies, ties and flat edges common.
fn sparse(random: &mut Random, count: usize, degree: usize) -> MPoly {
    let terms = random.size(2..=4);
    MPoly::from_terms((0..terms).map(|_| {
        let mut exponents = vec![0; count];
        (0..random.size(0..=degree)).for_each(|_| exponents[random.size(0..=count - 1)] += 1);
        (Monomial::new(exponents), random.int(-3..=3))
    }))
}

impl Drawn {
    fn new(random: &mut Random, count: usize) -> Self {
        use Relation::{Equal, Greater, GreaterOrEqual, LessOrEqual, NotEqual};
        let degree = if count <= 2 { random.size(1..=4) } else { random.size(1..=2) };
        let objective = sparse(random, count, degree);
        let mut conditions = Vec::new();
        for _ in 0..random.size(0..=3) {
            let relations =
                [GreaterOrEqual, GreaterOrEqual, GreaterOrEqual, Greater, Equal, NotEqual];
            let degree = random.size(1..=2);
            conditions
                .push(Condition::new(sparse(random, count, degree), relations[random.size(0..=5)]));
        }
        let squares = (0..count).map(|variable| MPoly::variable(variable).pow(2));
        let within = |f: MPoly| Condition::new(f - MPoly::constant(4), LessOrEqual);
        match random.size(0..=2) {
            0 => conditions.push(within(squares.sum())),
            1 => conditions.extend(squares.map(within)),
            _ => {}
        }
        Self { count, objective, conditions }
    }

    fn solve(&self) -> Optimum {
        minimum(&self.objective, &all(&self.conditions), self.count)
    }

    fn holds_at(&self, point: &Point) -> bool {
        self.conditions
            .iter()
            .all(|own| own.relation().holds(point.sign_of(own.polynomial()).unwrap()))
    }

    fn value_at(&self, point: &Point) -> Coordinate {
        let longer = point.extended_by_root(&self.objective, &MPoly::constant(1), 1).unwrap();
        longer.unwrap().coordinate(self.count)
    }

    /// The points of the set where the objective has this `relation` to `value`.
    fn compared(&self, relation: Relation, value: &RealAlgebraic) -> Formula {
        let gap = Condition::new(&self.objective - MPoly::variable(self.count), relation);
        Formula::all([all(&self.conditions), gap.into(), pinned_at(self.count, value)])
            .exists([self.count])
    }

    fn is_met(&self, formula: &Formula) -> bool {
        Decomposer::new().satisfy(formula, self.count).unwrap().is_some()
    }
}

impl std::fmt::Display for Drawn {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let names = names(self.count);
        write!(f, "minimize {} subject to true", self.objective.display(&names))?;
        self.conditions.iter().try_for_each(|own| {
            write!(f, ", {} {} 0", own.polynomial().display(&names), own.relation())
        })
    }
}

fn shape(found: &Optimum) -> (Status, bool, usize) {
    (found.status(), found.has_all_points(), found.points().len())
}

fn fraction(above: i64, below: i64) -> RealAlgebraic {
    BigRational::new(above.into(), below.into()).into()
}

#[test]
fn no_sampled_point_beats_the_answer() {
    testkit::property(150, |random| {
        let count = random.size(1..=3);
        let drawn = Drawn::new(random, count);
        let found = drawn.solve();
        for point in found.points().iter().map(|point| Point::of_coordinates(point)) {
            assert!(drawn.holds_at(&point), "{drawn}");
            assert_eq!(Some(&drawn.value_at(&point)), found.value(), "{drawn}");
        }
        for _ in 0..60 {
            let below = random.int(1..=3);
            let point = Point::from_iter((0..count).map(|_| fraction(random.int(-6..=6), below)));
            if drawn.holds_at(&point) && found.status() != Status::Unbounded {
                let (value, least) =
                    (drawn.value_at(&point), found.value().expect("the set has a point"));
                let is_listed =
                    found.points().contains(&point.coordinates()) || !found.has_all_points();
                assert!(value > *least || (value == *least && is_listed), "{drawn}");
            }
        }
    });
}

#[test]
fn a_decomposition_confirms_the_answer() {
    testkit::property(120, |random| {
        let count = random.size(1..=2);
        let drawn = Drawn::new(random, count);
        let found = drawn.solve();
        let Some(value) = found.exact_value().unwrap() else {
            let is_deep = drawn.is_met(&drawn.compared(Relation::Less, &fraction(-1 << 40, 1)));
            assert_eq!(is_deep, found.status() == Status::Unbounded, "{drawn}");
            return assert_eq!(is_deep, drawn.is_met(&all(&drawn.conditions)), "{drawn}");
        };
        assert!(!drawn.is_met(&drawn.compared(Relation::Less, &value)), "{drawn}");
        let above = RealAlgebraic::from(value.bounds(30).1) + fraction(1, 1 << 30);
        assert!(drawn.is_met(&drawn.compared(Relation::Less, &above)), "{drawn}");
        let level =
            Decomposer::new().describe(&drawn.compared(Relation::Equal, &value), count).unwrap();
        assert_eq!(level.points(), found.has_all_points().then(|| found.points()), "{drawn}");
    });
}

#[test]
fn the_answer_follows_an_affine_change() {
    testkit::property(100, |random| {
        let count = random.size(2..=3);
        let drawn = Drawn::new(random, count);
        // Each variable in turn becomes a multiple of itself, plus one of the next, plus a number.
        let steps = Vec::from_iter((0..count).map(|variable| {
            MPoly::constant([1, -1, 2, 16][random.size(0..=3)]) * MPoly::variable(variable)
                + MPoly::constant(random.int(-1..=1)) * MPoly::variable((variable + 1) % count)
                + MPoly::constant(random.int(-40..=40))
        }));
        let changed = |f: &MPoly| {
            steps.iter().enumerate().fold(f.clone(), |f, (v, step)| f.substitute(v, step))
        };
        let moved = |own: &Condition| Condition::new(changed(own.polynomial()), own.relation());
        let conditions = drawn.conditions.iter().map(moved).collect();
        let (old, new) = (
            drawn.solve(),
            Drawn { count, objective: changed(&drawn.objective), conditions }.solve(),
        );
        assert_eq!((shape(&old), old.value()), (shape(&new), new.value()), "{drawn}");
        for point in new.points().iter().filter(|_| new.has_all_points()) {
            let point = Point::of_coordinates(point);
            let image = |variable| {
                let longer = point.extended_by_root(
                    &changed(&MPoly::variable(variable)),
                    &MPoly::constant(1),
                    1,
                );
                longer.unwrap().unwrap().coordinate(count)
            };
            assert!(old.points().contains(&(0..count).map(image).collect()), "{drawn}");
        }
    });
}

/// A variable with an equation of its own makes a piece no polyhedron, and changes nothing else.
#[test]
fn pivoting_agrees_with_the_search_on_convex_programs() {
    testkit::property(200, |random| {
        let count = random.size(1..=4);
        let line = |random: &mut Random| {
            let terms =
                (0..count).map(|v| MPoly::variable(v) * MPoly::constant(random.int(-3..=3) / 2));
            terms.sum::<MPoly>() + MPoly::constant(random.int(-1..=2))
        };
        let squares: MPoly = (0..random.size(0..=2)).map(|_| line(random).pow(2)).sum();
        let objective = squares + line(random);
        let mut conditions = Vec::from_iter((0..random.size(0..=7)).map(|_| {
            let relation =
                if random.one_in(6) { Relation::Greater } else { Relation::GreaterOrEqual };
            Condition::new(line(random), relation)
        }));
        let drawn = Drawn { count, objective, conditions: conditions.clone() };
        let extra = MPoly::variable(count);
        conditions.push(Condition::new(extra.pow(3) - MPoly::constant(2), Relation::Equal));
        let (pivoted, searched) =
            (drawn.solve(), minimum(&drawn.objective, &all(&conditions), count + 1));
        assert_eq!(
            (shape(&pivoted), pivoted.value()),
            (shape(&searched), searched.value()),
            "{drawn}"
        );
        for point in pivoted.points().iter().map(|point| Point::of_coordinates(point)) {
            assert!(
                drawn.holds_at(&point) && Some(&drawn.value_at(&point)) == pivoted.value(),
                "{drawn}"
            );
        }
    });
}
