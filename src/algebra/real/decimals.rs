//! Correct rounding to decimals, with ties away from zero.

use super::algebraic::Real;
use super::cell::Fraction;
use crate::algebra::{Int, budget, limits};

/// digits/10^places.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Decimal {
    pub digits: Int,
    pub places: i64,
    pub is_exact: bool,
}

fn ten_to(exponent: i64) -> Int {
    budget::or_unwind(limits::check_bits(exponent as f64 * 10_f64.log2()));
    Int::from(10).pow(exponent.max(0) as u64)
}

impl Decimal {
    pub(super) fn at_places((above, below): &Fraction, places: i64) -> Decimal {
        let (scaled, below) = (&above.abs() * &ten_to(places), below * &ten_to(-places));
        let (quotient, remainder) = scaled.div_rem(&below);
        let digits = (&quotient + &i32::from(&remainder << 1 >= below).into()).negated_if(above.is_negative());
        Decimal { digits, places, is_exact: remainder.is_zero() }
    }

    fn significant(fraction: &Fraction, count: u64) -> Decimal {
        if fraction.0.is_zero() {
            return Decimal::at_places(fraction, 0);
        }
        // The estimate errs towards more places, and those are then given up one by one.
        let size = (fraction.0.log2() - fraction.1.log2()) * 2_f64.log10();
        let (mut places, end) = ((count as i64).saturating_sub((size - 1e-6).floor() as i64 + 1), ten_to(count as i64));
        loop {
            match Decimal::at_places(fraction, places) {
                rounded if rounded.digits.abs() < end => return rounded,
                _ => places -= 1,
            }
        }
    }

    /// Not in lowest terms.
    pub fn fraction(&self) -> Fraction {
        (&self.digits * &ten_to(-self.places), ten_to(self.places))
    }

    /// The places to print. An exact value needs no zeros at its end.
    pub fn shown_places(&self) -> u64 {
        let (above, below) = self.fraction();
        let below = below.over(&above.gcd(&below));
        let fives = ((below.log2() - below.trailing_zeros() as f64) / 5_f64.log2()).round() as u64;
        if self.is_exact { fives.max(below.trailing_zeros()) } else { self.places.max(0) as u64 }
    }
}

impl Real {
    /// Rounded to so many significant digits, at least 1.
    pub fn to_digits(&self, count: u64) -> Decimal {
        self.rounded(count, |fraction| Decimal::significant(fraction, count))
    }

    pub fn to_places(&self, places: u64) -> Decimal {
        self.rounded(places, |fraction| Decimal::at_places(fraction, places as i64))
    }

    /// An irrational number is on no boundary, so close bounds round alike.
    fn rounded(&self, digits: u64, round: impl Fn(&Fraction) -> Decimal) -> Decimal {
        if let Real::Rational(fraction) = self {
            return round(fraction);
        }
        budget::or_unwind(limits::check_bits(digits as f64 * 10_f64.log2()));
        let mut bits = (digits as f64 * 10_f64.log2()) as i64 + 24;
        loop {
            let rounded = |end: Int| Decimal { is_exact: false, ..round(&(end, &Int::ONE << bits as u64)) };
            let [low, high] = self.bounds(bits).map(rounded);
            if low == high {
                return low;
            }
            bits += bits / 2;
        }
    }
}
