//! Dodgson's triangularization with bubble pivot, and the sequence that it finds in the 1853 matrix.
//! After Akritas, "Sylvester's forgotten form of the resultant".

use super::Rows;
use super::determinant::eliminate;
use crate::algebra::{Poly, Result, Ring, Univariate, budget};
use serde::{Deserialize, Serialize};

#[derive(Debug, Serialize, Deserialize)]
pub struct Triangular {
    pub ring: Ring,
    pub rows: Rows,
    /// One for each row that is not zero.
    pub pivots: Vec<Pivot>,
    /// The rows in which a member starts, if the input was an 1853 matrix.
    pub members: Option<Vec<MemberRow>>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Pivot {
    pub column: usize,
    /// The row of the input that ended here.
    pub origin: usize,
    /// How many rows it passed on its way up.
    pub bubbled: usize,
    /// The last row of the input that went into it.
    reach: usize,
    /// The row as it was when another first passed it, if it has only been scaled since.
    before_pivot: Option<Vec<Poly>>,
}

#[derive(Debug, Clone, Copy, Hash, Serialize, Deserialize)]
pub struct MemberRow {
    pub row: usize,
    /// The member's position in the sequence.
    pub index: usize,
    pub degree: usize,
}

impl Triangular {
    /// Row k ends as minors of order k + 1 of the rows that were pivots, so every division is exact.
    pub fn new(ring: &Ring, mut rows: Rows) -> Result<Triangular> {
        let (width, lower_degree) = (rows.first().map_or(0, Vec::len), lower_degree_in_1853(&rows));
        let mut pivots: Vec<Pivot> = (0..rows.len())
            .map(|origin| Pivot { column: 0, origin, bubbled: 0, reach: origin, before_pivot: None })
            .collect();
        let (mut rank, mut previous) = (0, Poly::one(ring));
        for column in 0..width {
            budget::report("columns", column, width);
            let Some(found) = (rank..rows.len()).find(|&row| !rows[row][column].is_zero()) else { continue };
            for passed in rank..found {
                pivots[passed].before_pivot.get_or_insert_with(|| rows[passed].clone());
            }
            rows[rank..=found].rotate_right(1);
            pivots[rank..=found].rotate_right(1);
            (pivots[rank].column, pivots[rank].bubbled) = (column, found - rank);
            let (upper, lower) = rows.split_at_mut(rank + 1);
            let reach = pivots[rank].reach;
            for (row, history) in lower.iter_mut().zip(&mut pivots[rank + 1..]) {
                if !row[column].is_zero() {
                    (history.reach, history.before_pivot) = (history.reach.max(reach), None);
                }
                eliminate(row, &upper[rank], column, &previous)?;
            }
            (previous, rank) = (upper[rank][column].clone(), rank + 1);
        }
        pivots.truncate(rank);
        let members = lower_degree.map(|degree| member_rows(&pivots, width / 2, degree));
        Ok(Triangular { ring: ring.clone(), rows, pivots, members })
    }

    /// A member's row as a polynomial like `model`, optionally as it was before it was passed.
    pub fn member(&self, member: MemberRow, before_pivot: bool, model: &Univariate) -> Univariate {
        let pivot = &self.pivots[member.row];
        let row = pivot.before_pivot.as_ref().filter(|_| before_pivot).unwrap_or(&self.rows[member.row]);
        model.with_coefficients(row[pivot.column..=pivot.column + member.degree].iter().rev().cloned().collect())
    }

    /// Van Vleck's polynomials for a normal sequence: the minors of the first 2i rows of the 1853
    /// matrix, on its first 2i - 1 columns and each later one. Row 2i holds them, but for the sign
    /// of the rows' moves.
    pub fn leading_minors(&self, model: &Univariate) -> Result<Vec<Univariate>> {
        let (mut minors, mut moves) = (Vec::new(), 0);
        for (row, pivot) in self.pivots.iter().enumerate() {
            moves += pivot.bubbled;
            if row % 2 == 1 && pivot.column == row && self.pivots[..=row].iter().all(|pivot| pivot.origin <= row) {
                let minor = self.member(
                    MemberRow { row, index: minors.len() + 1, degree: (self.rows.len() - row - 1) / 2 },
                    false,
                    model,
                );
                minors.push(minor.scaled(&Poly::one(&self.ring).negated_if(moves % 2 == 1))?);
            }
        }
        Ok(minors)
    }
}

/// The rows whose degree is lower than that of every member before them.
///
/// The paper reads a degree off the last nonzero entry, which fails for a member without a constant
/// term. Here a row's power of x is that of the last input row that went into it.
fn member_rows(pivots: &[Pivot], n: usize, lower_degree: usize) -> Vec<MemberRow> {
    let degree = |pivot: &Pivot| n + pivot.reach / 2 - pivot.column;
    let (mut members, mut lowest, mut index) = (Vec::new(), lower_degree, 1);
    for (row, pivot) in pivots.iter().enumerate() {
        if degree(pivot) < lowest {
            (lowest, index) = (degree(pivot), index + 1);
            members.push(MemberRow { row, index, degree: lowest });
        } else if pivot.origin < 2 {
            members.push(MemberRow { row, index: usize::from(row > 0), degree: degree(pivot) });
        }
    }
    members
}

/// The lower of the two degrees, if the rows are the 1853 matrix of two nonzero polynomials.
fn lower_degree_in_1853(rows: &[Vec<Poly>]) -> Option<usize> {
    let n = rows.len() / 2;
    let is_shifted = |(index, row): (usize, &Vec<Poly>)| {
        let shift = index / 2;
        let (before, rest) = row.split_at(shift);
        rest[..=n] == rows[index % 2][..=n] && before.iter().chain(&rest[n + 1..]).all(Poly::is_zero)
    };
    if n == 0 || rows.len() != 2 * n || rows[0].len() != 2 * n || !rows.iter().enumerate().all(is_shifted) {
        return None;
    }
    let [f, g] = [0, 1].map(|row| rows[row].iter().position(|entry| !entry.is_zero()));
    (f?.min(g?) == 0).then_some(n - f?.max(g?))
}
