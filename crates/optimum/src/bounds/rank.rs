//! A proof that vectors are independent, by Gauss's elimination on intervals.

use super::Span;

/// `true` only if each choice of vectors from the `rows` is linearly independent. Narrow rows
/// should come first.
pub(crate) fn are_independent<'a>(rows: impl IntoIterator<Item = &'a Vec<Span>>) -> bool {
    let mut reduced: Vec<(usize, Vec<Span>)> = Vec::new();
    for row in rows {
        let mut row = row.clone();
        for (column, pivot) in &reduced {
            let entry = std::mem::replace(&mut row[*column], Span::exact(0.0));
            if entry.most() == 0.0 {
                continue;
            }
            let factor = entry.over(pivot[*column]);
            for (index, own) in row.iter_mut().enumerate().filter(|(index, _)| index != column) {
                *own = *own - factor * pivot[index];
            }
        }
        let best = (0..row.len()).max_by(|&a, &b| row[a].least().total_cmp(&row[b].least()));
        match best.filter(|&column| row[column].least() > 0.0) {
            Some(column) => reduced.push((column, row)),
            None => return false,
        }
    }
    true
}
