//! Reports for people: aligned text and Markdown.

use super::{Cell, Report, Table};

fn lines(lines: &[String]) -> String {
    lines.iter().map(|line| format!("{line}\n")).collect()
}

fn cells(table: &Table) -> impl Iterator<Item = Vec<String>> {
    table.rows.iter().map(|row| row.iter().map(Cell::to_string).collect())
}

pub(super) fn plain(report: &Report) -> String {
    let mut text = format!("{}\n{}\n{}", report.command, report.machine, lines(&report.notes));
    for table in &report.tables {
        let mut rows: Vec<_> = [table.columns.clone()].into_iter().chain(cells(table)).collect();
        let width = |k: usize| rows.iter().map(|row| row[k].chars().count()).max().unwrap_or(0);
        let widths: Vec<usize> = (0..table.columns.len()).map(width).collect();
        rows.insert(1, widths.iter().map(|&width| "-".repeat(width)).collect());
        text += &format!("\n{}\n{}\n\n", table.name, table.caption);
        for row in rows {
            text += &format!("{:1$}", row[0], widths[0]);
            text.extend(row.iter().zip(&widths).skip(1).map(|(cell, n)| format!("  {cell:>n$}")));
            text.push('\n');
        }
        if !table.notes.is_empty() {
            text += &format!("\n{}", lines(&table.notes));
        }
    }
    text
}

fn escaped(text: &str) -> String {
    let escape = |c| "\\|*<[`&".contains(c).then_some('\\').into_iter().chain([c]);
    text.chars().flat_map(escape).collect()
}

pub(super) fn markdown(report: &Report) -> String {
    let line = |cells: &[String]| {
        format!("| {} |\n", cells.iter().map(|c| escaped(c)).collect::<Vec<_>>().join(" | "))
    };
    let mut text = format!("- Command: `{}`\n- Machine: {}\n", report.command, report.machine);
    text.extend(report.notes.iter().map(|note| format!("- {note}\n")));
    for table in &report.tables {
        text += &format!("\n### {}\n\n{}\n\n{}", table.name, table.caption, line(&table.columns));
        text += &format!("|---|{}\n", "--:|".repeat(table.columns.len() - 1));
        text.extend(cells(table).map(|row| line(&row)));
        if !table.notes.is_empty() {
            text += &format!(
                "\n{}",
                lines(&table.notes.iter().map(|n| escaped(n)).collect::<Vec<_>>())
            );
        }
    }
    text
}
