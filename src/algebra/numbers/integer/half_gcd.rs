//! The gcd of very long integers in less than quadratic time, after Schönhage.
//!
//! Euclid's steps on the leading bits serve for the whole numbers too. They need not be exactly
//! Euclid's, since any matrix of determinant ±1 keeps the gcd.

use super::Int;

/// Below this, Lehmer's quadratic method is faster.
pub const FROM_BITS: u64 = 1 << 18;

/// Up to this length, the steps are found from one leading word at a time.
const WORD_BY_WORD_BITS: u64 = 1000;

/// A number, and the multiples of the two first numbers that sum to it.
pub type Row = [Int; 3];

/// A pair with the same gcd as two non-negative integers, of which one is short.
pub fn shortened(mut a: Int, mut b: Int) -> (Int, Int) {
    while a.bits().min(b.bits()) >= FROM_BITS {
        let [[larger, ..], [smaller, ..]] = halved(a, b);
        b = if smaller.is_zero() { larger } else { larger.modulo(&smaller) };
        a = smaller;
    }
    (a, b)
}

/// (g, s, t) with s·a + t·b = g, the gcd of two non-negative integers. s and t are Euclid's, the least there are.
pub fn extended(a: Int, b: Int) -> (Int, Int, Int) {
    if b.is_zero() {
        return (a, Int::ONE, Int::ZERO);
    }
    let mut rows = [[a.clone(), Int::ONE, Int::ZERO], [b.clone(), Int::ZERO, Int::ONE]];
    while !rows[1][0].is_zero() {
        rows = after(halved(rows[0][0].clone(), rows[1][0].clone()), &rows);
        if !rows[1][0].is_zero() {
            rows = divided(&rows);
        }
    }
    let [[gcd, s, _], _] = rows;
    let s = s.symmetric_modulo(&b.over(&gcd));
    let t = (&gcd - &(&s * &a)).over(&b);
    (gcd, s, t)
}

/// Reduces a pair until the smaller, which comes last, has about half of the bits of the larger.
pub fn halved(a: Int, b: Int) -> [Row; 2] {
    if let (Some(a), Some(b)) = (a.to_i64(), b.to_i64()) {
        return halved_words(a, b).map(|row| row.map(Int::from));
    }
    let length = a.bits().max(b.bits());
    let target = length / 2 + 1;
    let mut rows = ordered([[a, Int::ONE, Int::ZERO], [b, Int::ZERO, Int::ONE]]);
    while rows[1][0].bits() > target {
        let [larger, smaller] = &rows;
        let most = if length > WORD_BY_WORD_BITS { length / 2 } else { 63 };
        let leading_bits = (2 * (larger[0].bits() - target)).min(most).min(larger[0].bits());
        if leading_bits > 8 {
            let shift = larger[0].bits() - leading_bits;
            let steps = halved(&larger[0] >> shift, &smaller[0] >> shift);
            let next = after(steps, &rows);
            if next[0][0] < larger[0] {
                rows = next;
                continue;
            }
        }
        rows = divided(&rows);
    }
    rows
}

fn halved_words(a: i64, b: i64) -> [[i64; 3]; 2] {
    let target = (64 - a.max(b).leading_zeros()) / 2 + 1;
    let [mut larger, mut smaller] = if a < b { [[b, 0, 1], [a, 1, 0]] } else { [[a, 1, 0], [b, 0, 1]] };
    while smaller[0] >> target > 0 {
        let quotient = larger[0] / smaller[0];
        (larger, smaller) = (smaller, std::array::from_fn(|i| larger[i] - quotient * smaller[i]));
    }
    [larger, smaller]
}

/// The rows after the steps that were found for another pair.
fn after(steps: [Row; 2], [first, second]: &[Row; 2]) -> [Row; 2] {
    ordered(steps.map(|[_, s, t]| combined(&s, first, &t, second)))
}

/// One step of Euclid's.
fn divided([larger, smaller]: &[Row; 2]) -> [Row; 2] {
    [smaller.clone(), combined(&Int::ONE, larger, &-&larger[0].div_rem(&smaller[0]).0, smaller)]
}

fn combined(s: &Int, first: &Row, t: &Int, second: &Row) -> Row {
    std::array::from_fn(|i| {
        let mut sum = s * &first[i];
        sum += &(t * &second[i]);
        sum
    })
}

fn ordered(rows: [Row; 2]) -> [Row; 2] {
    let [first, second] =
        rows.map(|row| if row[0].is_negative() { row.map(|entry| entry.negated_if(true)) } else { row });
    if first[0] < second[0] { [second, first] } else { [first, second] }
}

#[test]
fn halving_keeps_the_gcd() {
    let mut random = crate::algebra::random::Random::new(1);
    for bits in (1..3000).step_by(13) {
        let [common, a, b] = [bits / 3, bits, random.below(bits) + 1].map(|bits| random.integer(bits + 1).abs());
        let (a, b) = (&a * &common, &b * &common);
        let [larger, smaller] = halved(a.clone(), b.clone());
        assert_eq!(larger[0].gcd(&smaller[0]), a.gcd(&b));
        assert!(smaller[0].bits() <= a.bits().max(b.bits()) / 2 + 1);
    }
    let mersenne = |exponent: u64| &(&Int::ONE << exponent) - &Int::ONE;
    assert_eq!(mersenne(7 * 89_003).gcd(&mersenne(7 * 83_001)), mersenne(7));
}
