//! The number-theoretic transform modulo one prime, in place.
//!
//! A block with index k stands for a polynomial modulo x^2m - w_k², and splits into the blocks 2k and
//! 2k + 1, modulo x^m - w_k and x^m + w_k. The table w holds the roots of unity in bit-reversed order.
//! Once a block is a single vector, eight of them are transposed, and go on splitting side by side.
//! They are never transposed back, as a product of transforms does not depend on the order.
//!
//! Values stay below 2.2p on the way forward, and below p on the way back.

use super::roots::Roots;
use crate::algebra::budget;
use crate::algebra::numbers::vectors::floats::{Floats, Modulus, WIDTH};
use crate::algebra::numbers::vectors::vectorised;

pub type Vector = [f64; WIDTH];

/// Eight vectors, to fill one transposition.
pub const MIN_LENGTH: usize = WIDTH * WIDTH;

/// A block of this many vectors stays in the fastest cache, and is finished before the next is begun.
const CACHED_VECTORS: usize = 256;

#[inline(always)]
fn split<V: Floats>(modulus: Modulus<V>, a: V, b: V, root: V) -> (V, V) {
    let product = modulus.mul(b, root);
    (a.add(product), a.sub(product))
}

#[inline(always)]
fn join<V: Floats>(modulus: Modulus<V>, a: V, b: V, root: V) -> (V, V) {
    (a.add(b), modulus.mul(a.sub(b), root))
}

/// Two levels at once, with the roots of a block and of its two halves.
#[inline(always)]
fn split_twice<V: Floats>(modulus: Modulus<V>, [a, b, c, d]: [V; 4], [root, left, right]: [V; 3]) -> [V; 4] {
    let ((a, c), (b, d)) = (split(modulus, modulus.reduce(a), c, root), split(modulus, b, d, root));
    let ((a, b), (c, d)) = (split(modulus, a, b, left), split(modulus, c, d, right));
    [a, b, c, d]
}

#[inline(always)]
fn join_twice<V: Floats>(modulus: Modulus<V>, [a, b, c, d]: [V; 4], [root, left, right]: [V; 3]) -> [V; 4] {
    let ((a, b), (c, d)) = (join(modulus, a, b, left), join(modulus, c, d, right));
    let ((a, c), (b, d)) = (join(modulus, a, c, root), join(modulus, b, d, root));
    [modulus.reduce(a), modulus.reduce(b), c, d]
}

/// Two levels on the block of `size` vectors at `start`.
#[inline(always)]
fn pass<V: Floats, const FORWARD: bool>(
    modulus: Modulus<V>,
    roots: &Roots,
    data: &mut [Vector],
    start: usize,
    size: usize,
) {
    let (index, table) = (start >> size.trailing_zeros(), roots.all.as_flattened());
    let roots = [V::splat(table[index]), V::splat(table[2 * index]), V::splat(table[2 * index + 1])];
    let (lower, upper) = data[start..start + size].split_at_mut(size / 2);
    let ((a, b), (c, d)) = (lower.split_at_mut(size / 4), upper.split_at_mut(size / 4));
    for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
        let old = [V::load(a), V::load(b), V::load(c), V::load(d)];
        let new = if FORWARD { split_twice(modulus, old, roots) } else { join_twice(modulus, old, roots) };
        (*a, *b, *c, *d) = (new[0].to_array(), new[1].to_array(), new[2].to_array(), new[3].to_array());
    }
}

/// The last three levels, on the group of eight vectors with this index.
#[inline(always)]
fn within_vectors<V: Floats, const FORWARD: bool>(
    modulus: Modulus<V>,
    roots: &Roots,
    group: &mut [Vector; WIDTH],
    index: usize,
) {
    // w_(i + j) = w_i·w_j when i and j have no bit in common.
    let (root, half, quarter) =
        (V::load(&roots.all[index]), V::load(&roots.second[index]), V::load(&roots.fourth[index]));
    let mut quarters = [quarter; 4];
    for (quarter, &factor) in quarters.iter_mut().zip(&roots.all[0]).skip(1) {
        *quarter = modulus.reduce(modulus.mul(*quarter, V::splat(factor)));
    }
    let other_half = modulus.reduce(modulus.mul(half, V::splat(roots.all[0][1])));
    let (left, right) = ([half, quarters[0], quarters[1]], [other_half, quarters[2], quarters[3]]);
    let mut x = [root; WIDTH];
    for (x, vector) in x.iter_mut().zip(&*group) {
        *x = V::load(vector);
    }
    if FORWARD {
        x = V::transpose(x);
        for i in 0..4 {
            (x[i], x[i + 4]) = split(modulus, modulus.reduce(x[i]), x[i + 4], root);
        }
        [x[0], x[1], x[2], x[3]] = split_twice(modulus, [x[0], x[1], x[2], x[3]], left);
        [x[4], x[5], x[6], x[7]] = split_twice(modulus, [x[4], x[5], x[6], x[7]], right);
    } else {
        [x[0], x[1], x[2], x[3]] = join_twice(modulus, [x[0], x[1], x[2], x[3]], left);
        [x[4], x[5], x[6], x[7]] = join_twice(modulus, [x[4], x[5], x[6], x[7]], right);
        for i in 0..4 {
            let (sum, difference) = join(modulus, x[i], x[i + 4], root);
            (x[i], x[i + 4]) = (modulus.reduce(sum), difference);
        }
        x = V::transpose(x);
    }
    for (vector, x) in group.iter_mut().zip(x) {
        *vector = x.to_array();
    }
}

/// The first level, whose root is 1, when the number of levels above the vectors is odd.
#[inline(always)]
fn odd_level<V: Floats>(modulus: Modulus<V>, data: &mut [Vector]) {
    let (lower, upper) = data.split_at_mut(data.len() / 2);
    for (lower, upper) in lower.iter_mut().zip(upper) {
        let (a, b) = (V::load(lower), V::load(upper));
        (*lower, *upper) = (modulus.reduce(a.add(b)).to_array(), modulus.reduce(a.sub(b)).to_array());
    }
}

vectorised! {
    /// The length is a power of two, from [`MIN_LENGTH`] up to that of the roots.
    pub fn forward<V>(roots: &Roots, data: &mut [Vector]) {
        let (modulus, levels, cached) = (roots.modulus.splat::<V>(), data.len().ilog2(), CACHED_VECTORS.min(data.len()));
        if levels % 2 == 1 {
            odd_level(modulus, data);
        }
        for first in (0..data.len()).step_by(cached) {
            budget::charge(2 * cached * levels as usize);
            for step in (1..=levels / 2).rev() {
                let size = 1 << (2 * step);
                for start in (first.next_multiple_of(size)..first + cached).step_by(size) {
                    pass::<V, true>(modulus, roots, data, start, size);
                }
            }
            for (index, group) in data[first..first + cached].as_chunks_mut().0.iter_mut().enumerate() {
                within_vectors::<V, true>(modulus, roots, group, first / WIDTH + index);
            }
        }
    }
}

vectorised! {
    /// Undoes [`forward`], but for a factor of the length. It is the transposed map, which needs no
    /// inverse roots, followed by the reversal that tells the two apart.
    pub fn backward<V>(roots: &Roots, data: &mut [Vector]) {
        let (modulus, levels, cached) = (roots.modulus.splat::<V>(), data.len().ilog2(), CACHED_VECTORS.min(data.len()));
        for first in (0..data.len()).step_by(cached) {
            budget::charge(2 * cached * levels as usize);
            for (index, group) in data[first..first + cached].as_chunks_mut().0.iter_mut().enumerate() {
                within_vectors::<V, false>(modulus, roots, group, first / WIDTH + index);
            }
            for step in 1..=levels / 2 {
                let size = 1 << (2 * step);
                for end in ((first + 1).next_multiple_of(size)..=first + cached).step_by(size) {
                    pass::<V, false>(modulus, roots, data, end - size, size);
                }
            }
        }
        if levels % 2 == 1 {
            odd_level(modulus, data);
        }
        data.as_flattened_mut()[1..].reverse();
    }
}

vectorised! {
    /// factor·Σ a·b over pairs of transforms, entry by entry, and fit for [`backward`].
    pub fn sum_of_products<V>(modulus: Modulus, pairs: &[(&[Vector], &[Vector])], factor: f64) -> Vec<Vector> {
        let (modulus, length) = (modulus.splat::<V>(), pairs[0].0.len());
        let mut sums = Vec::with_capacity(length);
        for index in 0..length {
            let mut sum = V::splat(0.0);
            for (a, b) in pairs {
                sum = modulus.reduce(sum).add(modulus.mul(modulus.reduce(V::load(&a[index])), V::load(&b[index])));
            }
            sums.push(modulus.mul(sum, V::splat(factor)).to_array());
        }
        sums
    }
}
