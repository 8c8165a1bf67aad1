//! Polynomials whose coefficients are built from plain ones: fractions in parameters, algebraic elements and residues.
//!
//! Such a polynomial is held as a quotient of two *flat* ones, which have the parameters or the generator as
//! further variables. It lists its own monomials too, so whatever needs only those and arithmetic works on it as it is.

use super::{Domain, Poly, Ring};
use crate::algebra::xgcd::xgcd;
use crate::algebra::{Error, Int, Obstacle, Result, budget, gcd, limits};
use std::borrow::Cow;
use std::sync::Arc;

impl Poly {
    /// The numerator and denominator, for built coefficients and any polynomial but zero.
    /// Only fractions in parameters have a denominator other than 1.
    pub fn flat_parts(&self) -> Option<&[Poly; 2]> {
        self.parts.as_deref()
    }

    /// The same for zero too.
    pub(in crate::algebra) fn flat(&self) -> Cow<'_, [Poly; 2]> {
        let ring = self.ring.spelling();
        self.flat_parts().map_or_else(|| Cow::Owned([Poly::zero(ring), Poly::one(ring)]), Cow::Borrowed)
    }

    /// The numerator and denominator of the printed quotient, in this ring.
    pub fn quotient_parts(&self) -> [Poly; 2] {
        match self.flat_parts() {
            Some(parts) => parts.clone().map(|part| Poly::whole(&self.ring, part)),
            None => [self.numerator(), self.denominator_poly()],
        }
    }

    /// A variable, a parameter or the generator, by its place in the ring's spelling.
    pub fn generator(ring: &Ring, symbol: usize) -> Poly {
        let flat = Poly::variable_power(ring.spelling(), symbol, 1);
        if ring.flat().is_some() { Poly::from_flat(ring, flat) } else { flat }
    }

    /// From parts that are in their canonical form already.
    fn from_parts(ring: &Ring, parts: [Poly; 2]) -> Poly {
        let (mut poly, count) = (Poly::zero(ring), ring.variable_count());
        for (exponents, _) in parts[0].terms() {
            budget::poll(count + 1);
            if !poly.exponents.ends_with(&exponents[..count]) {
                poly.exponents.extend_from_slice(&exponents[..count]);
                poly.coefficients.push(Int::ONE);
            }
        }
        Poly { parts: (!parts[0].is_zero()).then(|| Arc::new(parts)), ..poly }
    }

    /// From a flat polynomial that is reduced already.
    fn whole(ring: &Ring, flat: Poly) -> Poly {
        let one = Poly::one(flat.ring());
        Poly::from_parts(ring, [flat, one])
    }

    pub(in crate::algebra) fn from_flat(ring: &Ring, flat: Poly) -> Poly {
        let generator = ring.variable_count();
        let reduced = match (ring.relation(), ring.residues()) {
            (Some(relation), _) if flat.degree(generator) >= relation.degree(generator) => {
                budget::or_unwind(flat.remainder(relation, generator))
            }
            (_, Some(n)) => {
                let mut builder = Poly::builder(flat.ring());
                flat.terms().for_each(|(exponents, coefficient)| {
                    budget::poll(exponents.len() + 1);
                    builder.push(exponents, coefficient.clone().symmetric_modulo(n))
                });
                builder.finish()
            }
            _ => flat,
        };
        Poly::whole(ring, reduced)
    }

    /// The divisor is free of the ring's variables, and 1 unless there are parameters.
    pub(in crate::algebra) fn from_quotient(ring: &Ring, above: Poly, below: &Poly) -> Result<Poly> {
        if below.is_one() || above.is_zero() {
            return Ok(Poly::from_flat(ring, above));
        }
        Ok(Poly::from_parts(ring, gcd::lowest_terms(&above, below)?.into()))
    }

    /// From a polynomial in the ring's spelling, which may have fractions where that has not.
    pub fn from_spelling(ring: &Ring, poly: Poly) -> Result<Poly> {
        if *poly.ring() == *ring.spelling() {
            return Ok(Poly::from_flat(ring, poly));
        }
        Poly::from_flat(ring, poly.numerator()).over(&Poly::from_flat(ring, poly.denominator_poly()))
    }

    /// From terms with integer coefficients that a builder has gathered in a built ring.
    pub(super) fn promoted(self) -> Poly {
        let (ring, flat) = (&self.ring, self.ring.spelling());
        let (mut builder, mut exponents) = (Poly::builder(flat), vec![0; flat.variable_count()]);
        for (term, coefficient) in self.coefficients.iter().enumerate() {
            exponents[..ring.variable_count()].copy_from_slice(self.exponents(term));
            builder.push(&exponents, coefficient.clone());
        }
        let below = || Poly::from_flat(ring, Poly::integer(flat, self.denominator.clone()));
        let above = Poly::from_flat(ring, builder.finish());
        if self.denominator.is_one() { above } else { budget::or_unwind(above.over(&below())) }
    }

    /// The image under a map of flat polynomials that leaves the denominator as it is.
    pub(super) fn map_numerator(&self, ring: &Ring, map: impl FnOnce(&Poly) -> Poly) -> Poly {
        let ([above, below], count) = (&*self.flat(), ring.variable_count());
        let below = below.map_plain_exponents(ring.spelling(), |old, new| {
            new[count..].copy_from_slice(&old[self.ring.variable_count()..])
        });
        budget::or_unwind(Poly::from_quotient(ring, map(above), &below))
    }

    /// The flat numerator's coefficient of a term, which is a polynomial in the parameters or the generator.
    pub(in crate::algebra) fn flat_coefficient(&self, term: usize) -> Poly {
        let (above, monomial) = (&self.flat()[0], self.exponents(term));
        let (mut start, mut end, count) = (0, above.term_count(), monomial.len());
        while start < end {
            let middle = start.midpoint(end);
            (start, end) =
                if above.exponents(middle)[..count] > *monomial { (middle + 1, end) } else { (start, middle) };
        }
        let (mut builder, mut rest) = (Poly::builder(above.ring()), vec![0; above.ring().variable_count()]);
        for own in (start..above.term_count()).take_while(|&own| above.exponents(own)[..count] == *monomial) {
            rest[count..].copy_from_slice(&above.exponents(own)[count..]);
            builder.push_reduced(&rest, above.coefficients[own].clone());
        }
        builder.finish_over(&above.denominator)
    }

    pub(super) fn built_sum(&self, other: &Poly, subtract: bool) -> Poly {
        let ([a, b], [c, d]) = (&*self.flat(), &*other.flat());
        let combined = |a: &Poly, c: &Poly| if subtract { a - c } else { a + c };
        let sum = || {
            if b == d {
                return Poly::from_quotient(&self.ring, combined(a, c), b);
            }
            // Only the denominators' common factor can cancel (Henrici).
            let gcd::Split { gcd: common, cofactors: [b, d] } = gcd::with_cofactors(b, d)?;
            let (above, common) = gcd::lowest_terms(&combined(&a.mul(&d)?, &c.mul(&b)?), &common)?;
            Ok(Poly::from_parts(&self.ring, [above, common.mul(&b)?.mul(&d)?]))
        };
        budget::or_unwind(sum())
    }

    pub(super) fn built_product(&self, other: &Poly) -> Result<Poly> {
        let ([a, b], [c, d]) = (&*self.flat(), &*other.flat());
        if b.is_one() && d.is_one() || a.is_zero() || c.is_zero() {
            return Ok(Poly::from_flat(&self.ring, a.mul(c)?));
        }
        let ((a, d), (c, b)) = (gcd::lowest_terms(a, d)?, gcd::lowest_terms(c, b)?);
        Ok(Poly::from_parts(&self.ring, [a.mul(&c)?, b.mul(&d)?]))
    }

    /// Without denominators, the sum is reduced only once.
    pub(super) fn built_dot(ring: &Ring, pairs: &[[&Poly; 2]]) -> Result<Poly> {
        let flat: Option<Vec<(&Poly, &Poly)>> = pairs
            .iter()
            .map(|[a, b]| {
                a.flat_parts()
                    .zip(b.flat_parts())
                    .filter(|(a, b)| a[1].is_one() && b[1].is_one())
                    .map(|(a, b)| (&a[0], &b[0]))
            })
            .collect();
        match flat {
            Some(flat) => Ok(Poly::from_flat(ring, Poly::dot(ring.spelling(), flat)?)),
            None => Ok(Poly::sum(ring, &pairs.iter().map(|[a, b]| a.mul(b)).collect::<Result<Vec<_>>>()?)),
        }
    }

    pub(super) fn built_power(&self, exponent: &Int) -> Result<Poly> {
        if self.ring.has_parameters() {
            let [above, below] = &*self.flat();
            return Ok(Poly::from_parts(&self.ring, [above.pow(exponent.clone())?, below.pow(exponent.clone())?]));
        }
        limits::check_degree(self.total_degree() as f64 * exponent.log2().min(1000.0).exp2())?;
        (0..exponent.bits()).rev().try_fold(Poly::one(&self.ring), |power, bit| {
            let square = power.mul(&power)?;
            if exponent.bit(bit) { square.mul(self) } else { Ok(square) }
        })
    }

    /// Of a nonzero number.
    fn built_inverse(&self) -> Result<Poly> {
        let (ring, [above, below]) = (&self.ring, &*self.flat());
        if let Some(relation) = ring.relation() {
            let [_, inverse, _] = xgcd(above, relation, ring.variable_count())?;
            return Ok(Poly::from_flat(ring, inverse));
        }
        let Some((n, integer)) = ring.residues().zip(above.as_integer()) else {
            return Ok(Poly::from_parts(ring, [below.over(&above.unit())?, above.normalised()?]));
        };
        let inverse = integer
            .modulo(n)
            .inverse_modulo(n)
            .ok_or_else(|| Error::inexact(self, Obstacle::ZeroDivisor(integer.gcd(n))))?;
        Ok(Poly::integer(ring, inverse))
    }

    /// By a nonzero divisor. Among residues, a leading coefficient without an inverse is an error.
    pub(super) fn built_quotient(&self, divisor: &Poly) -> Result<Option<Poly>> {
        let Some(&variable) = divisor.variables().first() else { return self.mul(&divisor.built_inverse()?).map(Some) };
        if !self.ring.has_parameters() {
            return match self.div_rem(divisor, variable) {
                Err(Error::Inexact(inexact)) if !matches!(inexact.obstacle, Obstacle::ZeroDivisor(_)) => Ok(None),
                other => other.map(|(quotient, remainder)| remainder.is_zero().then_some(quotient)),
            };
        }
        // By Gauss's lemma, a divisor without a factor in the parameters alone divides the flat numerator.
        let ([a, b], [c, d], content) = (&*self.flat(), &*divisor.flat(), divisor.flat_content()?);
        let quotient = a.div_exact(&c.over(&content)?)?;
        quotient.map(|quotient| Poly::from_quotient(&self.ring, quotient.mul(d)?, &b.mul(&content)?)).transpose()
    }

    /// The gcd of the flat numerator's coefficients.
    pub(in crate::algebra) fn flat_content(&self) -> Result<Poly> {
        gcd::gcd_of_all(
            self.ring.spelling(),
            &Vec::from_iter((0..self.term_count()).map(|term| self.flat_coefficient(term))),
        )
    }

    /// By a variable or a parameter.
    pub(super) fn built_derivative(&self, symbol: usize) -> Result<Poly> {
        let [above, below] = &*self.flat();
        if below.degree(symbol) == 0 {
            return Poly::from_quotient(&self.ring, above.derivative(symbol), below);
        }
        Poly::from_quotient(
            &self.ring,
            &above.derivative(symbol).mul(below)? - &above.mul(&below.derivative(symbol))?,
            &below.mul(below)?,
        )
    }

    /// For variables and parameters.
    pub(super) fn built_substitution(&self, values: &[(usize, Poly)]) -> Result<Poly> {
        let (ring, count) = (&self.ring, self.ring.spelling().variable_count());
        // A value u/v goes into a polynomial that is homogeneous in its variable and a new one, which takes v.
        let fractions: Vec<&(usize, Poly)> = values.iter().filter(|value| !value.1.flat()[1].is_one()).collect();
        let wide = ring.spelling().with_names((0..count + fractions.len()).map(|_| ""));
        let widened = |poly: &Poly| poly.map_exponents(&wide, |old, new| new[..count].copy_from_slice(old));
        let numerators = values.iter().map(|(symbol, value)| (*symbol, widened(&value.flat()[0])));
        let images =
            Vec::from_iter(numerators.chain((count..).zip(fractions.iter().map(|value| widened(&value.1.flat()[1])))));
        let degree = |symbol: usize| self.flat().iter().map(|part| part.degree(symbol)).max().unwrap_or(0) as u32;
        let degrees: Vec<u32> = fractions.iter().map(|value| degree(value.0)).collect();
        let image = |part: &Poly| {
            let homogeneous = part.map_exponents(&wide, |old, new| {
                new[..count].copy_from_slice(old);
                (0..degrees.len()).for_each(|index| new[count + index] = degrees[index] - old[fractions[index].0]);
            });
            let flat = homogeneous
                .substitute(&images)?
                .map_exponents(ring.spelling(), |old, new| new.copy_from_slice(&old[..count]));
            Ok::<_, Error>(Poly::from_flat(ring, flat))
        };
        image(&self.flat()[0])?.divide(&image(&self.flat()[1])?)
    }

    /// The ring in which this polynomial's variables have become parameters, so that it has an inverse.
    pub fn ring_with_inverse(&self) -> Option<Ring> {
        let (ring, own) = (&self.ring, self.variables());
        (!own.is_empty() && ring.relation().is_none() && ring.residues().is_none()).then_some(())?;
        let names = |are_own: bool| {
            (0..ring.variable_count())
                .filter(|v| own.contains(v) == are_own)
                .map(|v| ring.names()[v].clone())
                .collect::<Vec<_>>()
        };
        let (domain, others) = (
            Domain::fractions(ring.spelling().domain(), [names(true), ring.generators().to_vec()].concat()),
            names(false),
        );
        Some(if others.is_empty() { Ring::of_numbers(domain) } else { Ring::new(domain, others) })
    }
}
