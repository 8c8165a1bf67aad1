//! The subresultant sequence of two polynomials in one variable over ZZ or QQ, from its modular images.
//!
//! A first pass finds the degrees and leading coefficients, which is all that a hint needs. Members
//! and cofactors are reconstructed when asked for, each up to Hadamard's bound for its determinant.
//!
//! An unlucky prime can only lose degrees from the sequence. So the degrees are the highest seen,
//! and they are proved once the primes that agree on them exceed the bound: a principal coefficient
//! that vanishes modulo all of those is zero.

use super::images::ImageWalk;
use crate::algebra::numbers::batches::{Batch, Digits, LANES, Lanes, Mask, reconstruct};
use crate::algebra::numbers::primes;
use crate::algebra::{Int, Poly, Result, Univariate, budget, limits, parallel};
use serde::{Deserialize, Serialize};
use std::ops::Range;

#[derive(Debug, Serialize, Deserialize)]
pub struct ModularChain {
    model: Univariate,
    /// The inputs are these integer polynomials over their denominators.
    numerators: [Vec<Int>; 2],
    denominators: [Int; 2],
    input_bits: [f64; 2],
    /// Of all members, the inputs included.
    pub degrees: Vec<usize>,
    lucky_primes: Vec<u32>,
}

/// What one batch saw.
struct Survey {
    degrees: Vec<usize>,
    primes: Vec<(u32, Vec<u32>)>,
}

impl ModularChain {
    /// The chain, and the leading coefficients from the third member on. deg f ≥ deg g ≥ 1.
    pub fn new(inputs: &[Univariate; 2]) -> Result<(ModularChain, Vec<Poly>)> {
        let (polys, variable) = (inputs.each_ref().map(Univariate::to_poly), inputs[0].variable());
        let squares = |poly: &Poly| poly.coefficients().iter().fold(Int::ZERO, |sum, c| &sum + &(c * c));
        let mut chain = ModularChain {
            model: inputs[0].with_coefficients(Vec::new()),
            numerators: [polys[0].to_dense(variable)?, polys[1].to_dense(variable)?],
            denominators: polys.each_ref().map(|poly| poly.denominator().clone()),
            input_bits: polys.each_ref().map(|poly| squares(poly).log2() / 2.0),
            degrees: Vec::new(),
            lucky_primes: Vec::new(),
        };
        limits::check_bits(chain.bits(0))?;
        let (digits, needed) = (chain.digits(), LANES * primes::batches_for(chain.bits(0)));
        budget::reserve((8 * needed * inputs[1].coefficients().len()) as f64)?;
        let (mut residues, mut tried) = (Vec::new(), 0);
        while residues.len() < needed {
            let count = (needed - residues.len()).next_multiple_of(LANES);
            let batches = Batch::all_of(&primes::small(tried + count)?[tried..]);
            let surveys = parallel::map_small(batches.len(), |index| {
                budget::report("modular images", index, batches.len());
                survey(&batches[index], &digits)
            })?;
            for Survey { degrees, primes } in surveys {
                if degrees > chain.degrees {
                    (chain.degrees, residues) = (degrees, primes);
                } else if degrees == chain.degrees {
                    residues.extend(primes);
                }
            }
            tried += count;
        }
        chain.lucky_primes = residues.iter().map(|entry| entry.0).collect();
        let lanes = |batch: usize, member: usize, _| {
            Lanes(std::array::from_fn(|lane| residues[batch * LANES + lane].1[member - 2]))
        };
        let leading = chain.reconstruct(2..chain.degrees.len(), |_| 1, lanes)?;
        Ok((chain, leading.into_iter().flatten().collect()))
    }

    /// Hadamard's bound for S_j and its cofactors.
    fn bits(&self, j: usize) -> f64 {
        let [n, m] = self.numerators.each_ref().map(|input| input.len() - 1);
        (m - j) as f64 * self.input_bits[0] + (n - j) as f64 * self.input_bits[1]
    }

    fn member_bits(&self, member: usize) -> f64 {
        self.bits(self.degrees[member - 1] - 1)
    }

    fn batches_for(&self, member: usize) -> usize {
        primes::batches_for(self.member_bits(member))
    }

    fn digits(&self) -> [Vec<Digits>; 2] {
        self.numerators.each_ref().map(|input| input.iter().map(Digits::new).collect())
    }

    /// Each row of a member's determinant has the denominator of its input.
    fn denominator(&self, member: usize) -> Int {
        let rows = |other: usize| (self.degrees[other] + 1 - self.degrees[member - 1]) as u64;
        &self.denominators[0].pow(rows(1)) * &self.denominators[1].pow(rows(0))
    }

    /// `length(member)` numbers for each member. `residue` takes a batch, a member and a position.
    fn reconstruct(
        &self,
        members: Range<usize>,
        length: impl Fn(usize) -> usize + Sync,
        residue: impl Fn(usize, usize, usize) -> Lanes + Sync,
    ) -> Result<Vec<Vec<Poly>>> {
        let (batches, members) = (Batch::all_of(&self.lucky_primes), members.collect::<Vec<_>>());
        // Members of about one size share a product tree.
        let size_class = |member: &usize| ((self.batches_for(*member) as f64).log2() * 8.0) as u32;
        let groups: Vec<&[usize]> = members.chunk_by(|a, b| size_class(a) == size_class(b)).collect();
        let results = parallel::map(groups.len(), |group| {
            let group = groups[groups.len() - 1 - group];
            let places: Vec<_> =
                group.iter().flat_map(|&member| (0..length(member)).map(move |position| (member, position))).collect();
            let batches = &batches[..self.batches_for(group[group.len() - 1])];
            let mut integers =
                reconstruct(batches, places.len(), |batch, index| residue(batch, places[index].0, places[index].1))?
                    .into_iter();
            Ok(group
                .iter()
                .map(|&member| {
                    let denominator = self.denominator(member);
                    let number = |integer| Poly::fraction(self.model.ring(), integer, &denominator);
                    integers.by_ref().take(length(member)).map(number).collect()
                })
                .collect::<Vec<_>>())
        })?;
        Ok(results.into_iter().rev().flatten().collect())
    }

    /// Walks the sequence again, and reconstructs what `select` takes from each member in a range.
    fn collect(
        &self,
        members: Range<usize>,
        with_cofactors: bool,
        length: impl Fn(usize) -> usize + Sync,
        select: impl Fn(&ImageWalk) -> Vec<Lanes> + Sync,
    ) -> Result<Vec<Vec<Poly>>> {
        budget::reserve(members.clone().map(|member| length(member) as f64 * self.member_bits(member) / 4.0).sum())?;
        let (digits, batches) =
            (self.digits(), Batch::all_of(&self.lucky_primes[..LANES * self.batches_for(members.end - 1)]));
        let images = parallel::map_small(batches.len(), |index| {
            budget::report("members", index, batches.len());
            let batch = &batches[index];
            let mut walk =
                ImageWalk::new(batch, batch.reduce(&digits[0])?, batch.reduce(&digits[1])?, Mask::MAX, with_cofactors);
            let (mut images, mut scales) = (Vec::new(), Vec::new());
            for member in 2..members.end {
                walk.advance()?;
                // A member needs no batch beyond those of its size class.
                images.push(if member >= members.start && index * 10 < self.batches_for(member) * 11 {
                    select(&walk)
                } else {
                    Vec::new()
                });
                scales.push(walk.scale);
            }
            for (image, scale) in images.iter_mut().zip(batch.quotients(&scales)) {
                image.iter_mut().for_each(|value| *value = batch.mul(value, &scale));
            }
            Ok(images)
        })?;
        self.reconstruct(members, length, |batch, member, position| images[batch][member - 2][position])
    }

    /// Members from the third on.
    pub fn members(&self, members: Range<usize>) -> Result<Vec<Univariate>> {
        let coefficients =
            self.collect(members, false, |member| self.degrees[member] + 1, |walk| walk.current.coefficients.clone())?;
        Ok(coefficients.into_iter().map(|coefficients| self.model.with_coefficients(coefficients)).collect())
    }

    /// The cofactors of a member from the third on.
    pub fn cofactors(&self, member: usize) -> Result<[Univariate; 2]> {
        let lengths = [1, 0].map(|other| self.degrees[other] - self.degrees[member - 1] + 1);
        let mut first = self
            .collect(member..member + 1, true, |_| lengths[0] + lengths[1], |walk| walk.current.cofactors.concat())?
            .concat();
        let second = first.split_off(lengths[0]);
        let cofactor = |coefficients, side: usize| {
            self.model
                .with_coefficients(coefficients)
                .scaled(&Poly::integer(self.model.ring(), self.denominators[side].clone()))
        };
        Ok([cofactor(first, 0)?, cofactor(second, 1)?])
    }
}

fn survey(batch: &Batch, digits: &[Vec<Digits>; 2]) -> Result<Survey> {
    let (f, g) = (batch.reduce(&digits[0])?, batch.reduce(&digits[1])?);
    let (lanes, mut degrees) = (f[f.len() - 1].nonzero() & g[g.len() - 1].nonzero(), vec![f.len() - 1, g.len() - 1]);
    let (mut walk, mut leading) = (ImageWalk::new(batch, f, g, lanes, false), Vec::new());
    while walk.advance()? {
        degrees.push(walk.degree());
        leading.push(walk.leading());
    }
    let leading = batch.quotients(&leading);
    let lucky = (0..LANES).filter(|lane| walk.lanes >> lane & 1 == 1);
    Ok(Survey {
        degrees,
        primes: lucky.map(|lane| (batch.primes()[lane], leading.iter().map(|value| value.0[lane]).collect())).collect(),
    })
}
