//! Reading the values of flags. An error is the reason, which follows the flag's name.

use std::ffi::OsStr;
use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::time::Duration;

use mpoly::Limit;

use super::{Algorithm, Options};

pub(super) const MEBIBYTE: u64 = 1 << 20;

pub(super) fn count<T>(value: &OsStr, range: RangeInclusive<T>) -> Result<T, String>
where
    T: std::str::FromStr + std::fmt::Display + PartialOrd,
{
    let number = value.to_str().and_then(|text| text.parse().ok());
    number.filter(|number| range.contains(number)).ok_or_else(|| {
        let (least, most) = range.into_inner();
        format!("expected a whole number from {least} to {most}, not `{}`", value.display())
    })
}

pub(super) fn seconds(value: &OsStr) -> Result<Duration, String> {
    let number = value.to_str().and_then(|text| text.parse::<f64>().ok()).filter(|&n| n > 0.0);
    number
        .and_then(|number| Duration::try_from_secs_f64(number).ok())
        .ok_or_else(|| format!("expected a positive number of seconds, not `{}`", value.display()))
}

pub(super) fn algorithm(value: &OsStr) -> Result<Algorithm, String> {
    let found = Algorithm::NAMED.iter().find(|(name, _)| value.eq_ignore_ascii_case(name));
    found.map(|&(_, algorithm)| algorithm).ok_or_else(|| {
        format!("expected one of {}, not `{}`", algorithm_names().join(", "), value.display())
    })
}

pub(super) fn algorithm_names() -> Vec<&'static str> {
    Algorithm::NAMED.iter().map(|&(name, _)| name).collect()
}

pub(super) fn set_once(slot: &mut Option<PathBuf>, path: &OsStr) -> Result<(), String> {
    match slot.replace(path.into()) {
        Some(first) => Err(format!("`{}` is given already; one file at most", first.display())),
        None if path.is_empty() => Err("the file name is empty".into()),
        None => Ok(()),
    }
}

pub(super) fn set_variables(options: &mut Options, value: &OsStr) -> Result<(), String> {
    let text = value.to_string_lossy();
    let declared = std::mem::take(&mut options.parsing).with_variables(text.split(','));
    options.parsing = declared.map_err(|error| error.kind().to_string())?;
    Ok(())
}

pub(super) fn set_limit(
    options: &mut Options,
    limit: Limit,
    unit: u64,
    value: &OsStr,
) -> Result<(), String> {
    let maximum = u64::from(count(value, 1..=u32::MAX)?) * unit;
    let limits = options.parsing.limits().with(limit, maximum);
    options.parsing = std::mem::take(&mut options.parsing).with_limits(limits);
    Ok(())
}
