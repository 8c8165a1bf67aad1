//! The gcd from images in one variable modulo word-size primes, by sparse interpolation.
//!
//! Let G be the gcd and Γ the gcd of the leading coefficients in a main variable. The monic gcd of
//! two images, times Γ, is an image of H = Γ·G/lc(G). At points in geometric progression each
//! coefficient of H gives power sums, from which its terms follow (Ben-Or and Tiwari; Hu and
//! Monagan). A bad prime or point can only raise the degree of an image, so a candidate that has the
//! images' degree and divides both polynomials is the gcd, however it was found.

use super::{common_term, gcd_of_all};
use crate::algebra::modular::lifting::Lifted;
use crate::algebra::modular::{Field, primes, sparse};
use crate::algebra::random::Random;
use crate::algebra::{Int, Poly, Result, budget, parallel};
use std::collections::{HashMap, HashSet};

/// After this many fruitless starts the classical method takes over, as it must in a tiny field.
const ATTEMPTS: usize = 4;

/// From this size on, each of the two polynomials is worth a thread.
const SHARED_FROM_TERMS: usize = 3000;

/// The exponent vectors of each coefficient of H in the main variable.
type Support = Vec<Vec<Vec<u32>>>;

/// The gcd, up to a unit, of nonzero polynomials over ZZ or a word-size GF(p). `None` if it was not found.
pub fn gcd(f: &Poly, g: &Poly) -> Result<Option<Poly>> {
    let terms = [common_term(&[f])?, common_term(&[g])?];
    let (f, g, common) = (f.over(&terms[0])?, g.over(&terms[1])?, common_term(&[&terms[0], &terms[1]])?);
    let mut fields: Box<dyn Iterator<Item = Field>> = match Field::of(f.ring()) {
        Some(field) => Box::new(std::iter::repeat(field)),
        None => Box::new(primes::large()),
    };
    let mut random = Random::new(1);
    for _ in 0..ATTEMPTS {
        if let Some(found) = attempt(&f, &g, &mut fields, &mut random)? {
            return found.mul(&common).map(Some);
        }
    }
    Ok(None)
}

fn attempt(f: &Poly, g: &Poly, fields: &mut dyn Iterator<Item = Field>, random: &mut Random) -> Result<Option<Poly>> {
    let Some(field) = fields.next() else { return Ok(None) };
    let Some(degrees) = degree_bounds(&field, f, g, random)? else { return Ok(None) };
    if degrees.iter().all(|&degree| degree == 0) {
        return Ok(Some(Poly::one(f.ring())));
    }
    let content_in = |variable: usize, polys: [&Poly; 2]| {
        gcd_of_all(f.ring(), polys.map(|poly| poly.split(variable)).iter().flatten().map(|part| &part.1))
    };
    if let Some(absent) = f.variables().into_iter().chain(g.variables()).find(|&variable| degrees[variable] == 0) {
        return content_in(absent, [f, g]).map(Some);
    }
    // A short leading coefficient keeps H short, and a high degree spreads its terms.
    let leading_terms = |variable: usize| {
        f.leading_coefficient(variable).term_count().min(g.leading_coefficient(variable).term_count())
    };
    let Some(main) =
        f.variables().into_iter().min_by_key(|&variable| (leading_terms(variable), u32::MAX - degrees[variable]))
    else {
        return Ok(None);
    };
    let scale = super::gcd(&f.leading_coefficient(main), &g.leading_coefficient(main))?;
    let bounds: Vec<u32> = degrees
        .iter()
        .zip(scale.degrees())
        .enumerate()
        .map(|(v, (own, more))| if v == main { 0 } else { own + more })
        .collect();
    let problem = Problem { polys: [f, g, &scale], main, degree: degrees[main] as usize, bounds };
    let Some((mut support, mut residues)) = problem.first_image(&field, random)? else { return Ok(None) };
    let mut is_nonzero = residues.iter().map(|&residue| residue != 0);
    support.iter_mut().for_each(|monomials| monomials.retain(|_| is_nonzero.next() == Some(true)));
    residues.retain(|&residue| residue != 0);
    let mut lifted = Lifted::new(residues.len());
    // No coefficient of H is longer than this (Mignotte, Gelfond), so a lifting that passes it has gone wrong.
    let most_bits = f.bits() + scale.bits() + f.degrees().iter().map(|&d| 2 * u64::from(d)).sum::<u64>() + 200;
    let mut next = Some((field, residues));
    while let Some((field, residues)) = next.filter(|_| lifted.modulus.bits() < most_bits) {
        lifted.add(&field, &residues)?;
        if f.ring().modulus().is_some() || lifted.looks_complete() {
            let monomials = (0..)
                .zip(&support)
                .flat_map(|(power, monomials)| monomials.iter().map(move |monomial| (power, monomial)));
            let with_power =
                |(power, monomial): (u32, &Vec<u32>)| [&monomial[..main], &[power], &monomial[main + 1..]].concat();
            let multiple =
                Poly::from_terms(f.ring(), monomials.map(with_power).zip(lifted.values).collect(), &Int::ONE);
            if multiple.degree(main) != problem.degree as i64 {
                return Ok(None);
            }
            let candidate = multiple.over(&content_in(main, [&multiple, &Poly::zero(f.ring())])?)?;

            let cofactors = parallel::both(f.words() > SHARED_FROM_TERMS, |side| [f, g][side].div_exact(&candidate))?;
            let [Some(first), Some(second)] = &cofactors else { return Ok(None) };
            return candidate.mul(&content_in(main, [first, second])?).map(Some);
        }
        let Some(field) = fields.next() else { break };
        next = problem.image_on(&field, &support, random)?.map(|residues| (field, residues));
    }
    Ok(None)
}

fn random_point(field: &Field, length: usize, random: &mut Random) -> Vec<u64> {
    (0..length).map(|_| field.random_nonzero(random)).collect()
}

/// An upper bound on the gcd's degree in each variable, or `None` for a point that gives none.
fn degree_bounds(field: &Field, f: &Poly, g: &Poly, random: &mut Random) -> Result<Option<Vec<u32>>> {
    let point = random_point(field, f.ring().variable_count(), random);
    // Leaving a variable's value in only scales that variable, which changes no degree.
    let images = |poly: &Poly| {
        let mut images: Vec<Vec<u64>> = poly.degrees().iter().map(|&degree| vec![0; degree as usize + 1]).collect();
        for ((exponents, coefficient), monomial) in poly.terms().zip(field.monomial_values(poly, &point)?) {
            let value = field.mul(field.reduce(coefficient), monomial);
            images
                .iter_mut()
                .zip(exponents)
                .for_each(|(image, &e)| image[e as usize] = field.add(image[e as usize], value));
        }
        Ok::<_, crate::algebra::Error>(images)
    };
    let ([f_images, g_images], mut degrees) =
        (parallel::both(f.term_count() > SHARED_FROM_TERMS, |side| images([f, g][side]))?, Vec::new());
    for (mut a, mut b) in f_images.into_iter().zip(g_images) {
        if a.len() == 1 || b.len() == 1 {
            degrees.push(0);
            continue;
        }
        if a.last() == Some(&0) && b.last() == Some(&0) {
            return Ok(None);
        }
        Field::trim(&mut a);
        Field::trim(&mut b);
        degrees.push(field.gcd(a, b)?.len() as u32 - 1);
    }
    Ok(Some(degrees))
}

struct Problem<'a> {
    /// f, g and Γ.
    polys: [&'a Poly; 3],
    main: usize,
    degree: usize,
    /// H's degree in each other variable is at most this.
    bounds: Vec<u32>,
}

/// The images of H at start·ratio^j, for rising j.
#[derive(Clone)]
struct Progression {
    /// For f, g and Γ: each term's power of the main variable and its index, its value, and its ratio.
    /// Sorted, so that the terms of a power stand together.
    terms: [Vec<([u32; 2], u64, u64)>; 3],
    /// For each coefficient of H.
    sums: Vec<Vec<u64>>,
}

impl Problem<'_> {
    fn point(&self, field: &Field, random: &mut Random) -> Vec<u64> {
        let mut point = random_point(field, self.bounds.len(), random);
        point[self.main] = field.one;
        point
    }

    fn progression(&self, field: &Field, start: &[u64], ratio: &[u64]) -> Result<Progression> {
        let terms = |poly: &Poly| {
            let values = field.monomial_values(poly, start)?.into_iter().zip(field.monomial_values(poly, ratio)?);
            let mut terms = Vec::with_capacity(poly.term_count());
            for (index, ((exponents, coefficient), (start, ratio))) in (0..).zip(poly.terms().zip(values)) {
                terms.push(([exponents[self.main], index], field.mul(field.reduce(coefficient), start), ratio));
            }
            terms.sort_unstable_by_key(|term| term.0[0]);
            Ok(terms)
        };
        let [f, g] = parallel::both(self.polys[0].term_count() > SHARED_FROM_TERMS, |side| terms(self.polys[side]))?;
        Ok(Progression { terms: [f, g, terms(self.polys[2])?], sums: vec![Vec::new(); self.degree + 1] })
    }

    /// Takes a progression to `count` images. False at a bad point.
    fn extend(&self, field: &Field, progression: &mut Progression, count: usize) -> Result<bool> {
        const AT_ONCE: usize = 4;
        let lengths = self.polys.map(|poly| poly.degree(self.main) as usize + 1);
        while progression.sums[0].len() < count {
            let mut values = lengths.map(|length| vec![[0; AT_ONCE]; length]);
            for (terms, values) in progression.terms.iter_mut().zip(&mut values) {
                budget::spend(AT_ONCE * terms.len())?;
                for run in terms.chunk_by_mut(|a, b| a.0[0] == b.0[0]) {
                    // Sums of words cannot overflow two words, so they are reduced once a run.
                    let mut sums = [0_u128; AT_ONCE];
                    for (_, value, ratio) in run.iter_mut() {
                        sums.iter_mut()
                            .for_each(|sum| (*sum, *value) = (*sum + u128::from(*value), field.mul(*value, *ratio)));
                    }
                    let totals = &mut values[run[0].0[0] as usize];
                    totals
                        .iter_mut()
                        .zip(sums)
                        .for_each(|(total, sum)| *total = field.add(*total, field.element(field.shrink(sum))));
                }
            }
            for step in 0..AT_ONCE.min(count) {
                let [mut f, mut g, scale] =
                    values.each_ref().map(|values| values.iter().map(|value| value[step]).collect::<Vec<u64>>());
                Field::trim(&mut f);
                Field::trim(&mut g);
                let image = field.gcd(f, g)?;
                if image.len() != self.degree + 1 || scale[0] == 0 {
                    return Ok(false);
                }
                progression
                    .sums
                    .iter_mut()
                    .zip(image)
                    .for_each(|(sums, coefficient)| sums.push(field.mul(coefficient, scale[0])));
            }
        }
        Ok(true)
    }

    /// H's coefficients on a known support, in its order.
    fn image_on(&self, field: &Field, support: &Support, random: &mut Random) -> Result<Option<Vec<u64>>> {
        let (start, ratio) = (self.point(field, random), self.point(field, random));
        let mut progression = self.progression(field, &start, &ratio)?;
        if !self.extend(field, &mut progression, support.iter().map(Vec::len).max().unwrap_or(0))? {
            return Ok(None);
        }
        let inverse_start: Vec<u64> = start.iter().map(|&value| field.inverse(value)).collect();
        let mut residues = Vec::new();
        // Coefficients with the same monomials share their Vandermonde matrix.
        for group in (0..support.len()).collect::<Vec<_>>().chunk_by(|&a, &b| support[a] == support[b]) {
            let at = |point: &[u64]| {
                support[group[0]].iter().map(|monomial| monomial_at(field, monomial, point)).collect::<Vec<u64>>()
            };
            let (nodes, weights) = (at(&ratio), at(&inverse_start));
            if nodes.iter().collect::<HashSet<_>>().len() < nodes.len() {
                return Ok(None);
            }
            for solution in sparse::coefficients(field, &nodes, &progression.sums[group[0]..][..group.len()])? {
                residues.extend(solution.into_iter().zip(&weights).map(|(value, &weight)| field.mul(value, weight)));
            }
        }
        Ok(Some(residues))
    }

    /// A support that holds H's, with H's coefficients on it.
    fn first_image(&self, field: &Field, random: &mut Random) -> Result<Option<(Support, Vec<u64>)>> {
        let cells: f64 = self.bounds.iter().map(|&bound| f64::from(bound) + 1.0).product();
        let inputs = (self.polys[0].term_count() + self.polys[1].term_count()) as f64;
        if cells > 64.0 && cells * self.degree as f64 > 2.0 * inputs || cells > 5000.0 {
            return self.sparse_image(field, random);
        }
        let extend = |monomials: Vec<Vec<u32>>, &bound: &u32| {
            monomials.iter().flat_map(|start| (0..=bound).map(move |e| [&start[..], &[e]].concat())).collect()
        };
        let support = vec![self.bounds.iter().fold(vec![Vec::new()], extend); self.degree + 1];
        Ok(self.image_on(field, &support, random)?.map(|residues| (support, residues)))
    }

    fn sparse_image(&self, field: &Field, random: &mut Random) -> Result<Option<(Support, Vec<u64>)>> {
        let (start, ratio) = (self.point(field, random), self.point(field, random));
        let first = self.progression(field, &start, &ratio)?;
        let mut progression = first.clone();
        let recurrences = loop {
            let count = progression.sums[0].len() * 9 / 8 + 4;
            if count as u64 > field.p.isqrt() || !self.extend(field, &mut progression, count)? {
                return Ok(None);
            }
            let recurrences = progression
                .sums
                .iter()
                .map(|sums| sparse::minimal_polynomial(field, sums))
                .collect::<Result<Vec<_>>>()?;
            if recurrences.iter().all(|recurrence| 2 * recurrence.len() <= progression.sums[0].len()) {
                break recurrences;
            }
        };
        let longest = recurrences.iter().map(Vec::len).max().unwrap_or(1) - 1;

        // Moving the start by powers of `base` multiplies each term by a power that spells its
        // exponents in a few variables, and a table of logarithms reads them off.
        let (groups, base) = (self.variable_groups(), field.random_nonzero(random));
        let moved = parallel::map_when(self.polys[0].term_count() > SHARED_FROM_TERMS, groups.len(), |group| {
            let mut factors = vec![field.one; start.len()];
            groups[group].iter().for_each(|&(variable, stride)| factors[variable] = field.pow(base, stride));
            let mut moved = first.clone();
            for (terms, poly) in moved.terms.iter_mut().zip(self.polys) {
                let factors = field.monomial_values(poly, &factors)?;
                terms.iter_mut().for_each(|term| term.1 = field.mul(term.1, factors[term.0[1] as usize]));
            }
            Ok(self.extend(field, &mut moved, longest)?.then_some(moved.sums))
        })?;
        let Some(moved) = moved.into_iter().collect::<Option<Vec<_>>>() else { return Ok(None) };
        let range = groups
            .iter()
            .flatten()
            .map(|&(variable, stride)| stride * (u64::from(self.bounds[variable]) + 1))
            .max()
            .unwrap_or(1);
        let logarithms: HashMap<u64, u64> = field.powers(base).zip(0..range).collect();

        let coefficients = parallel::map_small(recurrences.len(), |power| {
            let Some(nodes) = sparse::roots(field, recurrences[power].clone(), &mut Random::new(power as u64))? else {
                return Ok(None);
            };
            let sequences: Vec<Vec<u64>> =
                [&progression.sums].into_iter().chain(&moved).map(|sums| sums[power].clone()).collect();
            let solutions = sparse::coefficients(field, &nodes, &sequences)?;
            let term = |term: usize| {
                let (mut monomial, inverse) = (vec![0; start.len()], field.inverse(solutions[0][term]));
                for (group, moved) in groups.iter().zip(&solutions[1..]) {
                    let code = logarithms.get(&field.mul(moved[term], inverse))?;
                    group.iter().for_each(|&(variable, stride)| {
                        monomial[variable] = (code / stride % (u64::from(self.bounds[variable]) + 1)) as u32
                    });
                }
                let residue = field.mul(solutions[0][term], field.inverse(monomial_at(field, &monomial, &start)));
                Some((monomial, residue))
            };
            Ok((0..nodes.len()).map(term).collect::<Option<(Vec<_>, Vec<_>)>>())
        })?;
        Ok(coefficients
            .into_iter()
            .collect::<Option<(Support, Vec<Vec<u64>>)>>()
            .map(|(support, residues)| (support, residues.concat())))
    }

    /// The other variables in groups whose exponents fit one table, each variable with its stride there.
    fn variable_groups(&self) -> Vec<Vec<(usize, u64)>> {
        const TABLE_SIZE: u64 = 1 << 16;
        let (mut groups, mut stride): (Vec<Vec<_>>, u64) = (Vec::new(), TABLE_SIZE);
        for (variable, size) in
            self.bounds.iter().map(|&bound| u64::from(bound) + 1).enumerate().filter(|(_, size)| *size > 1)
        {
            if stride * size > TABLE_SIZE {
                groups.push(Vec::new());
                stride = 1;
            }
            groups.last_mut().into_iter().for_each(|group| group.push((variable, stride)));
            stride *= size;
        }
        groups
    }
}

fn monomial_at(field: &Field, exponents: &[u32], point: &[u64]) -> u64 {
    exponents
        .iter()
        .zip(point)
        .fold(field.one, |value, (&exponent, &base)| field.mul(value, field.pow(base, exponent.into())))
}
