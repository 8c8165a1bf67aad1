//! The lowest element: the gcd of the rectangle's last level, less its extraneous factors.

use super::Unsuited;
use super::certificates::{Section, Slice, prove_member};
use super::rectangle::{Size, cyclic_pairs, last_remainder};
use crate::algebra::factoring::factor_powers;
use crate::algebra::groebner::Proof;
use crate::algebra::resultant::resultant;
use crate::algebra::{Arrange, Poly, Result, Ring, gcd, parallel};
use serde::{Deserialize, Serialize};

/// A resultant that could have more terms than this is left to the engine.
const MAX_TERMS: f64 = 400_000.0;

/// Factors with their exponents.
pub type Factors = Vec<(Poly, u64)>;

/// What a hover says of a successful rectangle. Its variables are in the order of `names`.
#[derive(Debug, Hash, Serialize, Deserialize)]
pub struct Findings {
    pub names: Vec<String>,
    pub levels: Vec<Vec<Size>>,
    /// So many first rounds took last remainders, and the others resultants.
    pub remainder_rounds: usize,
    pub removed: Factors,
}

/// Lowers each exponent for as long as the product passes a test, and returns what it took out.
pub fn remove_extraneous(factors: &mut Factors, mut passes: impl FnMut(&Factors) -> Result<bool>) -> Result<Factors> {
    let mut removed = Factors::new();
    for index in 0..factors.len() {
        let before = factors[index].1;
        while factors[index].1 > 0 {
            factors[index].1 -= 1;
            if !passes(factors)? {
                factors[index].1 += 1;
                break;
            }
        }
        removed.extend((before > factors[index].1).then(|| (factors[index].0.clone(), before - factors[index].1)));
    }
    Ok(removed)
}

pub fn product(ring: &Ring, factors: &Factors) -> Result<Poly> {
    factors.iter().try_fold(Poly::one(ring), |product, (factor, exponent)| product.mul(&factor.pow(*exponent)?))
}

pub fn has_shape(ring: &Ring, generators: &[Poly], main_count: usize) -> bool {
    ring.is_real() && generators.len() == main_count + 1 && (1..ring.variable_count()).contains(&main_count)
}

/// The generator of the members that are free of the first variables, if the rectangle finds one
/// and both certificates accept it. The system [`has_shape`].
pub fn certified(
    ring: &Ring,
    generators: &[Poly],
    main_count: usize,
    needs_proof: bool,
) -> Result<std::result::Result<(Poly, Proof, Findings), Unsuited>> {
    let (Some(slices), Some(mut section)) =
        (Slice::all(ring, generators, main_count)?, Section::new(ring, generators)?)
    else {
        return Ok(Err(Unsuited::Dimension));
    };
    let admits = |factors: &Factors| slices.iter().try_fold(true, |all, slice| Ok(all && slice.admits(factors)?));
    let mut findings = Findings {
        names: ring.names().to_vec(),
        levels: vec![generators.iter().map(Size::of).collect()],
        // A resultant's surplus would be raised to a power in every later round, so with more than
        // one round to come it is taken out by Theorem 3.
        remainder_rounds: main_count.saturating_sub(2),
        removed: Factors::new(),
    };
    let mut level = generators.to_vec();
    for variable in 0..main_count - 1 {
        let Some(tasks) = round(&level, variable) else { return Ok(Err(Unsuited::TooLarge)) };
        level = eliminate(&tasks, variable, variable < findings.remainder_rounds)?;
        findings.levels.push(level.iter().map(Size::of).collect());
    }
    let Some(tasks) = round(&level, main_count - 1) else { return Ok(Err(Unsuited::TooLarge)) };
    // Two members often suffice, so the others are computed only if they do not.
    let (mut members, mut common) = (Vec::new(), Poly::zero(ring));
    for tasks in [&tasks[..tasks.len().min(2)]].into_iter().chain(tasks.iter().skip(2).map(std::slice::from_ref)) {
        let new = eliminate(tasks, main_count - 1, false)?;
        common = new.iter().try_fold(common, |common, member| gcd::gcd(&common, member))?;
        members.extend(new);
        let mut factors = factor_powers(&common)?;
        if common.is_zero() || !admits(&factors)? {
            continue;
        }
        findings.removed = remove_extraneous(&mut factors, admits)?;
        let candidate = product(ring, &factors)?;
        if slices.iter().map(Slice::degree).any(|(variable, degree)| candidate.degree(variable) != degree)
            || !section.admits(&candidate)?
        {
            continue;
        }
        let proof = if needs_proof {
            prove_member(&candidate, &cofactor(&members[0], &factors)?, generators, &mut section)?
        } else {
            Some(Proof::Probable)
        };
        findings.levels.push(members.iter().map(Size::of).collect());
        return Ok(proof.map(|proof| (candidate, proof, findings)).ok_or(Unsuited::NotPrincipal));
    }
    Ok(Err(if members.is_empty() { Unsuited::Degenerate } else { Unsuited::NotPrincipal }))
}

/// A member without every power of the factors that are kept.
fn cofactor(member: &Poly, factors: &Factors) -> Result<Poly> {
    let mut cofactor = member.clone();
    for (factor, _) in factors.iter().filter(|factor| factor.1 > 0) {
        while let Some(quotient) = cofactor.div_exact(factor)? {
            cofactor = quotient;
        }
    }
    Ok(cofactor)
}

/// The pairs of a round and the polynomials that it passes on, the smallest first. `None` if one is too large.
fn round(level: &[Poly], variable: usize) -> Option<Vec<Vec<&Poly>>> {
    let (with, without): (Vec<&Poly>, Vec<&Poly>) = level.iter().partition(|poly| poly.degree(variable) > 0);
    let terms = |task: &Vec<&Poly>| {
        let [f, g] = task[..] else { return 0.0 };
        let degrees = f.degrees().into_iter().zip(g.degrees()).skip(variable + 1);
        let in_box = degrees
            .map(|(a, b)| (i64::from(a) * g.degree(variable) + i64::from(b) * f.degree(variable) + 1) as f64)
            .product::<f64>();
        let in_simplex = (1..f.ring().variable_count() - variable)
            .map(|k| (f.total_degree() as f64 * g.total_degree() as f64 + k as f64) / k as f64)
            .product();
        in_box.min(in_simplex).min(
            (f.term_count() as f64).powi(g.degree(variable) as i32)
                * (g.term_count() as f64).powi(f.degree(variable) as i32),
        )
    };
    let mut tasks: Vec<Vec<&Poly>> = cyclic_pairs(with.len())
        .map(|pair| pair.map(|index| with[index]).to_vec())
        .chain(without.into_iter().map(|poly| vec![poly]))
        .collect();
    tasks.arrange_by(|a, b| terms(a).total_cmp(&terms(b)));
    tasks.iter().all(|task| terms(task) <= MAX_TERMS).then_some(tasks)
}

/// The distinct nonzero members that some tasks give.
fn eliminate(tasks: &[Vec<&Poly>], variable: usize, reduces: bool) -> Result<Vec<Poly>> {
    let results = parallel::map_when(reduces, tasks.len(), |index| match tasks[index][..] {
        [f, g] if reduces => last_remainder(f, g, variable),
        [f, g] => resultant(f, g, variable)?.normalised_primitive(),
        _ => Ok(tasks[index][0].clone()),
    })?;
    let mut members = Vec::new();
    for result in results {
        if result.degree(variable) == 0 && !members.contains(&result) {
            members.push(result);
        }
    }
    Ok(members)
}
