//! Pascal's triangle of averages on a row of long integers, without a carry in its inner loop.
//!
//! The integers are cut into digits of 30 bits, and each place forms a triangle of its own in whole
//! words. After 30 rows of sums the carries are passed on, and the lowest place is dropped.

use super::Int;
use super::vectors::vectorised;
use crate::algebra::budget;

const DIGIT_BITS: usize = 30;
const MASK: i64 = (1 << DIGIT_BITS) - 1;

vectorised! {
    /// Takes a row so many steps down, and writes the two ends of each row on the way.
    fn descend<V>(row: &mut [i64], spare: &mut [i64], firsts: &mut [i64], lasts: &mut [i64]) {
        let (mut length, mut step, mut from, mut to) = (row.len(), 0, row, spare);
        // Three steps at a time spare two thirds of the loads and stores. They go there and back.
        while step + 6 <= firsts.len() && length > 6 {
            for _ in 0..2 {
                for (ends, [a, b, c]) in [(&mut *firsts, [0, 1, 2]), (&mut *lasts, [length - 1, length - 2, length - 3])] {
                    ends[step..step + 3].copy_from_slice(&[from[a], from[a] + from[b], from[a] + 2 * from[b] + from[c]]);
                }
                (length, step) = (length - 3, step + 3);
                let (sums, [a, b, c, d]) = (&mut to[..length], [&from[..length], &from[1..][..length], &from[2..][..length], &from[3..][..length]]);
                for i in 0..length {
                    let inner = b[i].wrapping_add(c[i]);
                    sums[i] = a[i].wrapping_add(d[i]).wrapping_add(inner).wrapping_add(inner << 1);
                }
                std::mem::swap(&mut from, &mut to);
            }
        }
        for step in step..firsts.len() {
            (firsts[step], lasts[step], length) = (from[0], from[length - 1], length - 1);
            for i in 0..length {
                from[i] += from[i + 1];
            }
        }
    }
}

/// The two sides of the triangle whose every entry is the average of the two above it: the left one
/// downwards, and the right one upwards. With them comes a bound on their rounding errors.
pub fn edges(values: &[Int]) -> ([Vec<Int>; 2], usize) {
    let (count, places) = (values.len(), values.iter().map(Int::bits).max().unwrap_or(0) as usize / DIGIT_BITS + 1);
    budget::or_unwind(budget::reserve((16 * count * places) as f64));
    let mut rows = vec![vec![0_i64; count]; places];
    for (column, value) in values.iter().enumerate() {
        let (words, sign) = (value.magnitude_words(), if value.is_negative() { -1 } else { 1 });
        let word = |index: usize| u128::from(words.get(index).copied().unwrap_or(0));
        for (row, start) in rows.iter_mut().zip((0..value.bits() as usize).step_by(DIGIT_BITS)) {
            row[column] = sign * (((word(start / 64) | word(start / 64 + 1) << 64) >> (start % 64)) as i64 & MASK);
        }
    }
    let (mut edges, mut spare) = ([Vec::with_capacity(count), Vec::with_capacity(count)], vec![0; count]);
    let (mut ends, mut words) = (vec![[[0; DIGIT_BITS]; 2]; places], Vec::new());
    for length in (1..=count).rev().step_by(DIGIT_BITS) {
        let steps = length.min(DIGIT_BITS);
        for (row, [firsts, lasts]) in rows.iter_mut().zip(&mut ends) {
            budget::charge(4 * length + 100);
            descend(&mut row[..length], &mut spare[..length], &mut firsts[..steps], &mut lasts[..steps]);
        }
        for (side, edge) in edges.iter_mut().enumerate() {
            edge.extend(
                (0..steps)
                    .map(|step| &from_digits(ends.iter().map(|ends| ends[side][step]), &mut words) >> step as u64),
            );
        }
        // Each place takes the low digit of the one above it, and keeps its own high digit.
        for place in 0..places {
            let (own, above) = rows[place..].split_at_mut(1);
            own[0][..length - steps].iter_mut().for_each(|digit| *digit >>= DIGIT_BITS);
            if let Some(above) = above.first() {
                own[0][..length - steps].iter_mut().zip(above).for_each(|(digit, above)| *digit += above & MASK);
            }
        }
        carry(&mut rows, &mut spare[..length - steps]);
    }
    edges[1].reverse();
    (edges, count / DIGIT_BITS + 2)
}

/// Brings every place but the highest back to one digit.
fn carry(rows: &mut [Vec<i64>], carries: &mut [i64]) {
    let Some((highest, lower)) = rows.split_last_mut() else { return };
    carries.fill(0);
    for row in lower {
        for (digit, carry) in row.iter_mut().zip(&mut *carries) {
            (*digit, *carry) = ((*digit + *carry) & MASK, (*digit + *carry) >> DIGIT_BITS);
        }
    }
    highest.iter_mut().zip(carries).for_each(|(digit, carry)| *digit += *carry);
}

/// From digits of either sign that may be far too large, the lowest first.
fn from_digits(digits: impl Iterator<Item = i64>, words: &mut Vec<u64>) -> Int {
    let (mut pending, mut offset) = (0_i128, 0);
    words.clear();
    for digit in digits {
        pending += i128::from(digit) << offset;
        offset += DIGIT_BITS;
        if offset >= 64 {
            words.push(pending as u64);
            (pending, offset) = (pending >> 64, offset - 64);
        }
    }
    words.extend([pending as u64, (pending >> 64) as u64]);
    Int::from_twos_complement(words)
}

#[test]
fn the_edges_are_those_of_the_exact_triangle_on_every_unit() {
    let mut random = crate::algebra::random::Random::new(1);
    super::vectors::on_every_unit(|| {
        for (case, count) in [1, 2, 7, 29, 30, 31, 36, 61, 100].into_iter().flat_map(|count| [count; 4]).enumerate() {
            let bits = [29, 30, 89, 400][case % 4];
            let largest = (&(&Int::ONE << bits) - &Int::ONE).negated_if(case % 2 == 0);
            let mut row: Vec<Int> =
                (0..count).map(|_| if case % 3 == 0 { largest.clone() } else { random.integer(bits) }).collect();
            let ([left, right], error) = edges(&row);
            for step in 0..count {
                for (found, exact) in [(&left[step], &row[0]), (&right[count - 1 - step], &row[row.len() - 1])] {
                    assert!((&(found << step as u64) - exact).abs() <= &Int::from(error) << step as u64);
                }
                row = row.windows(2).map(|pair| &pair[0] + &pair[1]).collect();
            }
        }
    });
}
