//! Writing JSON straight into a string, on one line.

use std::fmt::{Display, Write};

use num_traits::{One, ToPrimitive};
use ralgnum::{BigInt, BigRational};

pub(crate) struct Object<'a> {
    out: &'a mut String,
    empty: bool,
}

impl Object<'_> {
    /// Writes a key that needs no escapes, and returns where its value goes.
    pub(crate) fn key(&mut self, name: &'static str) -> &mut String {
        self.out.push_str(if std::mem::take(&mut self.empty) { "\"" } else { ", \"" });
        self.out.push_str(name);
        self.out.push_str("\": ");
        self.out
    }
}

pub(crate) fn object(out: &mut String, members: impl FnOnce(&mut Object)) {
    out.push('{');
    members(&mut Object { out, empty: true });
    out.push('}');
}

pub(crate) fn array<T>(
    out: &mut String,
    items: impl IntoIterator<Item = T>,
    mut write: impl FnMut(&mut String, T),
) {
    out.push('[');
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            out.push_str(", ");
        }
        write(out, item);
    }
    out.push(']');
}

pub(crate) fn string(out: &mut String, text: &str) {
    out.push('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => out.extend(['\\', character]),
            ..' ' => literal(out, format_args!("\\u{:04x}", u32::from(character))),
            _ => out.push(character),
        }
    }
    out.push('"');
}

/// A count, `true`, `false` or `null`.
pub(crate) fn literal(out: &mut String, value: impl Display) {
    let _ = write!(out, "{value}");
}

/// An exact number, as the string `"-3"` or `"181/128"`.
pub(crate) fn rational(out: &mut String, value: &BigRational) {
    out.push('"');
    integer(out, value.numer());
    if !value.denom().is_one() {
        out.push('/');
        integer(out, value.denom());
    }
    out.push('"');
}

fn integer(out: &mut String, value: &BigInt) {
    // Machine integers print several times faster, and the default boxes fit in them.
    match value.to_i128() {
        Some(small) => literal(out, small),
        None => literal(out, value),
    }
}
