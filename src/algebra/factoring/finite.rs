//! One variable over a finite field of q elements.
//!
//! The irreducible factors whose degree divides d are those of x^(q^d) - x. They are collected by degree
//! with baby steps and giant steps (Kaltofen and Shoup), and then parted at random (Cantor and Zassenhaus).

use crate::algebra::budget;
use crate::algebra::dense::{self, Composer, Dense, Modulus};
use crate::algebra::numbers::Field;
use crate::algebra::random::Random;

/// A monic squarefree polynomial, as products of irreducible factors of one degree each.
pub struct ByDegree<F: Field> {
    pub parts: Vec<(Dense<F>, usize)>,
    /// x^q modulo the polynomial.
    frobenius: Dense<F>,
}

/// The monic irreducible factors of a squarefree polynomial.
pub fn factors<F: Field>(field: &F, poly: Dense<F>) -> Vec<Dense<F>> {
    ByDegree::new(field, dense::monic(field, poly)).factors(field)
}

/// The distinct roots of a nonzero polynomial.
pub fn roots<F: Field>(field: &F, poly: Dense<F>) -> Vec<F::Element> {
    if poly.len() == 1 {
        return Vec::new();
    }
    let power = Modulus::new(field, &poly).power(&variable(field), &field.size());
    let linear = dense::gcd(field, poly, difference(field, power, &variable(field)));
    dense::roots(field, linear, &mut Random::new(1)).unwrap_or_default()
}

fn variable<F: Field>(field: &F) -> Dense<F> {
    vec![F::ZERO, field.one()]
}

fn difference<F: Field>(field: &F, mut a: Dense<F>, b: &[F::Element]) -> Dense<F> {
    dense::subtract(field, &mut a, b);
    a
}

/// Whether so many q-th powers take fewer products by squaring than by a table.
fn prefers_powers<F: Field>(field: &F, degree: usize, count: usize) -> bool {
    (field.size().bits() as usize - 1) * count <= 2 * (degree * count).isqrt()
}

impl<F: Field> ByDegree<F> {
    pub fn new(field: &F, poly: Dense<F>) -> ByDegree<F> {
        if poly.len() <= 2 {
            return ByDegree { parts: Vec::from_iter((poly.len() == 2).then_some((poly, 1))), frobenius: Vec::new() };
        }
        let mut steps = baby_steps(field, &poly);
        let mut found = ByDegree { parts: Vec::new(), frobenius: steps[1].clone() };
        let mut stride = steps.pop().unwrap_or_default();
        let (mut rest, mut giant, mut done) = (poly, stride.clone(), 0);
        let is_irreducible = |rest: &Dense<F>, done: usize| rest.len() - 1 < 2 * (done + 1);
        while !is_irreducible(&rest, done) {
            // Once a quarter of the degree is gone, the steps are worth reducing.
            let poly = rest.clone();
            steps.iter_mut().chain([&mut stride, &mut giant]).for_each(|step| drop(dense::reduce(field, step, &poly)));
            let (modulus, mut composer) = (Modulus::new(field, &poly), None);
            while !is_irreducible(&rest, done) && 4 * rest.len() > 3 * poly.len() {
                budget::report("degree", done, rest.len() / 2);
                if done > 0 {
                    let uses = (poly.len() / 2 - done) / steps.len() / 2 + 1;
                    giant = composer.get_or_insert_with(|| Composer::new(&modulus, &stride, uses)).of(&giant);
                }
                let differences = || steps.iter().rev().map(|step| difference(field, giant.clone(), step));
                let product = differences().reduce(|product, next| modulus.product(&product, &next));
                let common = dense::gcd(field, rest.clone(), product.unwrap_or_default());
                rest = dense::quotient(field, &rest, &common);
                found.add_interval(field, common, done + 1, differences());
                done += steps.len();
            }
        }
        found.parts.extend((rest.len() > 1).then(|| (rest.clone(), rest.len() - 1)));
        found
    }

    /// Takes in a product of factors whose degrees start at `lowest`. Each difference holds those of one degree.
    fn add_interval(
        &mut self,
        field: &F,
        mut product: Dense<F>,
        lowest: usize,
        differences: impl Iterator<Item = Dense<F>>,
    ) {
        for (degree, difference) in (lowest..).zip(differences) {
            if product.len() - 1 < 2 * degree {
                break;
            }
            let part = dense::gcd(field, product.clone(), difference);
            product = dense::quotient(field, &product, &part);
            self.parts.extend((part.len() > 1).then_some((part, degree)));
        }
        self.parts.extend((product.len() > 1).then(|| (product.clone(), product.len() - 1)));
    }

    /// The degree of each irreducible factor.
    pub fn degrees(&self) -> Vec<usize> {
        self.parts.iter().flat_map(|(part, degree)| vec![*degree; (part.len() - 1) / degree]).collect()
    }

    pub fn factors(self, field: &F) -> Vec<Dense<F>> {
        let (mut factors, mut random, size) = (Vec::new(), Random::new(1), field.size());
        let mut pending: Vec<_> = self.parts.into_iter().map(|(part, degree)| (part, degree, Vec::new())).collect();
        while let Some((poly, degree, mut trace)) = pending.pop() {
            if poly.len() - 1 == degree {
                factors.push(poly);
                continue;
            }
            let modulus = Modulus::new(field, &poly);
            // Modulo each factor a trace is a constant, and it serves for as long as those differ.
            dense::reduce(field, &mut trace, &poly);
            if trace.len() <= 1 {
                let frobenius = dense::div_rem(field, self.frobenius.clone(), &poly).1;
                trace = random_trace(&modulus, frobenius, degree, &mut random);
            }
            let parting = if size.is_odd() {
                let shifted = difference(field, trace.clone(), &[field.random(&mut random)]);
                difference(field, modulus.power(&shifted, &(&size >> 1)), &[field.one()])
            } else {
                let scaled = dense::scaled(field, trace.clone(), field.random_nonzero(&mut random));
                (2..size.bits()).fold(scaled.clone(), |sum, _| difference(field, modulus.product(&sum, &sum), &scaled))
            };
            let part = dense::gcd(field, poly.clone(), parting);
            let parts = [dense::quotient(field, &poly, &part), part];
            pending.extend(parts.into_iter().filter(|part| part.len() > 1).map(|part| (part, degree, trace.clone())));
        }
        factors
    }
}

/// x, x^q, x^(q²), …, up to about the square root of half the degree, or until x comes back.
fn baby_steps<F: Field>(field: &F, poly: &[F::Element]) -> Vec<Dense<F>> {
    let (modulus, count, size) = (Modulus::new(field, poly), (poly.len() / 2).isqrt().max(1), field.size());
    let (mut steps, mut composer) = (vec![variable(field), modulus.power(&variable(field), &size)], None);
    while let [first, .., last] = &steps[..]
        && steps.len() <= count
        && last != first
    {
        let next = match prefers_powers(field, poly.len(), count) {
            true => modulus.power(last, &size),
            false => composer.get_or_insert_with(|| Composer::new(&modulus, &steps[1], count)).of(last),
        };
        steps.push(next);
    }
    steps
}

/// a + a^q + … + a^(q^(count - 1)) for a random a. The number of summands doubles with each composition.
fn random_trace<F: Field>(modulus: &Modulus<F>, frobenius: Dense<F>, count: usize, random: &mut Random) -> Dense<F> {
    let (field, degree) = (modulus.field, modulus.poly.len() - 1);
    let start = dense::trimmed::<F>((0..degree).map(|_| field.random(random)).collect());
    let plus = |mut a: Dense<F>, b: &[F::Element]| {
        dense::add(field, &mut a, b);
        a
    };
    if (field.size().bits() as usize - 1) * (count - 1) <= 4 * degree.isqrt() * count.ilog2() as usize {
        return (1..count).fold(start.clone(), |sum, _| plus(modulus.power(&sum, &field.size()), &start));
    }
    let once = (!count.is_power_of_two()).then(|| Composer::new(modulus, &frobenius, count.count_ones() as usize));
    let (mut sum, mut shift) = (start.clone(), frobenius);
    for bit in (0..count.ilog2()).rev() {
        let doubling = Composer::new(modulus, &shift, 2);
        sum = plus(doubling.of(&sum), &sum);
        shift = if bit > 0 { doubling.of(&shift) } else { Vec::new() };
        if let Some(once) = once.as_ref().filter(|_| count >> bit & 1 == 1) {
            (sum, shift) = (plus(once.of(&sum), &start), once.of(&shift));
        }
    }
    sum
}
