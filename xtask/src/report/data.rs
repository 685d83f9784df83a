//! Reports for programs, with unrounded numbers: CSV and JSON.

use serde_json::{Value, json};

use super::{Cell, Report, Table};

/// A field that a spreadsheet reads as text, never as a formula.
fn field(text: &str) -> String {
    let guard = if text.starts_with(['=', '+', '-', '@', '\t', '\r']) { "'" } else { "" };
    if text.contains([',', '"', '\n', '\r']) {
        format!("\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        format!("{guard}{text}")
    }
}

/// A line for each cell, so that tables of any shape share one header.
pub(super) fn csv(report: &Report) -> String {
    let mut text = String::from("table,row,column,value,bound\n");
    for table in &report.tables {
        for row in &table.rows {
            for (column, cell) in table.columns.iter().zip(row).skip(1) {
                let (value, bound) = match cell {
                    Cell::Empty => continue,
                    Cell::Text(text) => (field(text), ""),
                    Cell::Count(count) => (count.to_string(), ""),
                    Cell::Number(value) | Cell::Percentage(value) => (value.to_string(), ""),
                    Cell::Above(value) => (value.to_string(), "above"),
                    Cell::Below(value) => (value.to_string(), "below"),
                };
                let place = [&table.name, &row[0].to_string(), column].map(|name| field(name));
                text += &format!("{},{value},{bound}\n", place.join(","));
            }
        }
    }
    text
}

pub(super) fn json(report: &Report) -> String {
    let cell = |cell: &Cell| match cell {
        Cell::Empty => Value::Null,
        Cell::Text(text) => json!(text),
        Cell::Count(count) => json!(count),
        Cell::Number(value) | Cell::Percentage(value) => json!(value),
        Cell::Above(value) => json!({ "above": value }),
        Cell::Below(value) => json!({ "below": value }),
    };
    let table = |Table { name, caption, columns, rows, notes }: &Table| {
        let rows: Vec<Value> = rows.iter().map(|row| row.iter().map(cell).collect()).collect();
        json!({"name": name, "caption": caption, "columns": columns, "rows": rows, "notes": notes})
    };
    let Report { command, machine, notes, tables } = report;
    let tables: Vec<Value> = tables.iter().map(table).collect();
    json!({"command": command, "machine": machine, "notes": notes, "tables": tables}).to_string()
        + "\n"
}
