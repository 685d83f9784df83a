//! The values of flags, in the libraries' terms.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Duration;

use picture::Painter;
use problem::{Analyser, Arranger, CoefficientOrder, Format, Limit, Limits, ParseOptions};

use super::commands::{Analysis, Arrange, Common, Order, Solve, Topology};
use crate::failure::Failure;

const MEBIBYTE: u64 = 1 << 20;

pub(super) fn seconds(text: &str) -> Result<Duration, String> {
    let number = text.parse::<f64>().ok().filter(|&number| number > 0.0);
    number
        .and_then(|number| Duration::try_from_secs_f64(number).ok())
        .ok_or_else(|| "expected a positive number of seconds".into())
}

fn only(paths: &[PathBuf]) -> Option<&Path> {
    paths.first().map(PathBuf::as_path)
}

impl Common {
    pub(crate) fn file(&self) -> Option<&Path> {
        only(&self.file)
    }

    pub(crate) fn output(&self) -> Option<&Path> {
        only(&self.output)
    }

    pub(crate) fn svg(&self) -> Option<&Path> {
        only(&self.svg)
    }

    pub(crate) fn threads(&self) -> Option<NonZeroUsize> {
        NonZeroUsize::new(self.threads?.into())
    }

    /// Whether standard output carries JSON.
    pub(crate) fn prints_json(&self) -> bool {
        self.json && self.output().is_none_or(|path| path == "-")
    }

    /// The most bytes of a resultant.
    pub(crate) fn size_limit(&self) -> u64 {
        u64::from(self.max_resultant) * MEBIBYTE
    }

    pub(crate) fn format(&self) -> Format {
        let format = Format::new().with_digits(self.digits).with_exact(self.exact);
        if self.json { format.with_bits(self.bits) } else { format.for_text() }
    }

    pub(crate) fn analyser(&self) -> Analyser {
        let expansion = self.limits().get(Limit::Expansion);
        Analyser::new().with_size_limit(self.size_limit()).with_expansion_limit(expansion)
    }

    pub(crate) fn painter(&self) -> Painter {
        self.view.iter().cloned().fold(
            Painter::new().with_analyser(self.analyser()).with_marks(!self.no_marks),
            Painter::with_view,
        )
    }

    pub(crate) fn limits(&self) -> Limits {
        let mut limits = Limits::new();
        for (limit, value, unit) in [
            (Limit::Input, self.max_input, MEBIBYTE),
            (Limit::Nesting, self.max_nesting, 1),
            (Limit::Exponent, self.max_exponent, 1),
            (Limit::Variables, self.max_variables, 1),
            (Limit::Digits, self.max_digits, 1),
            (Limit::Expansion, self.max_expansion, MEBIBYTE),
        ] {
            if let Some(value) = value {
                limits = limits.with(limit, u64::from(value) * unit);
            }
        }
        limits
    }

    pub(crate) fn parsing(&self) -> Result<ParseOptions, Failure> {
        let mut options = ParseOptions::new().with_limits(self.limits());
        if let Some(names) = &self.vars {
            let declared = options.with_variables(names.split(','));
            options = declared.map_err(|e| Failure::refused(format!("--vars: {}", e.kind())))?;
        }
        for parameter in &self.parameters {
            let Some((name, value)) = parameter.split_once('=') else {
                return Err(Failure::refused(format!(
                    "--let: expected NAME=VALUE, not `{parameter}`"
                )));
            };
            let defined = options.with_parameter(name, value);
            options =
                defined.map_err(|e| Failure::refused(format!("--let {name}: {}", e.kind())))?;
        }
        Ok(match self.coefficients {
            Some(Order::Falling) => options.with_coefficients(CoefficientOrder::Falling),
            Some(Order::Rising) => options.with_coefficients(CoefficientOrder::Rising),
            None => options,
        })
    }
}

impl Solve {
    pub(crate) fn batch(&self) -> Option<&Path> {
        only(&self.batch)
    }

    pub(crate) fn parsing(&self) -> Result<ParseOptions, Failure> {
        let options = self.goal.into_iter().fold(self.common.parsing()?, ParseOptions::with_goal);
        if self.free.is_empty() {
            return Ok(options);
        }
        let declared = options.with_parameters(self.free.iter().flat_map(|names| names.split(',')));
        declared.map_err(|e| Failure::refused(format!("--parameters: {}", e.kind())))
    }
}

impl Topology {
    pub(crate) fn dot(&self) -> Option<&Path> {
        only(&self.dot)
    }

    pub(crate) fn analyser(&self) -> Analyser {
        self.common.analyser().with_method(match self.method {
            Analysis::Auto => topology::Method::Auto,
            Analysis::Sturm => topology::Method::SturmHabicht,
        })
    }
}

impl Arrange {
    pub(crate) fn arranger(&self) -> Arranger {
        let arranger = Arranger::new().with_size_limit(self.common.size_limit());
        self.max_points
            .into_iter()
            .fold(arranger, |arranger, count| arranger.with_point_limit(count as usize))
    }
}
