//! The figures printed in the paper's Table 8, from which its Tables 9 to 15 are drawn.

use crate::harness::Timing;
use crate::report::{Cell, MILLISECONDS};

pub(super) const SOURCE: &str = "Columns marked 2007 are the paper's own figures, from a 2 GHz \
    AMD64 with Maple 9.5; a star marks a wrong count. Speed-ups never mix them with today's.";
/// The paper's time limit, in seconds.
const LIMIT: f64 = 1200.0;

/// Milliseconds of GRID, M_RUR and G_RUR in Maple, and then of [`Package::ALL`].
const FIGURES: &str = "
R1     5      9     5    26     2        2    5*       -      -       -
R2    66     21    36    24     1        1    1*       -      -       -
R3     1      2     1    22     1        2    1*       -      -       -
M1    87     72    10    25     2        1    2*       -      -       -
M2     4      5     4    24     1     289*    2*       -      -       -
M3   803    782   110    30   230    5058*    7*       -      -       -
M4   218    389   210   158    90       3*  447*       -      -       -
D1     6     12     6    28     2        5    8*       -      -       -
D2   667    147   128    26    21       1*     2       -      -       -
C1  1896    954   222    93   479  170265*   39*     524    409    1367
C2   177    234    18    27    12      23*    4*      28     36     115
C3   580   1815    75    54    23     214*   25*     327    693    2829
C4  5903  80650   370   138  3495     217*  190*    1589   1624    6435
C5  over  60832  3877  4044  over    6345*  346*  179182  91993  180917
W1  2293   2115   247    92   954   55040*   39*     517    419    1350
W2   367    283   114    29    20     224*    3*      27     20      60
W3   518   2333    24    56    32     285*   25*     309    525    1588
W4  5410  77207   280   148  4086     280*  207*    1579   1458    4830
";

/// A column of the printed table.
#[derive(Clone, Copy, Debug)]
pub(super) struct Package {
    pub(super) name: &'static str,
    /// Whether it takes only curves.
    pub(super) for_curves: bool,
    column: usize,
}

impl Package {
    /// The authors' GRID, M_RUR and G_RUR.
    pub(super) const SLV: [Self; 3] =
        [Self::solver("GRID", 1), Self::solver("M_RUR", 2), Self::solver("G_RUR", 3)];
    /// The subjects of Tables 9 to 15.
    pub(super) const ALL: [Self; 7] = [
        Self::solver("FGb/RS", 4),
        Self::solver("SYNAPS STURM", 5),
        Self::solver("SYNAPS SUBDIV", 6),
        Self::solver("SYNAPS NEWMAC", 7),
        Self { name: "INSULATE", for_curves: true, column: 8 },
        Self { name: "TOP 60", for_curves: true, column: 9 },
        Self { name: "TOP 500", for_curves: true, column: 10 },
    ];

    const fn solver(name: &'static str, column: usize) -> Self {
        Self { name, for_curves: false, column }
    }

    fn figure(self, system: &str) -> Option<&'static str> {
        FIGURES.lines().find(|line| line.starts_with(system))?.split_whitespace().nth(self.column)
    }

    pub(super) fn timing(self, system: &str) -> Timing {
        match self.figure(system).map(|figure| figure.trim_end_matches('*')) {
            Some("over") => Timing::Over(LIMIT),
            figure => figure
                .and_then(|figure| figure.parse::<f64>().ok())
                .map_or(Timing::Absent, |time| Timing::of(time / MILLISECONDS)),
        }
    }

    pub(super) fn cell(self, system: &str) -> Cell {
        match self.figure(system).map(|figure| (figure, figure.parse())) {
            Some((_, Ok(milliseconds))) => Cell::Count(milliseconds),
            Some((starred, _)) if starred.ends_with('*') => Cell::Text(starred.into()),
            _ => Cell::time(&self.timing(system), MILLISECONDS),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Package;

    #[test]
    fn columns_add_up_to_the_totals_in_the_text() {
        let total = |package: Package| {
            let systems = inputs::paper::systems();
            let times = systems.iter().filter_map(|system| package.timing(&system.name).seconds());
            (times.sum::<f64>() * 1e3).round() as u64
        };
        assert_eq!(Package::SLV.map(total), [19_001, 227_862, 5_737]);
        assert_eq!(
            Package::ALL.map(total),
            [5_044, 9_451, 238_255, 1_353, 184_082, 97_177, 199_491]
        );
    }
}
