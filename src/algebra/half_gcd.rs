//! The gcd of very long integers in less than quadratic time, after Schönhage.
//!
//! Euclid's steps on the leading bits serve for the whole numbers too. They need not be exactly
//! Euclid's, since any matrix of determinant ±1 keeps the gcd.

use super::Int;

/// Below this, Lehmer's quadratic method is faster.
pub const FROM_BITS: u64 = 1 << 19;

/// A number, and the multiples of the two first numbers that sum to it.
type Row = [Int; 3];

/// A pair with the same gcd as two non-negative integers, of which one is short.
pub fn shortened(mut a: Int, mut b: Int) -> (Int, Int) {
    while a.bits().min(b.bits()) >= FROM_BITS {
        let [[larger, ..], [smaller, ..]] = halved(a, b);
        b = if smaller.is_zero() { larger } else { larger.modulo(&smaller) };
        a = smaller;
    }
    (a, b)
}

/// Reduces a pair until the smaller, which comes last, has about half of the bits of the larger.
fn halved(a: Int, b: Int) -> [Row; 2] {
    let length = a.bits().max(b.bits());
    let target = length / 2 + 1;
    let mut rows = ordered([[a, Int::ONE, Int::ZERO], [b, Int::ZERO, Int::ONE]]);
    while rows[1][0].bits() > target {
        let [larger, smaller] = &rows;
        let leading_bits = (2 * (larger[0].bits() - target)).min(length / 2);
        if leading_bits > 16 && length > 62 {
            let shift = larger[0].bits() - leading_bits;
            let steps = halved(&larger[0] >> shift, &smaller[0] >> shift);
            let next = ordered(steps.map(|[_, s, t]| combined(&s, larger, &t, smaller)));
            if next[0][0] < larger[0] {
                rows = next;
                continue;
            }
        }
        let remainder = combined(&Int::ONE, larger, &-&larger[0].div_rem(&smaller[0]).0, smaller);
        rows = [smaller.clone(), remainder];
    }
    rows
}

fn combined(s: &Int, first: &Row, t: &Int, second: &Row) -> Row {
    std::array::from_fn(|i| &(s * &first[i]) + &(t * &second[i]))
}

fn ordered(rows: [Row; 2]) -> [Row; 2] {
    let [first, second] = rows.map(|row| if row[0].is_negative() { row.map(|entry| -&entry) } else { row });
    if first[0] < second[0] { [second, first] } else { [first, second] }
}

#[test]
fn halving_keeps_the_gcd() {
    let mut random = super::random::Random::new(1);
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
