//! Formulas as text that reads back.

use std::cmp::Reverse;

use context::CompactSort;
use mpoly::{BigInt, MPoly, Monomial, Relation, Sign};

use super::measures::Form;
use crate::node::Node;
use crate::signs::Signs;
use crate::store::{Id, Store};

/// Squares of the numbers below this are taken out of a square root.
const SQUARE_FACTORS: u32 = 1 << 10;

/// A polynomial, or its `variable` minus one of its roots, has one of the signs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Comparison {
    pub(crate) polynomial: MPoly,
    pub(crate) variable: usize,
    pub(crate) form: Form,
    pub(crate) signs: Signs,
}

/// A formula with no quantifier and no root, as it stands.
pub(crate) fn written(store: &Store, node: &Node, names: &[String]) -> String {
    match node {
        Node::Sign(factors, signs) => compared(store, factors, *signs, names),
        Node::All(parts) | Node::Any(parts) if parts.is_empty() => {
            matches!(node, Node::All(_)).to_string()
        }
        Node::All(parts) | Node::Any(parts) => {
            let mut texts = Vec::from_iter(parts.iter().map(|part| operand(store, part, names)));
            texts.compact_sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
            texts.join(if matches!(node, Node::All(_)) { " and " } else { " or " })
        }
        Node::Bound { .. } => unreachable!("a quantifier is described, and never repeated"),
    }
}

/// The same, in brackets if it has a connective.
pub(crate) fn operand(store: &Store, node: &Node, names: &[String]) -> String {
    match node {
        Node::Sign(..) => written(store, node, names),
        _ => format!("({})", written(store, node, names)),
    }
}

fn compared(store: &Store, factors: &[Id], signs: Signs, names: &[String]) -> String {
    if let &[id] = factors {
        let (f, variable) = (store.get(id), store.level(id));
        if f.total_degree() > Some(1) || store.variables(id).len() > 2 {
            return balanced(f, signs, names);
        }
        let root =
            Comparison { polynomial: MPoly::clone(f), variable, form: Form::Quotient, signs };
        return format!("{} {} {}", names[variable], root.relation(), root.root(names));
    }
    let (mut texts, mut signs) = (Vec::new(), signs);
    for f in factors.iter().map(|&id| store.get(id)) {
        let mut text = f.display(names).to_string();
        if text.starts_with('-') {
            (text, signs) = ((-&**f).display(names).to_string(), signs * Signs::NEGATIVE);
        }
        texts.push(if f.terms().len() == 1 { text } else { format!("({text})") });
    }
    texts.compact_sort_by_key(String::len);
    format!("{} {} 0", texts.join("*"), relation_of(signs))
}

/// The union of the intersections in `terms`, one at least, within those that are `common` to all.
pub(super) fn union(terms: &[Vec<Comparison>], common: &[Comparison], names: &[String]) -> String {
    let whole = Vec::from_iter(terms.iter().map(|term| Vec::from_iter(term.iter().chain(common))));
    Some(factored(whole, names).0).filter(|text| !text.is_empty()).unwrap_or_else(|| "true".into())
}

/// The text of some terms, with what they share written once, and whether it has an outer `or`.
fn factored(mut terms: Vec<Vec<&Comparison>>, names: &[String]) -> (String, bool) {
    let shared = Vec::from_iter(
        terms[0].iter().copied().filter(|own| terms.iter().all(|t| t.contains(own))),
    );
    if shared.is_empty() && terms.len() > 1 {
        let each = terms.into_iter().map(|term| factored(vec![term], names).0);
        let each = Vec::from_iter(
            each.map(|text| if text.contains(" and ") { format!("({text})") } else { text }),
        );
        return (each.join(" or "), true);
    }
    let mut parts = chains(&shared, names);
    terms.iter_mut().for_each(|term| term.retain(|own| !shared.contains(own)));
    if terms.iter().all(|term| !term.is_empty()) {
        let first =
            terms.iter().flatten().map(|own| own.variable).max().expect("the terms are not empty");
        parts.push((first, format!("({})", factored(terms, names).0)));
    }
    parts.compact_sort_by_key(|(variable, _)| *variable);
    (Vec::from_iter(parts.into_iter().map(|(_, text)| text)).join(" and "), false)
}

/// Each comparison with its variable. A lower and an upper bound are written as one chain.
fn chains(comparisons: &[&Comparison], names: &[String]) -> Vec<(usize, String)> {
    let (mut rest, mut parts) = (comparisons.to_vec(), Vec::new());
    rest.compact_sort_by_key(|own| own.signs.contains(Sign::Minus));
    while !rest.is_empty() {
        let own = rest.remove(0);
        let is_upper = |other: &&Comparison| {
            other.variable == own.variable
                && other.form != Form::Value
                && other.bounds_from(Sign::Minus)
        };
        let partner = rest
            .iter()
            .position(is_upper)
            .filter(|_| own.form != Form::Value && own.bounds_from(Sign::Plus));
        let (name, relation) = (&names[own.variable], own.relation());
        parts.push((
            own.variable,
            match (own.form, partner.map(|place| rest.remove(place))) {
                (Form::Value, _) => balanced(&own.polynomial, own.signs, names),
                (_, None) => format!("{name} {relation} {}", own.root(names)),
                (_, Some(upper)) => {
                    let turned = relation_of(own.signs * Signs::NEGATIVE);
                    format!(
                        "{} {turned} {name} {} {}",
                        own.root(names),
                        upper.relation(),
                        upper.root(names)
                    )
                }
            },
        ));
    }
    parts
}

/// Whether the first term that `f` is displayed with is negative.
pub(crate) fn starts_with_minus(f: &MPoly) -> bool {
    let first =
        f.terms().max_by_key(|(monomial, _)| (monomial.total_degree(), monomial.exponents()));
    first.is_some_and(|(_, value)| value.sign() == Sign::Minus)
}

fn relation_of(signs: Signs) -> Relation {
    signs.to_relation().expect("a comparison allows some signs and not all")
}

/// `f` compared with zero, with a positive first term and its number on the right.
fn balanced(f: &MPoly, signs: Signs, names: &[String]) -> String {
    let (f, signs) = match starts_with_minus(f) {
        true => (-f, signs * Signs::NEGATIVE),
        false => (f.clone(), signs),
    };
    let number = MPoly::from_terms(
        f.terms()
            .take(1)
            .filter(|(m, _)| m.total_degree() == 0)
            .map(|(m, c)| (m.clone(), c.clone())),
    );
    format!("{} {} {}", (&f - &number).display(names), relation_of(signs), (-number).display(names))
}

impl Comparison {
    fn relation(&self) -> Relation {
        relation_of(self.signs)
    }

    /// Whether it allows this `side` of its root, and not the other.
    fn bounds_from(&self, side: Sign) -> bool {
        self.signs.contains(side) && !self.signs.contains(-side)
    }

    pub(crate) fn root(&self, names: &[String]) -> String {
        let coefficient = |power| self.polynomial.coefficient_in(self.variable, power);
        match self.form {
            Form::Quotient => quotient(-coefficient(0), None, coefficient(1), names),
            Form::Branch(sign) => {
                branch(&self.polynomial, self.variable, sign, &MPoly::constant(1), names)
            }
            Form::Root(index) => numbered_roots(&self.polynomial, self.variable, names)(index),
            Form::Value => unreachable!("a value is no root"),
        }
    }
}

/// The root of `f` with so many below it. A long `f` is written once for all of them.
pub(crate) fn numbered_roots(
    f: &MPoly,
    variable: usize,
    names: &[String],
) -> impl Fn(usize) -> String + use<> {
    let mut own = names.to_vec();
    // A symbol such as `sqrt(2)` cannot be bound.
    if names[variable].contains('(') {
        let spare = (0..).map(|k| format!("t{k}")).find(|name| !names.contains(name));
        own[variable] = spare.expect("the names have no end");
    }
    let (f, name) = (by_powers(f, variable, &own), own.swap_remove(variable));
    move |index| format!("root({f}, {name}, {})", index + 1)
}

/// The root of the quadratic `f` with this `sign` before its square root. The square of `outside`
/// divides the discriminant, and is taken out: where it is negative, the two roots change places.
pub(crate) fn branch(
    f: &MPoly,
    variable: usize,
    sign: Sign,
    outside: &MPoly,
    names: &[String],
) -> String {
    let [c, b, a] = [0, 1, 2].map(|power| f.coefficient_in(variable, power));
    let discriminant = &b * &b - MPoly::constant(4) * &a * c;
    let (number, inside) =
        without_squares(discriminant.div_exact(&outside.pow(2)).expect("it divides"));
    let shared = outside.gcd(&a).gcd(&b);
    let [a, b, outside] = [&a, &b, outside].map(|own| own.div_exact(&shared).expect("it divides"));
    let outside = outside * MPoly::constant(if sign == Sign::Minus { -number } else { number });
    quotient(-b, Some((outside, inside)), MPoly::constant(2) * a, names)
}

/// `f` or its negative by the falling powers of `variable`, so that it starts with a plus.
fn by_powers(f: &MPoly, variable: usize, names: &[String]) -> String {
    let mut terms = Vec::from_iter(f.terms());
    terms.compact_sort_by_key(|(m, _)| {
        Reverse((m.exponent(variable), m.total_degree(), m.exponents()))
    });
    let turn = terms[0].1.sign();
    let each = terms.into_iter().map(|term| signed_term(term, names));
    sum(each.map(|(sign, text)| (sign * turn, text)).collect())
}

/// `k` and `g` with `f = k^2 g`.
fn without_squares(f: MPoly) -> (BigInt, MPoly) {
    let (mut content, mut outside) = (f.content().magnitude().clone(), BigInt::ONE);
    for factor in 2..SQUARE_FACTORS {
        while content.bits() > 1 && (&content % (factor * factor)).bits() == 0 {
            content /= factor * factor;
            outside *= factor;
        }
    }
    let inside = f.div_exact(&MPoly::constant(&outside * &outside)).expect("the square divides");
    (outside, inside)
}

/// `(above + k sqrt(g)) / below` in lowest terms, where `root` is `k` and `g`.
fn quotient(above: MPoly, root: Option<(MPoly, MPoly)>, below: MPoly, names: &[String]) -> String {
    let (factor, inside) = root.unwrap_or_default();
    let numbers = above.terms().chain(below.terms()).chain(factor.terms()).map(|(_, value)| value);
    let mut common = upoly::common_divisor(numbers);
    if starts_with_minus(&below) {
        common = -common;
    }
    let reduced =
        |f: &MPoly| f.div_exact(&MPoly::constant(common.clone())).expect("the content divides");
    let (above, below, factor) = (reduced(&above), reduced(&below), reduced(&factor));
    let mut terms = signed_terms(&above, names);
    let radical = format!("sqrt({})", sum(signed_terms(&inside, names)));
    terms.extend(match &signed_terms(&factor, names)[..] {
        [] => None,
        [(sign, one)] if one == "1" => Some((*sign, radical)),
        [(sign, scale)] => Some((*sign, format!("{scale}*{radical}"))),
        all => Some((Sign::Plus, format!("({})*{radical}", sum(all.into())))),
    });
    let is_single = terms.len() <= 1;
    let (top, bottom) = (sum(terms), below.display(names).to_string());
    let top = if is_single || bottom == "1" { top } else { format!("({top})") };
    match bottom.contains([' ', '*']) {
        _ if bottom == "1" => top,
        true => format!("{top}/({bottom})"),
        false => format!("{top}/{bottom}"),
    }
}

/// The terms of `f` without their signs: by falling degree, unless only the other way starts with a plus.
fn signed_terms(f: &MPoly, names: &[String]) -> Vec<(Sign, String)> {
    let mut terms = Vec::from_iter(f.terms());
    terms.compact_sort_by(|(a, _), (b, _)| {
        (b.total_degree(), b.exponents()).cmp(&(a.total_degree(), a.exponents()))
    });
    if terms.first().is_some_and(|(_, value)| value.sign() == Sign::Minus) {
        terms.compact_sort_by_key(|(monomial, value)| {
            (value.sign() == Sign::Minus, monomial.total_degree())
        });
    }
    terms.into_iter().map(|term| signed_term(term, names)).collect()
}

fn signed_term((monomial, value): (&Monomial, &BigInt), names: &[String]) -> (Sign, String) {
    let term = MPoly::from_terms([(monomial.clone(), BigInt::from(value.magnitude().clone()))]);
    (value.sign(), term.display(names).to_string())
}

fn sum(terms: Vec<(Sign, String)>) -> String {
    let mut text = String::new();
    for (sign, term) in terms {
        text += match (sign, text.is_empty()) {
            (Sign::Minus, true) => "-",
            (Sign::Minus, false) => " - ",
            (_, true) => "",
            (_, false) => " + ",
        };
        text += &term;
    }
    if text.is_empty() { "0".into() } else { text }
}
