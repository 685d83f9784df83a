//! The resultant kernel beside a bare loop of modular products.

use inputs::kernel::{ModularPair, fields};
use inputs::{Case, Random, systems};
use zmod::Field;

use super::Bench;
use crate::answer::same_list;
use crate::error::Result;
use crate::harness::Timing;
use crate::report::{Cell, Table};

const DEGREES: [usize; 4] = [10, 20, 40, 70];
/// The bare loop's values fill the registers, and its factors fit the first cache.
const VALUES: usize = 1024;
const FACTORS: usize = 2048;

fn billions_a_second(products: usize, timing: &Timing) -> Cell {
    timing.seconds().map_or(Cell::Empty, |seconds| Cell::Number(products as f64 / seconds / 1e9))
}

fn bare_loop(bench: &Bench<'_>, field: Field) -> Result<Timing> {
    let random = &mut Random::new(0);
    let [values, factors] =
        [VALUES, FACTORS].map(|count| (0..count).map(|_| random.word()).collect::<Vec<_>>());
    let product = factors.iter().fold(1, |product, &factor| field.mul(product, factor));
    let expected: Vec<u64> = values.iter().map(|&value| field.mul(value, product)).collect();
    let scale = || {
        let mut values = values.clone();
        field.scale(&mut values, &factors);
        values
    };
    bench.harness.time("the bare loop", scale, |found| same_list(&found, &expected))
}

pub(super) fn table(bench: &Bench<'_>) -> Result<Table> {
    let caption = "Billions of modular products a second, for one prime and dense input.";
    let mut table = Table::new("The resultant kernel", caption, "vector path");
    table.note(
        "The kernel is credited with d^2 products at each of d^2 + 1 points. Its time also covers \
         transforms, spare points and the further products that replace inversions.",
    );
    if !bench.wants("kernel") {
        return Ok(table);
    }
    let mut table = table.with_rows(fields().map(|field| field.path().to_string()));
    let bare = |field| Ok(billions_a_second(VALUES * FACTORS, &bare_loop(bench, field)?));
    table.column("bare loop", fields().map(bare).collect::<Result<Vec<_>>>()?);
    for &degree in bench.sizes(&DEGREES, 2) {
        let Case { name, input } =
            Case::seeded(format!("kernel-{degree}"), |random| systems::dense(random, degree, 8));
        let resultant = prs::resultant(&input[0], &input[1]);
        let rate = |field: Field| {
            let pair = ModularPair::new(field, &input);
            let residue = |power| field.reduce(resultant.coefficient(power));
            let expected: Vec<u64> = (0..=degree * degree).map(residue).collect();
            let check = |found: Option<Vec<u64>>| same_list(&found.unwrap_or_default(), &expected);
            let timing = bench.harness.time(&name, || pair.resultant(), check)?;
            Ok(billions_a_second(pair.products(), &timing))
        };
        table.column(format!("degree {degree}"), fields().map(rate).collect::<Result<Vec<_>>>()?);
    }
    Ok(table)
}
