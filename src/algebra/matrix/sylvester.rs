//! Sylvester's three matrices of two nonzero polynomials, and Bézout's.

use super::Rows;
use crate::algebra::{Poly, Result, Univariate, budget, limits};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// deg g shifted rows of f, then deg f shifted rows of g. Its determinant is the resultant.
    Bruno,
    /// The same with the rows of g in reverse order.
    Trudi,
    /// Rows of f and g in turn, each pair shifted by one, both padded to the higher degree.
    Of1853,
}

impl Form {
    pub fn order(self, n: i64, m: i64) -> usize {
        (if self == Form::Of1853 { 2 * n.max(m) } else { n + m }) as usize
    }
}

pub fn sylvester(f: &Univariate, g: &Univariate, form: Form) -> Result<Rows> {
    let (n, m) = (f.degree(), g.degree());
    let order = form.order(n, m);
    limits::check_matrix_order(order)?;
    // Each row as a polynomial and the power whose coefficient stands in the first column.
    let rows: Vec<(&Univariate, i64)> = match form {
        Form::Bruno => (0..m).map(|shift| (f, n + shift)).chain((0..n).map(|shift| (g, m + shift))).collect(),
        Form::Trudi => (0..m).map(|shift| (f, n + shift)).chain((0..n).rev().map(|shift| (g, m + shift))).collect(),
        Form::Of1853 => (0..n.max(m)).flat_map(|shift| [(f, n.max(m) + shift), (g, n.max(m) + shift)]).collect(),
    };
    let row = |(poly, first): (&Univariate, i64)| {
        budget::spend(8 * order)?;
        Ok((0..order as i64).map(|column| poly.coefficient(first - column).clone()).collect())
    };
    rows.into_iter().map(row).collect()
}

/// The symmetric matrix B with (f(x)·g(y) - f(y)·g(x))/(x - y) = Σ B[i][j]·x^i·y^j.
pub fn bezout(f: &Univariate, g: &Univariate) -> Result<Rows> {
    let order = f.degree().max(g.degree()).max(0);
    limits::check_matrix_order(order as usize)?;
    let mut rows: Rows = Vec::new();
    for i in 0..order {
        let entry = |j: i64| {
            budget::spend(8)?;
            let cross = &f.coefficient(j + 1).mul(g.coefficient(i))? - &f.coefficient(i).mul(g.coefficient(j + 1))?;
            Ok(rows
                .last()
                .and_then(|above: &Vec<Poly>| above.get(j as usize + 1))
                .map_or(cross.clone(), |above| above + &cross))
        };
        rows.push((0..order).map(entry).collect::<Result<_>>()?);
    }
    Ok(rows)
}
