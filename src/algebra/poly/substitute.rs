//! Derivatives and substitution.

use super::Poly;
use crate::algebra::numbers::Field;
use crate::algebra::numbers::fields::with_prime_field;
use crate::algebra::{Int, Result, budget, dense, limits};
use smallvec::SmallVec;
use std::collections::BTreeMap;

/// Longer powers of a number are not tabulated, since joining halves needs few of them.
const TABULATED_UP_TO_BITS: u64 = 2000;

impl Poly {
    pub fn derivative(&self, variable: usize) -> Poly {
        if self.parts.is_some() {
            return budget::or_unwind(self.built_derivative(variable));
        }
        let mut builder = Poly::builder(&self.ring).with_room(self.term_count());
        let mut lowered = vec![0; self.ring.variable_count()];
        for (exponents, coefficient) in self.terms().filter(|(exponents, _)| exponents[variable] > 0) {
            lowered.copy_from_slice(exponents);
            lowered[variable] -= 1;
            builder.push(&lowered, coefficient * &Int::from(exponents[variable]));
        }
        builder.finish_over(&self.denominator)
    }

    /// The nonzero coefficients with respect to a variable, by rising power.
    pub fn split(&self, variable: usize) -> Vec<(u32, Poly)> {
        if let Some([above, _]) = self.flat_parts() {
            return above
                .split(variable)
                .into_iter()
                .map(|(power, part)| (power, self.map_numerator(&self.ring, |_| part)))
                .collect();
        }
        let mut builders = BTreeMap::new();
        let mut rest = vec![0; self.ring.variable_count()];
        for (exponents, coefficient) in self.terms() {
            rest.copy_from_slice(exponents);
            let power = std::mem::take(&mut rest[variable]);
            builders.entry(power).or_insert_with(|| Poly::builder(&self.ring)).push_reduced(&rest, coefficient.clone());
        }
        builders.into_iter().map(|(power, builder)| (power, builder.finish_over(&self.denominator))).collect()
    }

    /// Replaces distinct variables by values, all at once.
    pub fn substitute(&self, values: &[(usize, Poly)]) -> Result<Poly> {
        if self.ring.flat().is_some() {
            return self.built_substitution(values);
        }
        let degrees = self.degrees();
        let values: Vec<Value> =
            values.iter().map(|(variable, value)| (*variable, value)).filter(|value| degrees[value.0] > 0).collect();
        self.substituted(&values)
    }

    fn substituted(&self, values: &[Value]) -> Result<Poly> {
        if values.is_empty() || self.is_number() {
            return Ok(self.clone());
        }
        let (ring, degrees) = (&self.ring, self.degrees());
        let is_tabulated = |&(variable, value): &Value| {
            let (degree, bits) =
                (u64::from(degrees[variable]), if ring.modulus().is_some() { 0 } else { value.bits().max(1) - 1 });
            value.term_count() <= 1
                && degree * bits <= TABULATED_UP_TO_BITS
                && degree <= 16 * self.term_count() as u64 + 64
        };
        let Some(position) = values.iter().position(|value| !is_tabulated(value)) else { return self.by_terms(values) };
        let (variable, value) = values[position];
        if self.is_only_in(variable) {
            let inner = value.variables().first().copied().unwrap_or(variable);
            let is_dense = value.term_count() > 1
                && value.is_only_in(inner)
                && degrees[variable] as usize <= 16 * self.term_count();
            match ring.modulus() {
                None if value.is_number() => return self.at_number(variable, value),
                Some(p) if is_dense => {
                    limits::check_degree(f64::from(degrees[variable]) * value.degree(inner) as f64)?;
                    return with_prime_field!(p, |field| {
                        let composed =
                            dense::compose(field, &self.image(field, variable)?, &value.image(field, inner)?);
                        Ok(Poly::from_image(ring, field, inner, &composed))
                    });
                }
                _ => {}
            }
        }
        let (others, whole) =
            ([&values[..position], &values[position + 1..]].concat(), Poly { denominator: Int::ONE, ..self.clone() });
        let parts = whole.split(variable).into_iter().map(|(power, part)| Ok((power, part.substituted(&others)?)));
        join(parts.collect::<Result<_>>()?, value)?.mul(&Poly::fraction(ring, Int::ONE, &self.denominator))
    }

    /// For values of at most one term, each of which takes a term to a term.
    fn by_terms(&self, values: &[Value]) -> Result<Poly> {
        let degrees = self.degrees();
        let number = |value: &Poly| value.coefficients.first().cloned().unwrap_or(Int::ZERO);
        if let Some(p) = self.ring.modulus() {
            return with_prime_field!(p, |field| {
                let table = |&(variable, value): &Value| {
                    field.powers(field.reduce(&number(value))).take(degrees[variable] as usize + 1).collect()
                };
                let tables: Vec<Vec<_>> = values.iter().map(table).collect();
                let terms = self.moved_terms(values, |exponents, coefficient| {
                    let factors = values.iter().zip(&tables).map(|(value, table)| table[exponents[value.0] as usize]);
                    field
                        .lift(factors.fold(field.reduce(coefficient), |product, factor| field.mul(product, factor)))
                        .unwrap_or(Int::ZERO)
                })?;
                Ok(Poly::from_terms(&self.ring, terms, &Int::ONE))
            });
        }
        // For a value u/v and a degree d, the table holds u^e·v^(d - e).
        let (mut tables, mut denominator) = (Vec::new(), self.denominator.clone());
        for &(variable, value) in values {
            let (above, highest) = (number(value), value.denominator.pow(degrees[variable].into()));
            let next = |power: &Int| Some(&power.over(&value.denominator) * &above);
            tables.push(
                std::iter::successors(Some(highest.clone()), next)
                    .take(degrees[variable] as usize + 1)
                    .collect::<Vec<Int>>(),
            );
            denominator = &denominator * &highest;
        }
        let terms = self.moved_terms(values, |exponents, coefficient| {
            let factors = values.iter().zip(&tables).map(|(value, table)| &table[exponents[value.0] as usize]);
            coefficient * &factors.fold(Int::ONE, |product, factor| &product * factor)
        })?;
        Ok(Poly::from_terms(&self.ring, terms, &denominator))
    }

    /// Each term's new monomial, with the coefficient that a function gives. Neighbours that meet are added.
    fn moved_terms(
        &self,
        values: &[Value],
        new_coefficient: impl Fn(&[u32], &Int) -> Int,
    ) -> Result<Vec<(Exponents, Int)>> {
        let moving: Vec<&Value> = values.iter().filter(|value| !value.1.is_number()).collect();
        let mut terms: Vec<(Exponents, Int)> = Vec::new();
        for (exponents, coefficient) in self.terms() {
            budget::spend(8 * values.len() + coefficient.words() + 20)?;
            let mut moved = Exponents::from_slice(exponents);
            values.iter().for_each(|value| moved[value.0] = 0);
            for (variable, value) in &moving {
                for (moved, &step) in moved.iter_mut().zip(value.exponents(0)) {
                    limits::check_degree(f64::from(*moved) + f64::from(step) * f64::from(exponents[*variable]))?;
                    *moved += step * exponents[*variable];
                }
            }
            let coefficient = new_coefficient(exponents, coefficient);
            match terms.last_mut() {
                Some((last, sum)) if *last == moved => *sum += &coefficient,
                _ => terms.push((moved, coefficient)),
            }
        }
        Ok(terms)
    }

    /// The value of a polynomial in one variable over ZZ or QQ.
    fn at_number(&self, variable: usize, number: &Poly) -> Result<Poly> {
        let (above, below) = (number.as_numerator().unwrap_or(&Int::ZERO), &number.denominator);
        let degree = self.degree(variable) as u64;
        limits::check_bits(degree as f64 * above.log2().max(below.log2()))?;
        let mut powers = BTreeMap::new();
        let parts =
            self.terms().rev().map(|(exponents, coefficient)| (exponents[variable], coefficient.clone())).collect();
        let (lowest, sum) = by_halves(parts, |low, rise, high, shift| {
            let mut power = |is_above: bool, exponent: u32, factor: &Int| {
                let base = if is_above { above } else { below };
                factor.checked_mul(powers.entry((is_above, exponent)).or_insert_with(|| base.pow(exponent.into())))
            };
            Ok(&power(false, rise, &low)? + &power(true, shift, &high)?)
        })?
        .unwrap_or((0, Int::ZERO));
        Ok(Poly::fraction(&self.ring, &sum * &above.pow(lowest.into()), &(&below.pow(degree) * &self.denominator)))
    }
}

type Value<'a> = (usize, &'a Poly);
type Exponents = SmallVec<[u32; 8]>;

/// Σ part·value^power, for parts by rising power.
fn join(parts: Vec<(u32, Poly)>, value: &Poly) -> Result<Poly> {
    let (ring, degree) = (&value.ring, parts.last().map_or(0, |part| part.0));
    if value.term_count() <= 1 {
        let images = parts.iter().map(|(power, part)| part.mul(&value.pow(*power)?));
        return Ok(Poly::sum(ring, &images.collect::<Result<Vec<_>>>()?));
    }
    // The denominators stay outside, to spare every step a gcd.
    let common = parts.iter().fold(Int::ONE, |lcm, part| lcm.lcm(&part.1.denominator));
    let parts =
        parts.into_iter().map(|(power, part)| Ok((power, if common.is_one() { part } else { part.scaled(&common)? })));
    let parts: Vec<(u32, Poly)> = parts.collect::<Result<_>>()?;
    let bases = [Poly::integer(ring, value.denominator.clone()), Poly { denominator: Int::ONE, ..value.clone() }];
    let mut powers = BTreeMap::new();
    let mut combine = |low: Poly, rise: u32, high: Poly, shift: u32| {
        for key in [(0, rise), (1, shift)] {
            if let std::collections::btree_map::Entry::Vacant(entry) = powers.entry(key) {
                entry.insert(bases[key.0].pow(key.1)?);
            }
        }
        Poly::dot(ring, [(&low, &powers[&(0, rise)]), (&high, &powers[&(1, shift)])])
    };
    // Halves suit long dense products. In several variables, Horner's rule has the cheaper ones.
    let joined = if value.variables().len() == 1 {
        by_halves(parts, combine)?
    } else {
        parts.into_iter().rev().try_fold(None, |sum, (power, part)| {
            let Some((above, sum)) = sum else { return Ok(Some((power, part))) };
            combine(part, degree - power, sum, above - power).map(|sum| Some((power, sum)))
        })?
    };
    let (lowest, sum) = joined.unwrap_or_else(|| (0, Poly::zero(ring)));
    limits::check_bits(f64::from(degree) * value.denominator.log2())?;
    sum.mul(&bases[1].pow(lowest)?)?.mul(&Poly::fraction(
        ring,
        Int::ONE,
        &(&common * &value.denominator.pow(degree.into())),
    ))
}

/// The lowest power l of some parts, and Σ part·u^(power - l)·v^(h - power) for the highest power h.
/// Neighbours are joined round by round, as `combine(low, rise, high, shift)` = low·v^rise + high·u^shift.
fn by_halves<T>(
    parts: Vec<(u32, T)>,
    mut combine: impl FnMut(T, u32, T, u32) -> Result<T>,
) -> Result<Option<(u32, T)>> {
    let mut runs: Vec<([u32; 2], T)> = parts.into_iter().map(|(power, part)| ([power; 2], part)).collect();
    while runs.len() > 1 {
        let mut old = std::mem::take(&mut runs).into_iter();
        while let Some((first, low)) = old.next() {
            runs.push(match old.next() {
                Some((second, high)) => {
                    ([first[0], second[1]], combine(low, second[1] - first[1], high, second[0] - first[0])?)
                }
                None => (first, low),
            });
        }
    }
    Ok(runs.pop().map(|(powers, sum)| (powers[0], sum)))
}
