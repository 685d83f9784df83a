//! The flags of `bivsolve topology`, and of pictures.

use std::ffi::OsStr;
use std::path::PathBuf;

use mpoly::{BigRational, ParseOptions, System};
use topology::{Method, View};

use super::Options;
use super::commands::Description;
use super::flags::{self, Flag, Value};
use super::values::set_once;
use crate::failure::Failure;

/// The longest number in a view. Its arithmetic cannot be cancelled.
const MAX_VIEW_BITS: u64 = 1 << 13;
const METHODS: &[(&str, Method)] = &[("auto", Method::Auto), ("sturm", Method::SturmHabicht)];

#[derive(Debug, Default)]
pub(crate) struct CurveOptions {
    pub(crate) method: Method,
    pub(crate) straight: bool,
    pub(crate) dot: Option<PathBuf>,
    pub(crate) svg: Option<PathBuf>,
    pub(crate) view: Option<View>,
}

pub(super) const TOPOLOGY: Description = Description {
    name: "topology",
    summary: "Find the exact shape of a real plane curve, and draw it",
    operands: "[EQUATION]",
    sections: &[
        ("Input", flags::INPUT),
        ("Graph", GRAPH),
        ("Picture", PICTURE),
        ("Output", flags::OUTPUT),
        ("Running", flags::RUNNING),
        ("Limits", flags::LIMITS),
    ],
    examples: &[
        "bivsolve topology 'y^2 = x^2 (x + 1)' --svg curve.svg",
        "bivsolve topology -f curve.txt --json",
        "bivsolve topology 'x^3 + y^3 = 3xy' --svg folium.svg --view -3,3,-2.5,2",
    ],
    notes: "The first variable runs to the right, and the second upwards.\n\n\
            Exit codes: 0 answered, 2 refused, 4 timed out.\n",
};

const GRAPH: &[Flag] = &[
    Flag::new("--dot", Value::File, "Write the graph for Graphviz", |o, v| {
        set_once(&mut o.curve.dot, v)
    }),
    Flag::switch("--straight", "Add enough vertices to draw the edges straight", |o| {
        o.curve.straight = true
    }),
    Flag::new("--method", Value::Choice(method_names), "The algorithm (default auto)", set_method),
];

pub(super) const PICTURE: &[Flag] = &[
    Flag::new("--svg", Value::File, "Draw the curves and their marked points", |o, v| {
        set_once(&mut o.curve.svg, v)
    }),
    Flag::new(
        "--view",
        Value::Other("X0,X1,Y0,Y1"),
        "The ranges that the picture shows (default every feature)",
        |o, v| view(&v.to_string_lossy()).map(|view| o.curve.view = Some(view)),
    ),
];

fn method_names() -> Vec<&'static str> {
    METHODS.iter().map(|&(name, _)| name).collect()
}

fn set_method(options: &mut Options, value: &OsStr) -> Result<(), String> {
    let Some(&(_, method)) = METHODS.iter().find(|(name, _)| value.eq_ignore_ascii_case(name))
    else {
        return Err(format!("expected {}, not `{}`", method_names().join(" or "), value.display()));
    };
    options.curve.method = method;
    Ok(())
}

fn view(text: &str) -> Result<View, String> {
    let numbers = text.split([',', ':']).map(number).collect::<Result<Vec<_>, _>>()?;
    let [x0, x1, y0, y1] = <[_; 4]>::try_from(numbers)
        .map_err(|_| format!("expected four numbers, as in -2,2,-1.5,3/2, not `{text}`"))?;
    View::new([x0, x1], [y0, y1]).map_err(|_| "X0 must be below X1, and Y0 below Y1".into())
}

/// Reads a constant as equations write it, by solving `t = constant`.
fn number(text: &str) -> Result<BigRational, String> {
    let solve = || {
        text.chars().all(|c| !c.is_alphabetic() || matches!(c, 'e' | 'E')).then_some(())?;
        let options = ParseOptions::new().with_variables(["t"]).ok()?;
        let system = System::parse(&format!("t = {text}"), &options).ok()?;
        let [equation] = system.equations() else { return None };
        equation.to_univariate().filter(|f| f.degree() == Some(1))
    };
    let f = solve().ok_or_else(|| format!("`{text}` is not a number"))?;
    if f.height_bits() > MAX_VIEW_BITS {
        return Err(format!("a number has more than {MAX_VIEW_BITS} bits"));
    }
    Ok(BigRational::new(-f.coefficient(0), f.leading().clone()))
}

impl Options {
    pub(super) fn check_pictures(&self) -> Result<(), Failure> {
        let CurveOptions { dot, svg, view, .. } = &self.curve;
        let standard = PathBuf::from("-");
        let answer = self.output.as_ref().or(self.json.then_some(&standard));
        let paths: Vec<&PathBuf> = answer.into_iter().chain(dot).chain(svg).collect();
        let repeated = paths.iter().enumerate().find(|(k, path)| paths[..*k].contains(path));
        match repeated {
            Some((_, &path)) if *path == standard => {
                Err(Failure::refused("only one of --json, --svg and --dot can use standard output"))
            }
            Some((_, path)) => {
                Err(Failure::refused(format!("`{}` is named for two outputs", path.display())))
            }
            None if view.is_some() && svg.is_none() => Err(Failure::refused("--view needs --svg")),
            None if svg.is_some() && self.batch.is_some() => {
                Err(Failure::refused("--svg draws one system, not a batch"))
            }
            None => Ok(()),
        }
    }
}
