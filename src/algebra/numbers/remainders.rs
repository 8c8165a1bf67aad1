//! Between integers and their residues modulo many word-size primes, on a tree of the primes' products.

use super::integer::{Divisor, add_product};
use super::{Field, Int, WordField};
use crate::algebra::budget;

/// Up to this many primes, word by word is faster than halving.
const LEAF_PRIMES: usize = 24;

/// Distinct primes, at least one.
pub struct Moduli {
    pub fields: Vec<WordField>,
    tree: Tree,
    /// 1/(M/p) modulo each p, for M the product of all.
    weights: Vec<u64>,
}

struct Tree {
    product: Divisor,
    count: usize,
    shape: Shape,
}

enum Shape {
    /// The product over each of its primes.
    Leaf(Vec<Int>),
    Branch(Box<[Tree; 2]>),
}

impl Moduli {
    pub fn new(fields: Vec<WordField>) -> Moduli {
        let mut moduli = Moduli { tree: Tree::new(&fields), fields, weights: Vec::new() };
        // Modulo one prime, every other summand of Σ M/p vanishes.
        let cofactors = moduli.residues(&moduli.tree.combine(&vec![1; moduli.fields.len()]));
        moduli.weights = moduli.fields.iter().zip(cofactors).map(|(field, cofactor)| field.inverse(cofactor)).collect();
        moduli
    }

    pub fn product(&self) -> &Int {
        self.tree.product.value()
    }

    pub fn residues(&self, integer: &Int) -> Vec<u64> {
        let mut residues = Vec::with_capacity(self.fields.len());
        self.tree.reduce(&self.fields, &integer.abs(), &mut residues);
        let signed = |(field, residue): (&WordField, u64)| field.negated_if(integer.is_negative(), residue);
        self.fields.iter().zip(residues).map(signed).collect()
    }

    /// For each prime, the residues of all the integers.
    pub fn images(&self, integers: &[Int]) -> Vec<Vec<u64>> {
        let mut images = vec![Vec::with_capacity(integers.len()); self.fields.len()];
        for integer in integers {
            if integer.words() <= LEAF_PRIMES {
                budget::charge(images.len() * integer.words());
                images.iter_mut().zip(&self.fields).for_each(|(image, field)| image.push(field.reduce(integer)));
            } else {
                images.iter_mut().zip(self.residues(integer)).for_each(|(image, residue)| image.push(residue));
            }
        }
        images
    }

    /// The integer of least absolute value with a residue for each prime.
    pub fn integer(&self, residue: impl Fn(usize) -> u64) -> Int {
        if let [field] = &self.fields[..] {
            return field.balanced(residue(0)).into();
        }
        let weighted = self.fields.iter().zip(&self.weights).enumerate();
        let scaled: Vec<u64> = weighted.map(|(index, (field, &weight))| field.mul(residue(index), weight)).collect();
        self.tree.combine(&scaled).symmetric_modulo(self.product())
    }
}

impl Tree {
    fn new(fields: &[WordField]) -> Tree {
        let (product, shape) = if fields.len() <= LEAF_PRIMES {
            let product = fields.iter().fold(Int::ONE, |product, field| &product * &field.size());
            let cofactors = fields.iter().map(|field| product.over(&field.size())).collect();
            (product, Shape::Leaf(cofactors))
        } else {
            let (left, right) = fields.split_at(fields.len() / 2);
            let children = [Tree::new(left), Tree::new(right)];
            (children[0].product.value() * children[1].product.value(), Shape::Branch(Box::new(children)))
        };
        Tree { product: Divisor::new(product), count: fields.len(), shape }
    }

    /// Appends the residues of an integer that is not negative.
    fn reduce(&self, fields: &[WordField], integer: &Int, residues: &mut Vec<u64>) {
        let is_long = integer.words() > self.product.value().words() + 2;
        let shortened = is_long.then(|| self.product.div_rem(integer).1);
        let integer = shortened.as_ref().unwrap_or(integer);
        match &self.shape {
            Shape::Branch(children) if integer.words() > LEAF_PRIMES => {
                children[0].reduce(&fields[..children[0].count], integer, residues);
                children[1].reduce(&fields[children[0].count..], integer, residues);
            }
            _ => {
                // The primes advance side by side, since each step waits for the one before.
                budget::charge(fields.len() * integer.words());
                let first = residues.len();
                residues.resize(first + fields.len(), 0);
                for &word in integer.magnitude_words().iter().rev() {
                    for (residue, field) in residues[first..].iter_mut().zip(fields) {
                        *residue = field.shrink(u128::from(*residue) << 64 | u128::from(word));
                    }
                }
            }
        }
    }

    /// Σ y·M/p, with a y for each prime.
    fn combine(&self, scaled: &[u64]) -> Int {
        match &self.shape {
            Shape::Leaf(cofactors) => {
                budget::charge(self.count * self.count);
                let mut sum = [0; LEAF_PRIMES + 1];
                cofactors
                    .iter()
                    .zip(scaled)
                    .for_each(|(cofactor, &y)| add_product(&mut sum, &cofactor.magnitude_words(), &[y]));
                Int::from_words(&sum[..=self.count])
            }
            Shape::Branch(children) => {
                let ([left, right], (first, second)) = (&**children, scaled.split_at(children[0].count));
                let mut sum = &left.combine(first) * right.product.value();
                sum += &(&right.combine(second) * left.product.value());
                sum
            }
        }
    }
}

#[test]
fn integers_survive_reduction_and_reconstruction() {
    let mut random = crate::algebra::random::Random::new(1);
    for count in [1, 2, 24, 25, 100, 700] {
        let moduli = Moduli::new(super::primes::smooth().take(count).collect());
        let half = moduli.product() >> 1;
        let integers =
            [Int::ZERO, Int::from(-1), random.integer(half.bits() - 1), -&half, half, random.integer(200_000)];
        let images = moduli.images(&integers);
        for (index, integer) in integers.iter().enumerate() {
            assert!(moduli.fields.iter().zip(&images).all(|(field, image)| image[index] == field.reduce(integer)));
            assert_eq!(
                moduli.integer(|prime| images[prime][index]),
                integer.clone().symmetric_modulo(moduli.product())
            );
        }
    }
}
