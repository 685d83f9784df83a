//! Text for people.

const GAP: usize = 2;

/// Writes `rows` in aligned columns. Cells that are numbers line up at their decimal points.
pub(super) fn write_table(out: &mut String, header: &[String], rows: &[Vec<String>]) {
    let width = |text: &str| text.chars().count();
    let mut lines = vec![String::new(); rows.len() + 1];
    for (column, title) in header.iter().enumerate() {
        let cells = || rows.iter().map(|row| row.get(column).map_or("", String::as_str));
        let point = cells().filter_map(whole_part).fold(0, usize::max);
        let indent = |cell| whole_part(cell).map_or(0, |whole| point - whole);
        let cells = cells().map(|cell| " ".repeat(indent(cell)) + cell);
        let title = " ".repeat(point.saturating_sub(width(title))) + title;
        let cells: Vec<String> = std::iter::once(title).chain(cells).collect();
        let widest = cells.iter().map(|cell| width(cell)).fold(0, usize::max);
        for (line, cell) in lines.iter_mut().zip(cells) {
            line.extend([&*" ".repeat(GAP), &cell, &" ".repeat(widest - width(&cell))]);
        }
    }
    out.extend(lines.iter().flat_map(|line| [line.trim_end(), "\n"]));
}

/// The length of the sign and the first run of digits, if the cell is a number.
fn whole_part(cell: &str) -> Option<usize> {
    let in_number = |byte: u8| byte.is_ascii_digit() || b"-./e".contains(&byte);
    let digits = cell.trim_start_matches('-');
    let numeric = digits.starts_with(|c: char| c.is_ascii_digit()) && digits.bytes().all(in_number);
    numeric.then(|| cell.find(['.', '/', 'e']).unwrap_or(cell.len()))
}

/// `no arcs`, `1 arc` or `2 arcs`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    match count {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{count} {noun}s"),
    }
}
