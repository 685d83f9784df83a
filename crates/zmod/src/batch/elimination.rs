//! A recorded sparse elimination, replayed modulo other primes.

use std::sync::{Arc, OnceLock};

use num_bigint::BigInt;

use super::groups::{Group, MEMBERS, groups};
use super::{Batch, Inverter, load_integers, vectors_of};
use crate::field::Field;
use crate::lanes::{Kernel, Lanes, MAX_WIDTH, SUM_TERMS, dispatch_each};

/// A list of values, spread over rising columns.
#[derive(Clone, Debug)]
pub struct Row {
    /// The inputs are the first lists, and each step makes the next one.
    pub list: usize,
    /// The column of each value.
    pub columns: Arc<[u32]>,
}

/// One row less multiples of others, and divided by its first value.
#[derive(Clone, Debug)]
pub struct Step {
    /// The row that is reduced.
    pub source: u32,
    /// Rows that start with one, in rising columns. Each clears its first column.
    pub reducers: Vec<u32>,
    /// The columns of the result.
    pub support: Arc<[u32]>,
    /// All other columns that these rows hold. They must come out as zero.
    pub vanishing: Vec<u32>,
}

/// Steps of Gaussian elimination.
#[derive(Clone, Debug, Default)]
pub struct Program {
    /// The first lists.
    pub inputs: Vec<Vec<BigInt>>,
    /// The rows that steps name.
    pub rows: Vec<Row>,
    /// The steps, in order.
    pub steps: Vec<Step>,
}

/// The lists that were asked for.
type Lists = Vec<Vec<u64>>;

/// The steps that some lists need.
#[derive(Debug)]
pub struct Plan<'a> {
    program: &'a Program,
    outputs: Vec<usize>,
    /// Each step, with the lists that no later one reads.
    steps: Vec<(usize, Vec<usize>)>,
    columns: usize,
    groups: OnceLock<Vec<Group>>,
}

impl Program {
    /// Prepares to compute the lists `outputs`.
    pub fn plan(&self, outputs: Vec<usize>) -> Plan<'_> {
        let mut needed = vec![false; self.inputs.len() + self.steps.len()];
        outputs.iter().for_each(|&list| needed[list] = true);
        let (mut steps, mut columns) = (Vec::new(), 0);
        for (index, step) in self.steps.iter().enumerate().rev() {
            if !needed[self.inputs.len() + index] {
                continue;
            }
            let mut spent = Vec::new();
            for row in self.rows_of(step) {
                columns = columns.max(row.columns[row.columns.len() - 1] as usize + 1);
                if !std::mem::replace(&mut needed[row.list], true) {
                    spent.push(row.list);
                }
            }
            steps.push((index, spent));
        }
        steps.reverse();
        Plan { program: self, outputs, steps, columns, groups: OnceLock::new() }
    }

    fn rows_of<'a>(&'a self, step: &'a Step) -> impl Iterator<Item = &'a Row> {
        step.reducers.iter().chain([&step.source]).map(|&row| &self.rows[row as usize])
    }
}

impl Plan<'_> {
    /// The steps that are taken, by their places in the program.
    pub fn steps(&self) -> impl Iterator<Item = usize> {
        self.steps.iter().map(|(index, _)| *index)
    }

    /// The products that one prime takes.
    pub fn work(&self) -> u64 {
        let steps = self.steps().map(|index| &self.program.steps[index]);
        steps.flat_map(|step| self.program.rows_of(step)).map(|row| row.columns.len() as u64).sum()
    }

    /// The outputs in each field; `None` where a first value vanishes, or another column does not.
    pub fn run(&self, batch: &Batch) -> Vec<Option<Lists>> {
        let run = |fields| dispatch_each(fields, Replay { plan: self, fields, is_stored: true });
        vectors_of(batch).flat_map(run).collect()
    }

    /// The number of fields in which [`run`](Self::run) has a result.
    pub fn successes(&self, batch: &Batch) -> usize {
        let run = |fields| dispatch_each(fields, Replay { plan: self, fields, is_stored: false });
        vectors_of(batch).flat_map(run).flatten().count()
    }
}

struct Replay<'a> {
    plan: &'a Plan<'a>,
    fields: &'a [Field],
    is_stored: bool,
}

impl Kernel for Replay<'_> {
    type Output = Vec<Option<Lists>>;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Self::Output {
        let (program, inverter) = (self.plan.program, Inverter::new(lanes, self.fields));
        let mut lists = vec![Vec::new(); program.inputs.len() + program.steps.len()];
        for (list, input) in lists.iter_mut().zip(&program.inputs) {
            *list = load_integers(lanes, self.fields, input);
        }
        let Plan { steps, columns, .. } = self.plan;
        let groups = self
            .plan
            .groups
            .get_or_init(|| groups(program, &Vec::from_iter(self.plan.steps()), *columns));
        let (mut single, mut full) = (Sums::<L, 1>::new(lanes), Sums::<L, MEMBERS>::new(lanes));
        let mut failed = 0u8;
        for group in groups {
            context::checkpoint();
            failed |= match group.members.len() {
                1 => single.run(self.plan, group, &mut lists, &inverter),
                _ => full.run(self.plan, group, &mut lists, &inverter),
            };
            for (_, spent) in &steps[group.members.clone()] {
                spent.iter().for_each(|&list| lists[list] = Vec::new());
            }
        }
        let (mut images, mut words) = (vec![Lists::new(); L::WIDTH], [0; MAX_WIDTH]);
        for &list in self.plan.outputs.iter().filter(|_| self.is_stored) {
            let mut own = vec![vec![0; lists[list].len()]; L::WIDTH];
            for (k, &vector) in lists[list].iter().enumerate() {
                lanes.store(vector, &mut words);
                own.iter_mut().zip(words).for_each(|(image, word)| image[k] = word);
            }
            images.iter_mut().zip(own).for_each(|(image, list)| image.push(list));
        }
        let kept = |(lane, image)| (failed >> lane & 1 == 0).then_some(image);
        (0..L::WIDTH).zip(images).map(kept).collect()
    }
}

/// A dense row for each member of a group. They are zero between groups.
struct Sums<L: Lanes, const COUNT: usize> {
    lanes: L,
    columns: Vec<[L::Vector; COUNT]>,
}

impl<L: Lanes, const COUNT: usize> Sums<L, COUNT> {
    #[inline(always)]
    fn new(lanes: L) -> Self {
        Self { lanes, columns: Vec::new() }
    }

    /// Makes the lists of a group, and returns the lanes that fail.
    #[inline(always)]
    fn run(
        &mut self,
        plan: &Plan<'_>,
        group: &Group,
        lists: &mut [Vec<L::Vector>],
        inverter: &Inverter<L>,
    ) -> u8 {
        let (lanes, program, mut failed) = (self.lanes, plan.program, 0);
        let (members, zero) = (&plan.steps[group.members.clone()], lanes.splat_scaled(0));
        self.columns.resize(plan.columns, [zero; COUNT]);
        for (member, (index, _)) in members.iter().enumerate() {
            let source = &program.rows[program.steps[*index].source as usize];
            self.add_to(member, &source.columns, &lists[source.list], lanes.splat(1));
        }
        // The source and the late rows take the other terms.
        for reducers in group.early.chunks(SUM_TERMS - MEMBERS) {
            for &(row, takers) in reducers {
                let (Row { list, columns }, mut factors) =
                    (&program.rows[row as usize], [zero; COUNT]);
                for (member, factor) in factors.iter_mut().enumerate() {
                    if takers >> member & 1 == 1 {
                        *factor = lanes.negate(self.take(member, columns[0]));
                    }
                }
                self.add(&columns[1..], &lists[*list][1..], factors);
            }
            if reducers.len() == SUM_TERMS - MEMBERS {
                self.shorten();
            }
        }
        for (member, (index, _)) in members.iter().enumerate() {
            for &row in &group.late[member] {
                let Row { list, columns } = &program.rows[row as usize];
                let factor = lanes.negate(self.take(member, columns[0]));
                self.add_to(member, &columns[1..], &lists[*list][1..], factor);
            }
            let step = &program.steps[*index];
            for &column in &step.vanishing {
                failed |= lanes.nonzero_lanes(self.take(member, column));
            }
            let mut result = Vec::with_capacity(step.support.len());
            for &column in &*step.support {
                result.push(self.take(member, column));
            }
            failed |= !lanes.nonzero_lanes(result[0]);
            if lanes.nonzero_lanes(lanes.sub(result[0], lanes.splat(1))) != 0 {
                let inverse = inverter.invert(lanes, result[0]);
                for value in &mut result {
                    *value = lanes.mul(*value, inverse);
                }
            }
            lists[program.inputs.len() + index] = result;
        }
        failed
    }

    #[inline(always)]
    fn add(&mut self, columns: &[u32], values: &[L::Vector], factors: [L::Vector; COUNT]) {
        let (lanes, sums) = (self.lanes, &mut self.columns[..]);
        // The first entry is taken apart, so that the work on the factors alone leaves the loop.
        let mut entries = columns.iter().zip(values);
        let Some((&column, &value)) = entries.next() else { return };
        Self::add_entry(lanes, &mut sums[column as usize], value, factors);
        for (&column, &value) in entries {
            Self::add_entry(lanes, &mut sums[column as usize], value, factors);
        }
    }

    #[inline(always)]
    fn add_entry(
        lanes: L,
        sums: &mut [L::Vector; COUNT],
        value: L::Vector,
        factors: [L::Vector; COUNT],
    ) {
        for (sum, factor) in sums.iter_mut().zip(factors) {
            *sum = lanes.tally(*sum, value, factor);
        }
    }

    #[inline(always)]
    fn add_to(&mut self, member: usize, columns: &[u32], values: &[L::Vector], factor: L::Vector) {
        let (lanes, sums) = (self.lanes, &mut self.columns[..]);
        for (&column, &value) in columns.iter().zip(values) {
            let sum = &mut sums[column as usize][member];
            *sum = lanes.tally(*sum, value, factor);
        }
    }

    #[inline(always)]
    fn take(&mut self, member: usize, column: u32) -> L::Vector {
        let sum = &mut self.columns[column as usize][member];
        self.lanes.settle(std::mem::replace(sum, self.lanes.splat_scaled(0)))
    }

    /// Makes each sum a single term.
    #[inline(always)]
    fn shorten(&mut self) {
        for sum in self.columns.as_flattened_mut() {
            *sum = self.lanes.settle(*sum);
        }
    }
}

#[test]
fn a_long_elimination_gives_its_value_on_every_path_and_fails_at_a_bad_prime() {
    // Row k says x_k = 3 x_n, so the sum of the x_k, less `bad` x_(n+1), becomes 3n x_n - `bad` x_(n+1).
    let (count, bad) = (2 * SUM_TERMS as u32 + 5, Field::all().nth(2).unwrap().modulus());
    let sum = (0..count).map(|_| BigInt::from(bad)).chain([BigInt::from(-7)]).collect();
    let mut rows: Vec<Row> =
        (0..count).map(|k| Row { list: 0, columns: [k, count].into() }).collect();
    rows.push(Row { list: 1, columns: (0..count).chain([count + 1]).collect() });
    let step = |support: &[u32], vanishing| Step {
        source: count,
        reducers: (0..count).collect(),
        support: support.into(),
        vanishing,
    };
    let steps = vec![step(&[count, count + 1], vec![]), step(&[count + 1], vec![count])];
    let program = Program { inputs: vec![vec![1.into(), (-3).into()], sum], rows, steps };
    for batch in super::on_every_path() {
        for (field, image) in batch.iter().zip(program.plan(vec![2]).run(&batch)) {
            let inverse = field.inverse(field.mul(3 * u64::from(count), bad));
            assert_eq!(image, inverse.map(|unit| vec![vec![1, field.sub(0, field.mul(7, unit))]]));
        }
        assert_eq!(program.plan(vec![3]).successes(&batch), 1);
    }
}
