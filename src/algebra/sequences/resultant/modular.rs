//! The resultant by evaluation at points and primes, which a polynomial in one variable needs only one point for.

use crate::algebra::interpolation::Bounds;
use crate::algebra::interpolation::grid::{self, Grid};
use crate::algebra::interpolation::integers::{IntegerGrid, row_bits};
use crate::algebra::numbers::Field;
use crate::algebra::numbers::batches::{Batch, Lanes, Mask, Ratio};
use crate::algebra::prs::{ImageWalk, trim};
use crate::algebra::{Arrange, Int, Poly, Result, Univariate, dense};

/// The resultant's bounds: Hadamard's for its size, and for its degree in any set of parameters the
/// lower of Bézout's and the one from the rows of Sylvester's matrix.
pub fn grid(f: &Univariate, g: &Univariate) -> IntegerGrid {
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
    parameters.arrange_by(Ord::cmp);
    parameters.dedup();
    let axes = parameters.into_iter().map(|variable| (variable, bound(&|c| c.degree(variable)))).collect();
    IntegerGrid {
        bounds: Bounds { axes, total_degree: bound(&Poly::total_degree) },
        bits: m as f64 * row_bits(f.coefficients()) + n as f64 * row_bits(g.coefficients()),
    }
}

/// The work of [`in_field`] for two degrees and the products that evaluation takes; `None` if the grid is too large.
pub fn cost_in_field(p: &Int, bounds: &Bounds, [n, m]: [i64; 2], evaluation: f64) -> Option<f64> {
    let product_cost = grid::product_cost(p, bounds);
    grid::work(bounds, product_cost, ((n * m) as f64 + evaluation) * product_cost + 80.0 * n as f64 + 300.0)
}

/// For polynomials over GF(p), at points of that field or of an extension.
pub fn in_field(f: &Poly, g: &Poly, variable: usize, bounds: Bounds) -> Result<Poly> {
    struct AtPoint(usize);
    impl grid::Total for AtPoint {
        fn value<F: Field>(&self, field: &F, values: &[F::Element]) -> F::Element {
            let (f, g) = values.split_at(self.0);
            let [a, b] = [f, g].map(|poly| dense::trimmed::<F>(poly.to_vec()));
            let (f_lost, g_lost) = (f.len() - a.len(), g.len() - b.len());
            if a.is_empty() || b.is_empty() {
                return F::ZERO;
            }
            // Each degree that one of them loses leaves a column with the other's leading coefficient alone.
            let factor = field.mul(field.pow(g[g.len() - 1], f_lost as u64), field.pow(f[f.len() - 1], g_lost as u64));
            field.negated_if(f_lost * (g.len() - 1) % 2 == 1, field.mul(factor, dense::resultant(field, a, b)))
        }
    }
    Grid::new(&[f, g], Some(variable), bounds)?.polynomial(f.ring(), &AtPoint(f.degree(variable) as usize + 1))
}

/// For polynomials over ZZ, or over GF(p) by way of their integer representatives.
pub fn resultant(f: &Univariate, g: &Univariate, grid: &IntegerGrid) -> Result<Poly> {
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
