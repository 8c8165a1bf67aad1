//! The hint and hover of a triangularized matrix.

use super::grid::Grid;
use super::sequence::cell;
use super::{Align, Document, Presentation, Table, WIDTH};
use crate::algebra::matrix::Triangular;
use crate::diagnostic::counted;
use crate::print::subscript;

impl Triangular {
    fn size(&self) -> (usize, usize) {
        (self.rows.len(), self.rows.first().map_or(0, Vec::len))
    }

    /// "P₃, deg 1" for a row in which a member starts.
    fn member_in(&self, row: usize) -> Option<String> {
        let member = self.members.iter().flatten().find(|member| member.row == row)?;
        Some(format!("P{}, deg {}", subscript(member.index + 1), member.degree))
    }
}

impl Presentation for Triangular {
    fn summary(&self, _: usize) -> Vec<String> {
        let (rows, columns) = self.size();
        let last = self
            .pivots
            .last()
            .map(|pivot| format!("last pivot {}", cell(&self.rows[self.pivots.len() - 1][pivot.column])));
        [format!("{rows}×{columns}"), format!("rank {}", self.pivots.len())].into_iter().chain(last).collect()
    }

    fn describe(&self, document: &mut Document) {
        let (rows, columns) = self.size();
        let moves = self.pivots.iter().filter(|pivot| pivot.bubbled > 0).count();
        document.heading(format!("triangularized {rows}×{columns} matrix"));
        document.facts([format!("rank {}", self.pivots.len()), counted(moves, "bubble pivot")]);
        let entry = |row: usize, column: usize| self.rows[row][column].clone().into();
        let is_whole = Grid { rows, columns, entry }.draw(WIDTH - 18, |row| self.member_in(row), document);
        document.end_answer();
        let numbers = ["row", "column", "pivot", "was row"].map(|title| (title, Align::Right));
        let columns = numbers.into_iter().chain([("move", Align::Left), ("member", Align::Left)]);
        document.table(Table::new(columns).with_rows(self.pivots.len(), 16, |row| {
            let pivot = &self.pivots[row];
            let moved = if pivot.bubbled > 0 { format!("up {}", pivot.bubbled) } else { String::new() };
            let [number, column, origin] = [row, pivot.column, pivot.origin].map(|index| (index + 1).to_string());
            vec![
                number,
                column,
                cell(&self.rows[row][pivot.column]),
                origin,
                moved,
                self.member_in(row).unwrap_or_default(),
            ]
        }));
        if !is_whole {
            document.shortened();
        }
    }
}
