//! Hensel's lifting of coprime factors from p to its powers, along a balanced tree of their products.

use crate::algebra::dense::{self, Dense, integers};
use crate::algebra::numbers::{Field, WordField};
use crate::algebra::{Int, ProductSum, budget};

/// Below this length a quotient of series is found coefficient by coefficient.
const NEWTON_FROM: usize = 48;

pub struct Lifting {
    prime: Int,
    /// The factors are right modulo this power of the prime, and the cofactors modulo `cofactor_exponent`.
    exponent: u64,
    cofactor_exponent: u64,
    root: Node,
}

struct Node {
    /// Monic.
    product: Vec<Int>,
    parts: Option<Box<Parts>>,
}

/// Two factors, and cofactors c with c₀·factor₁ + c₁·factor₀ = 1.
type Parts = ([Node; 2], [Vec<Int>; 2]);

/// From a modulus to that times a divisor of it.
struct Step {
    known: Int,
    gain: Int,
}

impl Lifting {
    /// From monic coprime factors.
    pub fn new(field: &WordField, factors: &[Dense<WordField>]) -> Lifting {
        Lifting { prime: field.size(), exponent: 1, cofactor_exponent: 1, root: Node::new(field, factors).0 }
    }

    pub fn modulus(&self) -> Int {
        self.prime.pow(self.exponent)
    }

    /// In the order in which they were given.
    pub fn factors(&self) -> Vec<&[Int]> {
        let (mut pending, mut factors) = (vec![&self.root], Vec::new());
        while let Some(node) = pending.pop() {
            match &node.parts {
                Some(parts) => pending.extend(parts.0.iter().rev()),
                None => factors.push(&node.product[..]),
            }
        }
        factors
    }

    /// Goes on until the modulus has so many bits.
    pub fn raise(&mut self, poly: &[Int], bits: f64) {
        let target = (bits / self.prime.log2()).ceil() as u64;
        while self.exponent < target {
            let mut halves = (0..).map(|halvings| target.div_ceil(1 << halvings));
            let next = halves.find(|&next| next <= 2 * self.exponent).unwrap_or(target);
            let step = |from: u64, to: u64| Step { known: self.prime.pow(from), gain: self.prime.pow(to - from) };
            let of_cofactors =
                (self.cofactor_exponent < self.exponent).then(|| step(self.cofactor_exponent, self.exponent));
            let of_factors = step(self.exponent, next);
            (self.cofactor_exponent, self.exponent) = (self.exponent, next);
            let modulus = self.modulus();
            let inverse = poly[poly.len() - 1].modulo(&modulus).inverse_modulo(&modulus).unwrap_or(Int::ONE);
            self.root.product = product_modulo(poly, &[inverse], &modulus);
            self.root.lift_parts(of_cofactors.as_ref(), &of_factors);
        }
    }
}

impl Node {
    fn new(field: &WordField, factors: &[Dense<WordField>]) -> (Node, Dense<WordField>) {
        let lifted = |poly: &[u64]| integers::lifted(field, poly);
        if let [only] = factors {
            return (Node { product: lifted(only), parts: None }, only.clone());
        }
        let (half, mut degree) = (factors.iter().map(Vec::len).sum::<usize>() / 2, 0);
        let within_half = factors.iter().take_while(|factor| (degree += factor.len(), degree <= half).1).count();
        let (first, second) = factors.split_at(within_half.clamp(1, factors.len() - 1));
        let ((first, g), (second, h)) = (Node::new(field, first), Node::new(field, second));
        let cofactors =
            [(&h, &g), (&g, &h)].map(|(a, m)| lifted(&dense::inverse_modulo(field, a, m).unwrap_or_default()));
        let product = dense::product(field, &g, &h);
        (Node { product: lifted(&product), parts: Some(Box::new(([first, second], cofactors))) }, product)
    }

    /// Brings the parts up to the product, which has been lifted already.
    fn lift_parts(&mut self, of_cofactors: Option<&Step>, of_factors: &Step) {
        let Some((parts, cofactors)) = self.parts.as_deref_mut() else { return };
        if let Some(step) = of_cofactors {
            let mut error = vec![Int::ONE];
            (0..2)
                .for_each(|side| subtract(&mut error, &integers::product(&cofactors[side], &parts[1 - side].product)));
            let error = step.digit(error);
            for (cofactor, part) in cofactors.iter_mut().zip(&*parts) {
                let correction = step.correction(&error, cofactor, &part.product);
                step.correct(cofactor, &correction);
            }
        }
        let mut error = self.product.clone();
        subtract(&mut error, &integers::product(&parts[0].product, &parts[1].product));
        let error = of_factors.digit(error);
        for (part, cofactor) in parts.iter_mut().zip(&*cofactors) {
            let correction = of_factors.correction(&error, cofactor, &part.product);
            of_factors.correct(&mut part.product, &correction);
            part.lift_parts(of_cofactors, of_factors);
        }
    }
}

impl Step {
    /// Of an error that is a multiple of the known modulus.
    fn digit(&self, error: Vec<Int>) -> Vec<Int> {
        reduced(error.iter().map(|value| value.over(&self.known)).collect(), &self.gain)
    }

    fn correction(&self, digit: &[Int], cofactor: &[Int], part: &[Int]) -> Vec<Int> {
        let part = reduced(part.to_vec(), &self.gain);
        let digit = remainder(digit.to_vec(), &part, &self.gain);
        remainder(product_modulo(&digit, cofactor, &self.gain), &part, &self.gain)
    }

    fn correct(&self, poly: &mut Vec<Int>, correction: &[Int]) {
        poly.resize(poly.len().max(correction.len()), Int::ZERO);
        poly.iter_mut().zip(correction).for_each(|(value, digit)| *value += &(digit * &self.known));
    }
}

fn subtract(a: &mut Vec<Int>, b: &[Int]) {
    a.resize(a.len().max(b.len()), Int::ZERO);
    a.iter_mut().zip(b).for_each(|(a, b)| *a -= b);
}

pub fn reduced(poly: Vec<Int>, modulus: &Int) -> Vec<Int> {
    budget::charge(poly.len() * (20 + Int::product_cost(modulus.words(), modulus.words())));
    let mut poly = poly.into_iter().map(|value| value.symmetric_modulo(modulus)).collect();
    integers::trim(&mut poly);
    poly
}

pub fn product_modulo(a: &[Int], b: &[Int], modulus: &Int) -> Vec<Int> {
    reduced(integers::product(a, b), modulus)
}

/// By a monic divisor.
fn remainder(mut a: Vec<Int>, divisor: &[Int], modulus: &Int) -> Vec<Int> {
    let degree = divisor.len() - 1;
    let length = a.len().saturating_sub(degree);
    let reversed = |poly: &[Int]| Vec::from_iter(poly.iter().rev().take(length).cloned());
    let mut quotient = series_quotient(&reversed(&a), &reversed(divisor), length, modulus);
    quotient.reverse();
    quotient.truncate(degree);
    a.truncate(degree);
    subtract(&mut a, &integers::product(&quotient, &divisor[..degree]));
    a.truncate(degree);
    reduced(a, modulus)
}

/// So many coefficients of a/b, where b starts with a unit.
pub fn series_quotient(a: &[Int], b: &[Int], length: usize, modulus: &Int) -> Vec<Int> {
    let truncated = |a: &[Int], b: &[Int], length: usize| {
        let mut product = integers::product(&a[..length.min(a.len())], &b[..length.min(b.len())]);
        product.truncate(length);
        product = reduced(product, modulus);
        product.resize(length, Int::ZERO);
        product
    };
    if length.min(b.len()) >= NEWTON_FROM {
        let half = length.div_ceil(2);
        let inverse = series_quotient(&[Int::ONE], b, half, modulus);
        let (mut quotient, mut error) = (truncated(a, &inverse, half), a[..length.min(a.len())].to_vec());
        subtract(&mut error, &truncated(b, &quotient, length));
        quotient.extend(truncated(&error[half..], &inverse, length - half));
        return quotient;
    }
    let inverse = b.first().filter(|first| !first.is_one()).and_then(|first| first.inverse_modulo(modulus));
    let (mut quotient, mut sum) = (Vec::<Int>::with_capacity(length), ProductSum::default());
    for power in 0..length {
        budget::charge((b.len().min(power) + 2) * (4 + Int::product_cost(modulus.words(), modulus.words())));
        quotient.iter().rev().zip(&b[1..]).for_each(|(found, coefficient)| sum.add(found, coefficient));
        let value = a.get(power).unwrap_or(&Int::ZERO) - &sum.take();
        quotient.push(inverse.as_ref().map(|inverse| &value * inverse).unwrap_or(value).symmetric_modulo(modulus));
    }
    quotient
}
