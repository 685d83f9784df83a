//! Steps of an elimination that take their common reducers together. Most rows are short, so finding
//! one costs as much as its products.

use std::ops::Range;

use super::elimination::{Program, Step};

/// The steps in a full group.
pub(super) const MEMBERS: usize = 4;
/// A group computes each reducer for all members. It is kept if this many fifths of that are wanted.
const USEFUL_FIFTHS: usize = 3;

/// Consecutive steps of a plan.
#[derive(Debug)]
pub(super) struct Group {
    pub(super) members: Range<usize>,
    /// The reducers whose lists are known beforehand, in rising columns, with a bit for each member
    /// that takes them.
    pub(super) early: Vec<(u32, u8)>,
    /// For each member, the reducers that earlier members make. It takes them last.
    pub(super) late: Vec<Vec<u32>>,
}

/// Groups for these steps of the program, whose rows have at most so many columns.
pub(super) fn groups(program: &Program, steps: &[usize], columns: usize) -> Vec<Group> {
    let (mut groups, mut start, mut marks) = (Vec::new(), 0, vec![false; columns]);
    while start < steps.len() {
        let full = (start + MEMBERS <= steps.len())
            .then(|| Group::full(program, steps, start, &mut marks))
            .flatten();
        let group = full.unwrap_or_else(|| Group {
            members: start..start + 1,
            early: program.steps[steps[start]].reducers.iter().map(|&row| (row, 1)).collect(),
            late: vec![Vec::new()],
        });
        start = group.members.end;
        groups.push(group);
    }
    groups
}

impl Group {
    /// `None` if the steps share too little, or would give other results. All `marks` are false
    /// before and after.
    fn full(program: &Program, steps: &[usize], start: usize, marks: &mut [bool]) -> Option<Self> {
        let row = |index: u32| &program.rows[index as usize];
        let is_late = |&index: &u32| row(index).list >= program.inputs.len() + steps[start];
        let members: [&Step; MEMBERS] = std::array::from_fn(|k| &program.steps[steps[start + k]]);
        if members.iter().any(|step| is_late(&step.source)) {
            return None;
        }
        let (mut taken, mut late) = (Vec::new(), Vec::new());
        for (member, step) in members.into_iter().enumerate() {
            let known = taken.len();
            let early = step.reducers.iter().filter(|index| !is_late(index));
            taken.extend(early.map(|&index| (row(index).columns[0], index, 1 << member)));
            late.push(Vec::from_iter(step.reducers.iter().copied().filter(is_late)));
            // A late row may wait if it adds to no column that an early one clears.
            taken[known..].iter().for_each(|&(column, ..)| marks[column as usize] = true);
            let mut filled = late[member].iter().flat_map(|&index| &*row(index).columns);
            let may_wait = filled.all(|&column| !marks[column as usize]);
            taken[known..].iter().for_each(|&(column, ..)| marks[column as usize] = false);
            if !may_wait {
                return None;
            }
        }
        taken.sort();
        let joined = |same: &[(u32, u32, u8)]| (same[0].1, same.iter().map(|(.., bit)| bit).sum());
        let early = Vec::from_iter(taken.chunk_by(|a, b| a.1 == b.1).map(joined));
        let is_useful = 5 * taken.len() >= USEFUL_FIFTHS * MEMBERS * early.len();
        is_useful.then_some(Self { members: start..start + MEMBERS, early, late })
    }
}

#[test]
fn grouped_steps_give_what_each_gives_alone_on_every_path() {
    use super::elimination::Row;
    testkit::property(20, |random| {
        // Dense rows are brought to echelon form, each by all rows before it.
        let (width, pivots, count) = (20, random.size(0..=8) as u32, random.size(1..=10) as u32);
        let mut program = Program::default();
        let row =
            |list: u32, first: u32| Row { list: list as usize, columns: (first..width).collect() };
        for list in 0..pivots + count {
            let first = if list < pivots { list } else { 0 };
            let mut values = Vec::from_iter((first..width).map(|_| random.int(1..=1 << 40).into()));
            values[0] = 1.into();
            program.inputs.push(values);
            program.rows.push(row(list, first));
        }
        for k in 0..count {
            let made = (0..k).map(|earlier| pivots + count + earlier);
            program.steps.push(Step {
                source: pivots + k,
                reducers: (0..pivots).chain(made).collect(),
                support: (pivots + k..width).collect(),
                vanishing: Vec::new(),
            });
            program.rows.push(row(pivots + count + k, pivots + k));
        }
        let field = crate::Field::all().next().unwrap();
        let mut lists = Vec::from_iter(program.inputs.iter().map(|list| field.reduce_all(list)));
        for step in &program.steps {
            let mut sums = lists[step.source as usize].clone();
            for Row { list, columns } in step.reducers.iter().map(|&k| &program.rows[k as usize]) {
                let factor = sums[columns[0] as usize];
                for (sum, &value) in sums[columns[0] as usize..].iter_mut().zip(&lists[*list]) {
                    *sum = field.sub(*sum, field.mul(factor, value));
                }
            }
            let rest = &sums[step.support[0] as usize..];
            let unit = field.inverse(rest[0]).unwrap();
            lists.push(rest.iter().map(|&value| field.mul(value, unit)).collect());
        }
        let plan = program.plan((program.inputs.len()..lists.len()).collect());
        for batch in super::on_every_path() {
            assert_eq!(plan.run(&batch)[0].as_deref(), Some(&lists[program.inputs.len()..]));
        }
    });
}
