//! The primality test behind `GF(p)`.

use crate::algebra::{Int, Result, budget};

const SMALL_PRIMES: [i64; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];

/// Miller-Rabin to the first 13 prime bases, which is a proof below 3.3·10²⁴, and a strong Lucas
/// test. Together they include the Baillie-PSW test, which no known composite passes.
pub fn is_prime(n: &Int) -> Result<bool> {
    if *n <= Int::ONE {
        return Ok(false);
    }
    if let Some(factor) = small_factor(n) {
        return Ok(*n == factor);
    }
    for base in SMALL_PRIMES {
        budget::spend(n.words().saturating_pow(3).saturating_mul(64))?;
        if !is_strong_probable_prime(n, &base.into()) {
            return Ok(false);
        }
    }
    is_strong_lucas_probable_prime(n)
}

/// The least prime factor, if it is below 1,000.
pub fn small_factor(n: &Int) -> Option<Int> {
    (2..1000).map(Int::from).find(|factor| n.modulo(factor).is_zero())
}

fn is_strong_probable_prime(n: &Int, base: &Int) -> bool {
    let minus_one = n - &Int::ONE;
    let twos = minus_one.trailing_zeros();
    let mut power = base.pow_modulo(&(&minus_one >> twos), n);
    if power.is_one() {
        return true;
    }
    (0..twos).any(|_| {
        let found = power == minus_one;
        power = (&power * &power).modulo(n);
        found
    })
}

/// With Selfridge's parameters: P = 1, and the first D in 5, -7, 9, … of Jacobi symbol -1.
fn is_strong_lucas_probable_prime(n: &Int) -> Result<bool> {
    if n.sqrt().pow(2) == *n {
        return Ok(false);
    }
    let mut d = 5_i64;
    while jacobi(&d.into(), n) != -1 {
        d = -(d + 2 * d.signum());
    }
    let (q, d) = (Int::from((1 - d) / 4), Int::from(d));
    let halve = |value: Int| (&if value.is_odd() { &value + n } else { value } >> 1).modulo(n);
    let double_v = |v: &Int, q_power: &Int| (&(v * v) - &(q_power << 1)).modulo(n);

    let successor = n + &Int::ONE;
    let twos = successor.trailing_zeros();
    let (mut u, mut v, mut q_power) = (Int::ONE, Int::ONE, q.clone());
    for position in (twos..successor.bits() - 1).rev() {
        budget::spend(n.words().pow(2) * 8)?;
        (u, v) = ((&u * &v).modulo(n), double_v(&v, &q_power));
        q_power = (&q_power * &q_power).modulo(n);
        if successor.bit(position) {
            (u, v) = (halve(&u + &v), halve(&(&d * &u) + &v));
            q_power = (&q_power * &q).modulo(n);
        }
    }
    Ok(u.is_zero()
        || (0..twos).any(|_| {
            let found = v.is_zero();
            v = double_v(&v, &q_power);
            q_power = (&q_power * &q_power).modulo(n);
            found
        }))
}

fn jacobi(a: &Int, n: &Int) -> i32 {
    let residue = |value: &Int, modulus: i64| value.modulo(&modulus.into()).to_i64();
    let (mut a, mut n, mut symbol) = (a.modulo(n), n.clone(), 1);
    while !a.is_zero() {
        let twos = a.trailing_zeros();
        a = &a >> twos;
        if twos % 2 == 1 && matches!(residue(&n, 8), Some(3 | 5)) {
            symbol = -symbol;
        }
        if residue(&a, 4) == Some(3) && residue(&n, 4) == Some(3) {
            symbol = -symbol;
        }
        (a, n) = (n.modulo(&a), a);
    }
    if n.is_one() { symbol } else { 0 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_trial_division() {
        for n in (0..2000_i64).chain(1_018_000..1_022_000) {
            let expected = n > 1 && (2..).take_while(|d| d * d <= n).all(|d| n % d != 0);
            assert_eq!(is_prime(&n.into()).unwrap(), expected, "{n}");
        }
    }

    #[test]
    fn the_lucas_test_catches_what_passes_all_thirteen_bases() {
        let composite = Int::from(1_287_836_182_261_i64 as i128 * 2_575_672_364_521);
        assert!(SMALL_PRIMES.iter().all(|&base| is_strong_probable_prime(&composite, &base.into())));
        assert!(!is_prime(&composite).unwrap());
        assert!(is_prime(&i128::MAX.into()).unwrap());
    }
}
