//! A divisor of a composite number, by Pollard's rho and then Lenstra's elliptic curves in Montgomery's form.

use crate::algebra::numbers::{Field, Int, primes};
use crate::algebra::{Result, budget, parallel};

/// Beyond these steps a curve is the quicker.
const RHO_STEPS: u64 = 1 << 14;

/// The giant step of the second stage, and how much further that reaches than the first.
const GIANT_STEP: u64 = 2310;
const SECOND_REACH: u64 = 60;

/// Arithmetic modulo a number that need not be prime.
pub trait Residues: Sync {
    type Residue: Clone;

    fn of(&self, integer: &Int) -> Self::Residue;
    fn integer(&self, residue: &Self::Residue) -> Int;
    fn plus(&self, a: &Self::Residue, b: &Self::Residue) -> Self::Residue;
    fn minus(&self, a: &Self::Residue, b: &Self::Residue) -> Self::Residue;
    fn times(&self, a: &Self::Residue, b: &Self::Residue) -> Self::Residue;
}

impl<F: Field> Residues for F {
    type Residue = F::Element;

    fn of(&self, integer: &Int) -> F::Element {
        self.reduce(integer)
    }

    fn integer(&self, residue: &F::Element) -> Int {
        self.lift(*residue).unwrap_or(Int::ZERO)
    }

    fn plus(&self, a: &F::Element, b: &F::Element) -> F::Element {
        self.add(*a, *b)
    }

    fn minus(&self, a: &F::Element, b: &F::Element) -> F::Element {
        self.sub(*a, *b)
    }

    fn times(&self, a: &F::Element, b: &F::Element) -> F::Element {
        self.mul(*a, *b)
    }
}

/// The modulus itself, for one of any length. Only products are reduced.
impl Residues for Int {
    type Residue = Int;

    fn of(&self, integer: &Int) -> Int {
        integer.clone()
    }

    fn integer(&self, residue: &Int) -> Int {
        residue.clone()
    }

    fn plus(&self, a: &Int, b: &Int) -> Int {
        a + b
    }

    fn minus(&self, a: &Int, b: &Int) -> Int {
        a - b
    }

    fn times(&self, a: &Int, b: &Int) -> Int {
        (a * b).div_rem(self).1
    }
}

fn proper_divisor<R: Residues>(ring: &R, residue: &R::Residue, n: &Int) -> Option<Int> {
    Some(ring.integer(residue).gcd(n)).filter(|divisor| !divisor.is_one() && divisor != n)
}

pub fn divisor<R: Residues>(ring: &R, n: &Int) -> Result<Int> {
    // With two short factors every curve finds both at once, and rho does not.
    for constant in 1..if n.words() == 1 { 1000 } else { 2 } {
        if let Some(divisor) = by_rho(ring, n, constant)? {
            return Ok(divisor);
        }
    }
    let mut tried = 0;
    loop {
        budget::report("curves", tried, 0);
        // This follows the best bounds for factors of 15, 20, 25 and 30 digits, after as many curves as each takes.
        let bound = (300.0 + 12.0 * (tried as f64).powf(1.45)).min(1e8) as u32;
        let found = parallel::map_when(tried > 2, 2, |curve| by_curve(ring, n, (6 + tried + curve) as u64, bound))?;
        if let Some(divisor) = found.into_iter().flatten().next() {
            return Ok(divisor);
        }
        tried += 2;
    }
}

/// With Brent's doubling, and one gcd for many steps.
fn by_rho<R: Residues>(ring: &R, n: &Int, constant: u64) -> Result<Option<Int>> {
    let (constant, mut point) = (ring.of(&constant.into()), ring.of(&2.into()));
    let (mut saved, mut product) = (point.clone(), ring.of(&Int::ONE));
    for step in 1..if n.words() == 1 { u64::MAX } else { RHO_STEPS } {
        budget::spend(8 * n.words().pow(2))?;
        point = ring.plus(&ring.times(&point, &point), &constant);
        product = ring.times(&product, &ring.minus(&point, &saved));
        if step % (1 + step / 64).next_power_of_two().min(256) == 0 && !ring.integer(&product).gcd(n).is_one() {
            return Ok(proper_divisor(ring, &product, n));
        }
        if step.is_power_of_two() {
            saved = point.clone();
        }
    }
    Ok(None)
}

/// (X : Z).
type Point<R> = [<R as Residues>::Residue; 2];

struct Curve<'a, R: Residues> {
    ring: &'a R,
    /// (A + 2)/4, for y² = x³ + A·x² + x.
    quarter: R::Residue,
    cost: usize,
}

impl<R: Residues> Curve<'_, R> {
    fn doubled(&self, [x, z]: &Point<R>) -> Point<R> {
        let ring = self.ring;
        let [sum, difference] = [ring.plus(x, z), ring.minus(x, z)].map(|value| ring.times(&value, &value));
        let cross = ring.minus(&sum, &difference);
        [ring.times(&sum, &difference), ring.times(&cross, &ring.plus(&difference, &ring.times(&self.quarter, &cross)))]
    }

    /// The sum of two points whose difference is known.
    fn sum(&self, [x, z]: &Point<R>, [u, w]: &Point<R>, difference: &Point<R>) -> Point<R> {
        let ring = self.ring;
        budget::charge(12 * self.cost);
        let (first, second) =
            (ring.times(&ring.minus(x, z), &ring.plus(u, w)), ring.times(&ring.plus(x, z), &ring.minus(u, w)));
        let [above, below] =
            [ring.plus(&first, &second), ring.minus(&first, &second)].map(|value| ring.times(&value, &value));
        [ring.times(&above, &difference[1]), ring.times(&below, &difference[0])]
    }

    fn multiple(&self, point: &Point<R>, factor: u64) -> Point<R> {
        let (mut low, mut high) = (point.clone(), self.doubled(point));
        for bit in (0..factor.ilog2()).rev() {
            let sum = self.sum(&low, &high, point);
            (low, high) = if factor >> bit & 1 == 1 { (sum, self.doubled(&high)) } else { (self.doubled(&low), sum) };
        }
        low
    }
}

/// Suyama's curve with a parameter finds a prime if its order there has all factors but one below the bound.
fn by_curve<R: Residues>(ring: &R, n: &Int, parameter: u64, bound: u32) -> Result<Option<Int>> {
    let (u, v) = (Int::from(parameter * parameter - 5), Int::from(4 * parameter));
    let below = &(&u.pow(3) * &v) << 4;
    let Some(inverse) = below.modulo(n).inverse_modulo(n) else { return Ok(proper_divisor(ring, &ring.of(&below), n)) };
    let above = &(&v - &u).pow(3) * &(&(&u * &3.into()) + &v);
    let curve = Curve { ring, quarter: ring.of(&(&above * &inverse).modulo(n)), cost: 4 * n.words().pow(2) };
    let mut point = [ring.of(&u.pow(3)), ring.of(&v.pow(3))];
    for prime in primes::below(bound) {
        point = curve.multiple(&point, prime.pow(bound.ilog(prime)).into());
    }
    if let Some(divisor) = proper_divisor(ring, &point[1], n) {
        return Ok(Some(divisor));
    }
    // k·G ± b is a multiple of the order exactly when k·G and b have one abscissa.
    let (step, double) = (if bound < 1000 { 210 } else { GIANT_STEP }, curve.doubled(&point));
    let (mut babies, mut previous, mut current) = (Vec::new(), point.clone(), point.clone());
    for odd in (1..step / 2).step_by(2) {
        babies.extend(
            (num_integer::gcd(odd, step) == 1).then(|| (current.clone(), ring.times(&current[0], &current[1]))),
        );
        let next = curve.sum(&current, &double, &previous);
        previous = std::mem::replace(&mut current, next);
    }
    let giant = curve.multiple(&point, step);
    let (mut current, mut next, mut product) = (giant.clone(), curve.doubled(&giant), ring.of(&Int::ONE));
    for _ in 0..u64::from(bound) * SECOND_REACH / step {
        budget::spend(2 * babies.len() * curve.cost)?;
        let own = ring.times(&current[0], &current[1]);
        for ([x, z], other) in &babies {
            let cross = ring.times(&ring.minus(&current[0], x), &ring.plus(&current[1], z));
            product = ring.times(&product, &ring.plus(&ring.minus(&cross, &own), other));
        }
        let after = curve.sum(&next, &giant, &current);
        current = std::mem::replace(&mut next, after);
    }
    Ok(proper_divisor(ring, &product, n))
}
