//! Subtracting sparse rows from up to sixteen others at once, one of those in each lane; or from one row
//! modulo eight primes, one of those in each lane.
//!
//! The lanes of a column lie side by side, so an entry of the sparse row is one vector operation, and
//! nothing has to be gathered or scattered.

use super::floats::{Floats, Modulus, WIDTH};
use super::vectorised;

/// Eight lanes of one column, on a cache line of their own.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct Sums(pub [f64; WIDTH]);

/// The rows that are being reduced. Each column has one or two [`Sums`], which are zero unless it is touched.
pub struct Columns<'a> {
    pub sums: &'a mut [Sums],
    pub is_touched: &'a mut [bool],
    /// Whether all the products that can meet in a column add up to less than 2⁵¹.
    pub has_room: bool,
}

/// The columns and values of the monic row that starts in a column, without that first entry.
pub type Pivots<'a, 'b, T> = &'b dyn Fn(usize) -> Option<(&'a [u32], &'a [T])>;

/// An entry of a pivot.
trait Value {
    fn in_lanes<V: Floats>(&self) -> V;
}

impl Value for u64 {
    #[inline(always)]
    fn in_lanes<V: Floats>(&self) -> V {
        V::splat(*self as i64 as f64)
    }
}

impl Value for Sums {
    #[inline(always)]
    fn in_lanes<V: Floats>(&self) -> V {
        V::load(&self.0)
    }
}

vectorised! {
    /// Clears every column that has a pivot, and returns the others that are not zero. Their sums are reduced.
    pub fn subtract_pivots<V>(modulus: Modulus, columns: Columns, pivots: Pivots<u64>) -> Vec<u32> {
        let modulus = modulus.splat::<V>();
        match (columns.sums.len() == columns.is_touched.len(), columns.has_room) {
            (true, true) => sweep::<V, 1, true>(modulus, columns, pivots),
            (true, false) => sweep::<V, 1, false>(modulus, columns, pivots),
            (false, true) => sweep::<V, 2, true>(modulus, columns, pivots),
            (false, false) => sweep::<V, 2, false>(modulus, columns, pivots),
        }
    }
}

vectorised! {
    pub fn subtract_pivots_by_primes<V>(moduli: &[Modulus; WIDTH], columns: Columns, pivots: Pivots<Sums>) -> Vec<u32> {
        sweep::<V, 1, false>(Modulus::in_lanes(moduli), columns, pivots)
    }
}

vectorised! {
    /// For reduced values, and factors below their primes.
    pub fn scale_by_primes<V>(moduli: &[Modulus; WIDTH], values: &mut [Sums], factors: Sums) {
        let (modulus, factors) = (Modulus::in_lanes::<V>(moduli), V::load(&factors.0));
        for value in values {
            value.0 = modulus.mul(V::load(&value.0), factors).to_array();
        }
    }
}

#[inline(always)]
fn sweep<V: Floats, const VECTORS: usize, const HAS_ROOM: bool>(
    modulus: Modulus<V>,
    columns: Columns,
    pivots: Pivots<impl Value>,
) -> Vec<u32> {
    let (sums, mut left) = (columns.sums.as_chunks_mut::<VECTORS>().0, Vec::new());
    let is_touched = &mut columns.is_touched[..sums.len()];
    for column in 0..sums.len() {
        if !is_touched[column] {
            continue;
        }
        is_touched[column] = false;
        let (mut negated, mut bits) = ([V::splat(0.0); VECTORS], 0);
        for (negated, sums) in negated.iter_mut().zip(&mut sums[column]) {
            let reduced = modulus.reduce(V::load(&sums.0));
            (*negated, sums.0) = (negated.sub(reduced), reduced.to_array());
            for lane in sums.0 {
                bits |= lane.to_bits();
            }
        }
        // Only the sign of a zero can be set.
        if bits << 1 == 0 {
            continue;
        }
        let Some((targets, values)) = pivots(column) else {
            left.push(column as u32);
            continue;
        };
        sums[column] = [Sums::default(); VECTORS];
        for (&target, value) in targets.iter().zip(values) {
            let value: V = value.in_lanes();
            for (sums, &factor) in sums[target as usize].iter_mut().zip(&negated) {
                let sum = V::load(&sums.0);
                sums.0 =
                    if HAS_ROOM { factor.mul_add(value, sum) } else { modulus.mul_add(factor, value, sum) }.to_array();
            }
            is_touched[target as usize] = true;
        }
    }
    left
}
