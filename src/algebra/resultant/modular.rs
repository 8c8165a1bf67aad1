//! The resultant by evaluation at points and primes, which a polynomial in one variable needs only one point for.

use crate::algebra::modular::grid::{Grid, row_bits};
use crate::algebra::modular::{Batch, Lanes, Mask, Ratio};
use crate::algebra::prs::{ImageWalk, trim};
use crate::algebra::{Poly, Result, Univariate};

/// The resultant's bounds: Hadamard's for its size, and for its degree in any set of parameters the
/// lower of Bézout's and the one from the rows of Sylvester's matrix.
pub fn grid(f: &Univariate, g: &Univariate) -> Grid {
    let (n, m) = (f.degree(), g.degree());
    let bound = |degree: &dyn Fn(&Poly) -> i64| {
        let highest = |poly: &Univariate, weight: i64| {
            (0..)
                .zip(poly.coefficients())
                .filter(|(_, c)| !c.is_zero())
                .map(|(power, c)| degree(c) + weight * power)
                .max()
                .unwrap_or(0)
        };
        let bound = (m * highest(f, 0) + n * highest(g, 0)).min(m * highest(f, 1) + n * highest(g, 1) - n * m);
        u32::try_from(bound).unwrap_or(u32::MAX)
    };
    let mut parameters: Vec<usize> =
        f.coefficients().iter().chain(g.coefficients()).filter(|c| !c.is_number()).flat_map(Poly::variables).collect();
    parameters.sort_unstable();
    parameters.dedup();
    Grid {
        axes: parameters.into_iter().map(|variable| (variable, bound(&|c| c.degree(variable)))).collect(),
        total_degree: bound(&Poly::total_degree),
        bits: m as f64 * row_bits(f.coefficients()) + n as f64 * row_bits(g.coefficients()),
    }
}

/// For polynomials over ZZ, or over GF(p) by way of their integer representatives.
pub fn resultant(f: &Univariate, g: &Univariate, grid: &Grid) -> Result<Poly> {
    let inputs: Vec<&Poly> = f.coefficients().iter().chain(g.coefficients()).collect();
    grid.interpolate(f.ring(), &inputs, |batch, values| {
        let (f, g) = values.split_at(f.coefficients().len());
        batch.in_every_lane(|lanes| image(batch, f, g, lanes))
    })
}

/// Sylvester's determinant, which is defined whether or not the leading coefficients vanish.
fn image(batch: &Batch, f: &[Lanes], g: &[Lanes], mut lanes: Mask) -> Result<(Mask, Ratio)> {
    let (n, m) = (f.len() - 1, g.len() - 1);
    let (mut a, mut b) = (f.to_vec(), g.to_vec());
    trim(&mut a, &mut lanes);
    trim(&mut b, &mut lanes);
    let (f_lost, g_lost, zero) = (f.len() - a.len(), g.len() - b.len(), Ratio(Lanes::default(), batch.one));
    if a.is_empty() || b.is_empty() || (f_lost > 0 && g_lost > 0) {
        return Ok((lanes, zero));
    }
    // Each degree that one of them loses leaves a column with the other's leading coefficient alone.
    let factor = if f_lost > 0 { batch.pow(g[m], f_lost as u64) } else { batch.pow(f[n], g_lost as u64) };
    let mut sign_changes = f_lost * m;
    if a.len() < b.len() {
        sign_changes += (a.len() - 1) * (b.len() - 1);
        std::mem::swap(&mut a, &mut b);
    }
    let mut walk = ImageWalk::new(batch, a, b, lanes, false);
    while walk.advance()? {}
    let Ratio(above, below) = if walk.degree() == 0 { walk.principal() } else { zero };
    Ok((walk.lanes, Ratio(batch.negated_if(sign_changes % 2 == 1, batch.mul(&above, &factor)), below)))
}
