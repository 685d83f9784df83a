//! The subcommands that compute something.

use super::curves;
use super::flags::{self, Flag};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Command {
    Solve,
    Topology,
}

/// What the parser, the help and the completions know of a command.
pub(super) struct Description {
    pub(super) name: &'static str,
    pub(super) summary: &'static str,
    pub(super) operands: &'static str,
    /// Flags under their headings.
    pub(super) sections: &'static [(&'static str, &'static [Flag])],
    pub(super) examples: &'static [&'static str],
    pub(super) notes: &'static str,
}

const SOLVE: Description = Description {
    name: "solve",
    summary: "Find every real solution of a polynomial system, with its multiplicity",
    operands: "[EQUATION]...",
    sections: &[
        ("Input", flags::INPUT),
        ("Solving", flags::SOLVING),
        ("Picture", curves::PICTURE),
        ("Output", flags::OUTPUT),
        ("Running", flags::RUNNING),
        ("Limits", flags::LIMITS),
    ],
    examples: &[
        "bivsolve solve 'x^2 + y^2 = 4' 'x*y = 1'",
        "bivsolve solve '3x^3 - x^2 - 6x + 2' --digits 50",
        "bivsolve solve -f system.txt --where 'x > 0' --where 'x*y^2 != 1'",
        "bivsolve solve --batch many.txt --json",
    ],
    notes: "Equations are separated by new lines, commas or semicolons, and their numbers are exact.\n\
            With no equations and no file, they are read from a pipe.\n\n\
            Exit codes: 0 answered, 2 refused, 3 infinitely many complex solutions, 4 timed out.\n",
};

impl Command {
    pub(super) const ALL: &[Self] = &[Self::Solve, Self::Topology];

    pub(super) fn description(self) -> &'static Description {
        match self {
            Self::Solve => &SOLVE,
            Self::Topology => &curves::TOPOLOGY,
        }
    }

    pub(super) fn name(self) -> &'static str {
        self.description().name
    }

    pub(super) fn flags(self) -> impl Iterator<Item = &'static Flag> {
        self.description().sections.iter().flat_map(|(_, flags)| *flags)
    }
}
