//! Tables of results, and their four forms.

mod block;
mod cell;
mod data;
mod plot;
mod text;

pub(crate) use block::Block;
pub(crate) use cell::{Cell, MICROSECONDS, MILLISECONDS};
pub(crate) use plot::{Panel, plot};

use crate::arguments::Format;

#[derive(Clone, Debug, Default)]
pub(crate) struct Table {
    /// A short heading, such as `Table 4`.
    name: String,
    caption: String,
    columns: Vec<String>,
    /// The first cell of each row names it.
    rows: Vec<Vec<Cell>>,
    notes: Vec<String>,
}

impl Table {
    pub(crate) fn new(name: impl Into<String>, caption: impl Into<String>, first: &str) -> Self {
        let (name, caption) = (name.into(), caption.into());
        Self { name, caption, columns: vec![first.into()], ..Self::default() }
    }

    /// A table with the given rows and no column but their names.
    pub(crate) fn with_rows(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.rows.extend(names.into_iter().map(|name| vec![Cell::Text(name.into())]));
        self
    }

    /// Adds a column. Rows that `cells` does not reach are left empty.
    pub(crate) fn column(
        &mut self,
        name: impl Into<String>,
        cells: impl IntoIterator<Item = Cell>,
    ) {
        self.columns.push(name.into());
        let mut cells = cells.into_iter().fuse();
        self.rows.iter_mut().for_each(|row| row.push(cells.next().unwrap_or(Cell::Empty)));
    }

    /// Adds a row, and any of its columns that are new.
    pub(crate) fn row<C: Into<String>>(
        &mut self,
        name: impl Into<String>,
        cells: impl IntoIterator<Item = (C, Cell)>,
    ) {
        let mut row = vec![Cell::Text(name.into())];
        for (column, cell) in cells {
            let column = column.into();
            let place = self.columns.iter().position(|known| *known == column);
            let place = place.unwrap_or_else(|| {
                self.column(column, []);
                self.columns.len() - 1
            });
            row.resize(row.len().max(place + 1), Cell::Empty);
            row[place] = cell;
        }
        row.resize(self.columns.len(), Cell::Empty);
        self.rows.push(row);
    }

    pub(crate) fn note(&mut self, note: impl Into<String>) {
        self.notes.push(note.into());
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }
}

/// All that one command measured.
#[derive(Clone, Debug, Default)]
pub(crate) struct Report {
    pub(crate) command: String,
    pub(crate) machine: String,
    /// Lines about the whole run: its limits, and the peers.
    pub(crate) notes: Vec<String>,
    pub(crate) tables: Vec<Table>,
}

impl Report {
    pub(crate) fn render(&self, format: Format) -> String {
        match format {
            Format::Text => text::plain(self),
            Format::Markdown => text::markdown(self),
            Format::Csv => data::csv(self),
            Format::Json => data::json(self),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rendered(format: Format) -> String {
        let mut table = Table::new("Table 1", "Times.", "system");
        table.row("=a|\"b\"", [("ms", Cell::Number(0.012345))]);
        table.row("c", [("n", Cell::Count(7)), ("ms", Cell::Above(1000.0))]);
        Report { tables: vec![table], ..Report::default() }.render(format)
    }

    #[test]
    fn text_is_aligned() {
        let rows = "system      ms  n\n------  ------  -\n=a|\"b\"  0.0123  -\nc       > 1000  7\n";
        assert!(rendered(Format::Text).contains(&format!("Table 1\nTimes.\n\n{rows}")));
    }

    #[test]
    fn names_stay_text() {
        assert!(rendered(Format::Markdown).contains("| =a\\|\"b\" | 0.0123 | - |\n"));
        let csv = rendered(Format::Csv);
        assert!(csv.contains("Table 1,\"'=a|\"\"b\"\"\",ms,0.012345,\n"));
        assert!(csv.contains("Table 1,c,ms,1000,above\n"));
        let json: serde_json::Value = serde_json::from_str(&rendered(Format::Json)).unwrap();
        let rows = serde_json::json!([["=a|\"b\"", 0.012345, null], ["c", {"above": 1000.0}, 7]]);
        assert_eq!(json["tables"][0]["rows"], rows);
    }
}
