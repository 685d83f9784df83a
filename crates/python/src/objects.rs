//! Terms and claims as nested tuples, in the form that `_term.py` describes.

use problem::{BigInt, Relation};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyString, PyTuple};
use syntax::Function;
use syntax::internal::{Claim, Item, Term, Value};

use crate::work::refusal;

/// Walks through a term recurse, and this many levels fit in a thread's stack.
const MAX_DEPTH: usize = 2_000;
/// Tuples may share their parts, so a small object can stand for a huge term.
const MAX_TERMS: usize = 1 << 24;

const FUNCTIONS: [Function; 10] = {
    use Function::{Abs, Cbrt, Cos, Cot, Csc, Sec, Sign, Sin, Sqrt, Tan};
    [Sqrt, Cbrt, Abs, Sign, Sin, Cos, Tan, Cot, Sec, Csc]
};
const RELATIONS: [(&str, Relation); 6] = [
    ("=", Relation::Equal),
    ("!=", Relation::NotEqual),
    ("<", Relation::Less),
    ("<=", Relation::LessOrEqual),
    (">", Relation::Greater),
    (">=", Relation::GreaterOrEqual),
];

type Object<'py> = Bound<'py, PyAny>;

/// Reads the objects of one call.
#[derive(Default)]
pub(crate) struct Reader {
    terms: usize,
}

impl Reader {
    pub(crate) fn item(&mut self, object: &Object<'_>) -> PyResult<Item> {
        if let Ok(text) = object.cast::<PyString>() {
            return Ok(Item::Text(text.to_str()?.into()));
        }
        let (head, parts) = self.split(object, 0)?;
        match (head.to_str()?, &parts[..]) {
            ("objective", [term]) => self.term(term, 0).map(Item::Objective),
            _ => self.claim(object, 0).map(Item::Claim),
        }
    }

    pub(crate) fn value(&mut self, object: &Object<'_>) -> PyResult<Value> {
        match object.cast::<PyString>() {
            Ok(text) => Ok(Value::Text(text.to_str()?.into())),
            Err(_) => self.term(object, 0).map(Value::Term),
        }
    }

    fn claim(&mut self, object: &Object<'_>, depth: usize) -> PyResult<Claim> {
        let (head, parts) = self.split(object, depth)?;
        let head = head.to_str()?;
        let mut each =
            || parts.iter().map(|part| self.claim(part, depth + 1)).collect::<PyResult<_>>();
        match (head, &parts[..]) {
            ("and", _) => each().map(Claim::All),
            ("or", _) => each().map(Claim::Any),
            ("not", [inner]) => Ok(Claim::Not(self.claim(inner, depth + 1)?.into())),
            (_, [left, right]) => {
                let known = RELATIONS.iter().find(|(sign, _)| *sign == head);
                let (_, relation) = known.ok_or_else(|| malformed(head))?;
                Ok(Claim::Comparison(self.term(left, depth)?, *relation, self.term(right, depth)?))
            }
            _ => Err(malformed(head)),
        }
    }

    fn term(&mut self, object: &Object<'_>, depth: usize) -> PyResult<Term> {
        if object.is_instance_of::<PyInt>() {
            let word = object.extract::<i64>().map(BigInt::from);
            return word.or_else(|_| object.extract()).map(Term::Integer);
        } else if let Ok(name) = object.cast::<PyString>() {
            return Ok(Term::Name(name.to_str()?.into()));
        }
        let (head, parts) = self.split(object, depth)?;
        let mut term = |part: &Object<'_>| self.term(part, depth + 1);
        Ok(match (head.to_str()?, &parts[..]) {
            ("+", _) => Term::Sum(parts.iter().map(term).collect::<PyResult<_>>()?),
            ("*", _) => Term::Product(parts.iter().map(term).collect::<PyResult<_>>()?),
            ("^", [base, exponent]) => Term::Power([term(base)?, term(exponent)?].into()),
            ("min", [first, second]) => Term::Min([term(first)?, term(second)?].into()),
            ("max", [first, second]) => Term::Max([term(first)?, term(second)?].into()),
            ("decimal", [digits, scale]) => Term::Decimal(digits.extract()?, scale.extract()?),
            ("root", [f, unknown, rank]) => {
                Term::Root(term(f)?.into(), unknown.extract()?, rank.extract()?)
            }
            ("pi", []) => Term::Pi,
            (name, [argument]) => {
                let function = FUNCTIONS.into_iter().find(|function| function.name() == name);
                Term::Call(function.ok_or_else(|| malformed(name))?, term(argument)?.into())
            }
            (head, _) => return Err(malformed(head)),
        })
    }

    /// The first entry of a tuple, and the others.
    fn split<'py>(
        &mut self,
        object: &Object<'py>,
        depth: usize,
    ) -> PyResult<(Bound<'py, PyString>, Vec<Object<'py>>)> {
        let tuple = object.cast::<PyTuple>()?;
        self.terms += tuple.len();
        if depth > MAX_DEPTH {
            return Err(refusal(format!("the nesting is deeper than the limit of {MAX_DEPTH}")));
        } else if self.terms > MAX_TERMS {
            return Err(refusal(format!("there are more terms than the limit of {MAX_TERMS}")));
        }
        Ok((tuple.get_item(0)?.cast_into()?, tuple.iter().skip(1).collect()))
    }
}

/// Only a damaged pickle has such a tuple.
fn malformed(head: &str) -> PyErr {
    refusal(format!("`{head}` with these arguments is no part of an equation"))
}

pub(crate) fn claim_object<'py>(py: Python<'py>, claim: &Claim) -> PyResult<Object<'py>> {
    let object = |part| claim_object(py, part);
    match claim {
        Claim::All(parts) => tuple(py, "and", parts.iter().map(object)),
        Claim::Any(parts) => tuple(py, "or", parts.iter().map(object)),
        Claim::Not(inner) => tuple(py, "not", [object(inner)]),
        Claim::Comparison(left, relation, right) => {
            tuple(py, &relation.to_string(), [left, right].map(|side| term_object(py, side)))
        }
    }
}

fn term_object<'py>(py: Python<'py>, term: &Term) -> PyResult<Object<'py>> {
    let call =
        |head, parts: &[Term]| tuple(py, head, parts.iter().map(|part| term_object(py, part)));
    match term {
        Term::Integer(value) => value.into_bound_py_any(py),
        Term::Name(name) => name.into_bound_py_any(py),
        Term::Decimal(digits, scale) => ("decimal", digits, scale).into_bound_py_any(py),
        Term::Pi => call("pi", &[]),
        Term::Sum(parts) => call("+", parts),
        Term::Product(parts) => call("*", parts),
        Term::Power(pair) => call("^", &**pair),
        Term::Min(pair) => call("min", &**pair),
        Term::Max(pair) => call("max", &**pair),
        Term::Call(function, argument) => tuple(py, function.name(), [term_object(py, argument)]),
        Term::Root(f, unknown, rank) => {
            ("root", term_object(py, f)?, unknown, rank).into_bound_py_any(py)
        }
    }
}

fn tuple<'py>(
    py: Python<'py>,
    head: &str,
    parts: impl IntoIterator<Item = PyResult<Object<'py>>>,
) -> PyResult<Object<'py>> {
    let entries: PyResult<Vec<_>> =
        std::iter::once(head.into_bound_py_any(py)).chain(parts).collect();
    PyTuple::new(py, entries?).map(Bound::into_any)
}
