//! The dual simplex method in doubles. It only suggests multipliers, which intervals then check.

/// A row that fails by less, relative to its slopes, is met.
const TOLERANCE: f64 = 1e-9;
/// A smaller pivot, relative to its row, would lose all digits.
const LEAST_PIVOT: f64 = 1e-9;
/// The most pivots, as a multiple of the number of rows.
const PIVOTS_A_ROW: usize = 2;

/// `constant + slopes · u`
#[derive(Clone, Debug)]
pub(super) struct Row {
    pub(super) constant: f64,
    pub(super) slopes: Vec<f64>,
}

#[derive(Debug)]
pub(super) struct Suggestion {
    /// One for each row, and none is negative.
    pub(super) multipliers: Vec<f64>,
    /// Whether the sum of the rows with these multipliers seems to be negative on the whole cube.
    pub(super) is_contradiction: bool,
    /// The rows that are zero at the last point.
    pub(super) tight: Vec<usize>,
}

/// Minimises `costs · u` on the cube `[-1, 1]^n`, where no row is negative.
pub(super) fn suggest(costs: &[f64], rows: &[Row]) -> Suggestion {
    let (count, given) = (costs.len(), rows.len());
    let size = |row: &Row| row.slopes.iter().fold(f64::MIN_POSITIVE, |most, a| most.max(a.abs()));
    let sizes = Vec::from_iter(rows.iter().map(size));
    // The slack variables are first the distances from the corner where the cost is least.
    let sides = Vec::from_iter(costs.iter().map(|&cost| if cost < 0.0 { -1.0 } else { 1.0 }));
    let in_slacks = |row: &Row, size: f64| {
        let slopes = Vec::from_iter(row.slopes.iter().zip(&sides).map(|(a, s)| a * s / size));
        Row { constant: row.constant / size - slopes.iter().sum::<f64>(), slopes }
    };
    let mut table =
        Vec::from_iter(rows.iter().zip(&sizes).map(|(row, &size)| in_slacks(row, size)));
    table.extend((0..count).map(|column| Row {
        constant: 2.0,
        slopes: (0..count).map(|other| if other == column { -1.0 } else { 0.0 }).collect(),
    }));
    let mut cost = Row { constant: 0.0, slopes: costs.iter().map(|cost| cost.abs()).collect() };
    // The slack that each row and column stands for. Those of the cube come after the given rows.
    let mut basic = Vec::from_iter(0..table.len());
    let mut free = Vec::from_iter(table.len()..table.len() + count);
    let mut contradiction = None;
    for _ in 0..PIVOTS_A_ROW * table.len() {
        let worst =
            (0..table.len()).min_by(|&a, &b| table[a].constant.total_cmp(&table[b].constant));
        let Some(worst) = worst.filter(|&row| table[row].constant < -TOLERANCE) else { break };
        let (row, least) = (&table[worst], LEAST_PIVOT * size(&table[worst]));
        let ratio = |column: usize| cost.slopes[column].max(0.0) / row.slopes[column];
        let rising = (0..count).filter(|&column| row.slopes[column] > least);
        let steeper = |a: usize, b: usize| row.slopes[b].total_cmp(&row.slopes[a]);
        let Some(column) =
            rising.min_by(|&a, &b| ratio(a).total_cmp(&ratio(b)).then(steeper(a, b)))
        else {
            contradiction = Some(worst);
            break;
        };
        exchange(&mut table, &mut cost, worst, column);
        std::mem::swap(&mut basic[worst], &mut free[column]);
    }
    let weights: Vec<(usize, f64)> = match contradiction {
        Some(row) => {
            let others = free.iter().zip(&table[row].slopes).map(|(&slack, a)| (slack, -a));
            others.chain([(basic[row], 1.0)]).collect()
        }
        None => free.iter().copied().zip(cost.slopes).collect(),
    };
    let mut multipliers = vec![0.0; given];
    for (slack, weight) in weights.into_iter().filter(|&(slack, _)| slack < given) {
        multipliers[slack] =
            Some(weight / sizes[slack]).filter(|w| w.is_finite() && *w > 0.0).unwrap_or(0.0);
    }
    let met = basic.iter().zip(&table).filter(|(_, row)| row.constant.abs() <= TOLERANCE);
    let tight = met.map(|(slack, _)| slack).chain(&free).copied().filter(|&slack| slack < given);
    Suggestion { multipliers, is_contradiction: contradiction.is_some(), tight: tight.collect() }
}

/// The slack of the row `pivot` takes the place of that of `column`.
fn exchange(table: &mut [Row], cost: &mut Row, pivot: usize, column: usize) {
    let mut solved = table[pivot].clone();
    let lead = std::mem::replace(&mut solved.slopes[column], -1.0);
    solved.constant /= -lead;
    solved.slopes.iter_mut().for_each(|slope| *slope /= -lead);
    for row in table.iter_mut().chain([cost]) {
        let factor = std::mem::take(&mut row.slopes[column]);
        row.constant += factor * solved.constant;
        row.slopes.iter_mut().zip(&solved.slopes).for_each(|(own, slope)| *own += factor * slope);
    }
    table[pivot] = solved;
}
