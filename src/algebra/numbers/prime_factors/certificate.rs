//! A proof of primality by Jacobi sums (Adleman, Pomerance and Rumely; Cohen and Lenstra).
//!
//! Let s be a product of primes q with q - 1 dividing t. If n behaves as a prime does for the characters
//! modulo each q, then every divisor of n is a power of n modulo s. With s² > n, those t powers are tried.

use crate::algebra::limits::Limit;
use crate::algebra::numbers::{Field, Int, ProductSum, WordField};
use crate::algebra::{Result, budget, parallel};

/// Values of t with many such primes. The last one serves for about 10,000 bits.
const ORDERS: [u64; 13] =
    [60, 180, 840, 2520, 5040, 15_120, 55_440, 166_320, 720_720, 4_324_320, 24_504_480, 367_567_200, 6_983_776_800];

/// Half of all further primes settle a condition that is open, if n is a prime.
const MOST_FURTHER_PRIMES: usize = 200;

fn is_short_prime(q: u64) -> bool {
    q > 1 && (2..=q.isqrt()).all(|divisor| !q.is_multiple_of(divisor))
}

/// For a number with few prime factors, all small.
fn prime_divisors(mut t: u64) -> Vec<u64> {
    let mut primes = Vec::new();
    while let Some(p) = (2..=t).find(|&p| t.is_multiple_of(p)) {
        primes.push(p);
        t /= power_in(t, p);
    }
    primes
}

/// The highest power of p that divides t.
fn power_in(t: u64, p: u64) -> u64 {
    if t.is_multiple_of(p) { p * power_in(t / p, p) } else { 1 }
}

/// For an odd number of more than a word that is no perfect power.
pub fn is_prime(n: &Int) -> Result<bool> {
    let moduli = |t: u64| {
        let divisors = (1..=t.isqrt()).filter(|&d| t.is_multiple_of(d)).flat_map(|d| [d, t / d]);
        let candidates =
            std::collections::BTreeSet::from_iter(divisors.map(|d| d + 1).filter(|&q| q > 2 && is_short_prime(q)));
        let (mut product, mut used) = (Int::ONE, Vec::new());
        candidates.into_iter().find_map(|q| {
            product = &product * &q.into();
            used.push(q);
            (&product * &product > *n).then(|| (t, product.clone(), used.clone()))
        })
    };
    let (t, s, moduli) = ORDERS.into_iter().find_map(moduli).ok_or(Limit::ProvedBits(n.bits()))?;
    if !n.gcd(&(&s * &t.into())).is_one() {
        return Ok(false);
    }
    let pairs: Vec<(u64, u64)> =
        moduli.iter().flat_map(|&q| prime_divisors(q - 1).into_iter().map(move |p| (p, q))).collect();
    let outcomes = parallel::map_small(pairs.len(), |pair| {
        budget::report("Jacobi sums", pair, pairs.len());
        test(n, pairs[pair].0, pairs[pair].1)
    })?;
    if outcomes.contains(&Outcome::Composite) {
        return Ok(false);
    }
    for p in prime_divisors(t) {
        let is_settled = p > 2 && !n.pow_modulo(&(p - 1).into(), &(p * p).into()).is_one()
            || pairs.iter().zip(&outcomes).any(|(pair, outcome)| pair.0 == p && *outcome == Outcome::Settles);
        if !is_settled && !settles(n, p)? {
            return Ok(false);
        }
    }
    let (step, mut power) = (n.modulo(&s), Int::ONE);
    for _ in 1..t {
        budget::spend(4 * n.words().pow(2) + 50)?;
        power = (&power * &step).modulo(&s);
        if power.is_one() {
            break;
        }
        if power < *n && n.div_exact(&power).is_some() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Looks among further primes for one that settles the p-adic condition on the divisors.
fn settles(n: &Int, p: u64) -> Result<bool> {
    let further = (1..).map(|k| 2 * p * k + 1).filter(|&q| is_short_prime(q) && power_in(q - 1, p) <= 32);
    for q in further.take(MOST_FURTHER_PRIMES) {
        match if n.modulo(&q.into()).is_zero() { Outcome::Composite } else { test(n, p, q)? } {
            Outcome::Passes => {}
            outcome => return Ok(outcome == Outcome::Settles),
        }
    }
    Ok(false)
}

#[derive(PartialEq, Eq)]
enum Outcome {
    Composite,
    Passes,
    /// It passes, and shows that each divisor r has r^(p - 1) among the p-adic powers of n^(p - 1).
    Settles,
}

/// The integers modulo n with a root of unity ζ of a prime power order. Elements have that many coefficients.
struct Cyclotomic<'a> {
    n: &'a Int,
    p: usize,
    order: usize,
}

impl Cyclotomic<'_> {
    /// The canonical form, in which the top 1/p of the coefficients are zero.
    fn reduced(&self, element: Vec<Int>) -> Vec<Int> {
        let stride = self.order / self.p;
        let top = |power: usize| &element[self.order - stride + power % stride];
        element.iter().enumerate().map(|(power, value)| (value - top(power)).symmetric_modulo(self.n)).collect()
    }

    fn term(&self, coefficient: Int, power: usize) -> Vec<Int> {
        self.reduced((0..self.order).map(|own| if own == power { coefficient.clone() } else { Int::ZERO }).collect())
    }

    fn product(&self, a: &[Int], b: &[Int]) -> Vec<Int> {
        let (mut sum, length) = (ProductSum::default(), self.order - self.order / self.p);
        budget::charge(length * length * (self.n.words().pow(2) + 8));
        let coefficient = |power: usize| {
            let pairs = (0..length).map(|i| (i, (power + self.order - i) % self.order)).filter(|pair| pair.1 < length);
            pairs.for_each(|(i, j)| sum.add(&a[i], &b[j]));
            sum.take()
        };
        self.reduced((0..self.order).map(coefficient).collect())
    }

    fn power(&self, base: &[Int], exponent: &Int) -> Vec<Int> {
        (0..exponent.bits()).rev().fold(self.term(Int::ONE, 0), |power, bit| {
            let square = self.product(&power, &power);
            if exponent.bit(bit) { self.product(&square, base) } else { square }
        })
    }

    /// The product over some units x of σₓ⁻¹(j)^⌊n·x/order⌋, where σₓ takes ζ to ζ^x.
    fn twisted_power(&self, j: &[Int], units: impl Iterator<Item = usize>) -> Vec<Int> {
        let (quotient, rest) = self.n.div_rem(&self.order.into());
        let (mut whole, mut part) = (self.term(Int::ONE, 0), self.term(Int::ONE, 0));
        for x in units {
            let conjugate = self.reduced((0..self.order).map(|power| j[power * x % self.order].clone()).collect());
            whole = self.product(&whole, &self.power(&conjugate, &x.into()));
            part = self.product(&part, &self.power(&conjugate, &(&rest * &x.into()).over(&self.order.into())));
        }
        self.product(&self.power(&whole, &quotient), &part)
    }
}

/// The test for the character modulo q whose order is the power of p in q - 1.
fn test(n: &Int, p: u64, q: u64) -> Result<Outcome> {
    let ring = Cyclotomic { n, p: p as usize, order: power_in(q - 1, p) as usize };
    let (order, field, divisors) = (ring.order, WordField::new(q), prime_divisors(q - 1));
    let generator = (2..q).find(|&g| divisors.iter().all(|divisor| field.pow(g, (q - 1) / divisor) != 1)).unwrap_or(2);
    budget::reserve(4.0 * q as f64)?;
    let mut logarithms = vec![0_u32; q as usize];
    for (power, exponent) in field.powers(generator).zip(0..q - 1) {
        budget::spend(16)?;
        logarithms[power as usize] = (exponent % order as u64) as u32;
    }
    // The sum of χ(x)^a·χ(1 - x)^b.
    let jacobi_sum = |a: usize, b: usize| {
        let mut counts = vec![0_u64; order];
        let pairs = logarithms[2..].iter().zip(logarithms[2..].iter().rev());
        pairs.for_each(|(&x, &y)| counts[(a * x as usize + b * y as usize) % order] += 1);
        ring.reduced(counts.into_iter().map(Int::from).collect())
    };
    let square = |element: Vec<Int>| ring.product(&element, &element);
    let (half, residue) = (n >> 1, n.magnitude_words()[0] % 8);
    let (power, extra) = match order {
        2 => (ring.term(Int::from(q).pow_modulo(&half, n).negated_if(half.is_odd()), 0), None),
        4 => {
            let j = square(jacobi_sum(1, 1));
            (ring.power(&ring.product(&j, &ring.term(q.into(), 0)), &(n >> 2)), (residue % 4 == 3).then_some(j))
        }
        _ if p == 2 => {
            let j = ring.product(&jacobi_sum(1, 1), &jacobi_sum(2, 1));
            let extra = (residue > 3).then(|| square(jacobi_sum(3 * order / 8, order / 8)));
            (ring.twisted_power(&j, (1..order).filter(|x| matches!(x % 8, 1 | 3))), extra)
        }
        _ => (ring.twisted_power(&jacobi_sum(1, 1), (1..order).filter(|x| x % ring.p != 0)), None),
    };
    let power = extra.map(|extra| ring.product(&power, &extra)).unwrap_or(power);
    let Some(exponent) = (0..order).find(|&exponent| ring.term(Int::ONE, exponent) == power) else {
        return Ok(Outcome::Composite);
    };
    let is_decisive = match order {
        2 => residue % 4 == 1,
        _ => p > 2 || &Int::from(q).pow_modulo(&half, n) + &Int::ONE == *n,
    };
    Ok(if exponent % ring.p != 0 && is_decisive { Outcome::Settles } else { Outcome::Passes })
}
