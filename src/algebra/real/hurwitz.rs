//! The minors of Hurwitz's matrix, by Routh's table.

use super::signs::{Pieces, sign_at};
use crate::algebra::{Poly, Result, Univariate, budget, limits, matrix};
use serde::{Deserialize, Serialize};

#[derive(Debug, Serialize, Deserialize)]
pub struct Routh {
    /// The remainder sequence of the even and odd parts, each row as its coefficients from the top. Row k + 1
    /// is Routh's times minor k, and starts with minor k + 1. The rows end early if a minor is zero.
    pub rows: Vec<Vec<Poly>>,
    pub minors: Vec<Poly>,
    pub variable: usize,
}

impl Routh {
    /// For a nonzero polynomial.
    pub fn new(f: &Univariate) -> Result<Routh> {
        let (ring, degree) = (f.ring(), f.degree());
        let part = |top: i64| Vec::from_iter((0..=top).rev().step_by(2).map(|power| f.coefficient(power).clone()));
        let mut rows: Vec<Vec<Poly>> =
            [part(degree), part(degree - 1)].into_iter().filter(|row| !row.is_empty()).collect();
        while let [.., upper, lower] = &rows[..]
            && upper.len() > 1
            && !lower[0].is_zero()
        {
            budget::report("rows", rows.len(), degree as usize + 1);
            let (negated, zero) = (-&upper[0], Poly::zero(ring));
            let entry = |column: usize| {
                let entry =
                    Poly::dot(ring, [(&lower[0], &upper[column]), (&negated, lower.get(column).unwrap_or(&zero))])?;
                if rows.len() > 3 { entry.over(&rows[rows.len() - 3][0]) } else { Ok(entry) }
            };
            rows.push((1..upper.len()).map(entry).collect::<Result<_>>()?);
        }
        let mut minors: Vec<Poly> = rows[1..].iter().map(|row| row[0].clone()).collect();
        for order in minors.len() as i64 + 1..=degree {
            limits::check_matrix_order(order as usize)?;
            let row = |i: i64| (1..=order).map(|j| f.coefficient(degree - (2 * j - i)).clone()).collect();
            minors.push(matrix::determinant(ring, (1..=order).map(row).collect())?);
        }
        Ok(Routh { rows, minors, variable: f.variable() })
    }

    /// Where the polynomial keeps its degree and has all roots in the left half-plane, for coefficients in ZZ or
    /// QQ with at most this parameter. Roots cross the axis only where the last minor vanishes (Orlando).
    pub fn stability(&self, parameter: usize) -> Result<Pieces<bool>> {
        let leading = &self.rows[0][0];
        let critical: Vec<Poly> = self.minors.last().into_iter().chain([leading]).cloned().collect();
        let pieces = Pieces::cut_by(&critical, parameter, |point| {
            let sign = sign_at(leading, parameter, point)? as i32;
            let mut minors = self.minors.iter().enumerate().rev();
            minors.try_fold(sign != 0, |is_stable, (index, minor)| {
                Ok(is_stable && sign_at(minor, parameter, point)? as i32 == sign.pow(index as u32 + 1))
            })
        });
        Ok(pieces?.merged())
    }
}

#[test]
fn the_rows_start_with_the_minors() {
    use crate::algebra::testing::{division_free_determinant, for_each_case};
    for_each_case(120, |case| {
        let f = Univariate::new(&case.nonzero(7, 14), 0)?;
        let minor = |order: i64| {
            let row = |i: i64| (1..=order).map(|j| f.coefficient(f.degree() + i - 2 * j).clone()).collect();
            division_free_determinant(f.ring(), &Vec::from_iter((1..=order).map(row)))
        };
        assert_eq!(Routh::new(&f)?.minors, (1..=f.degree()).map(minor).collect::<Result<Vec<_>>>()?);
        Ok(())
    });
}
