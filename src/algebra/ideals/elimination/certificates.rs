//! What decides whether a candidate is a member of the ideal I, and whether it generates all members
//! that are free of the main variables. I has m + 1 generators, for m main variables that come first.

use crate::algebra::groebner::{self, Order, Proof, Quotient, Series};
use crate::algebra::interpolation::Powers;
use crate::algebra::numbers::{Field, WordField, primes};
use crate::algebra::random::Random;
use crate::algebra::{Int, Poly, Result, Ring, dense, parallel};

/// The solutions modulo a prime with all kept variables but one at random values.
pub struct Slice {
    field: WordField,
    variable: usize,
    point: Vec<u64>,
    /// That of the free variable. Every member that is free of the main variables has at least its
    /// degree there, whatever the prime and point: a finite slice of m + 1 equations in m + 1 unknowns
    /// is flat, so powers that are independent on it are independent in general.
    minimal_polynomial: Vec<u64>,
}

/// The generators, with an equation for each value that is fixed.
fn with_equations(generators: &[Poly], equations: impl Iterator<Item = Poly>) -> Vec<Poly> {
    equations.chain(generators.iter().cloned()).collect()
}

impl Slice {
    /// One for each kept variable; `None` if one of them is not finite.
    pub fn all(ring: &Ring, generators: &[Poly], main_count: usize) -> Result<Option<Vec<Slice>>> {
        let seed = Random::for_input(generators).word();
        let slices = parallel::map_small(ring.variable_count() - main_count, |index| {
            let (variable, mut random) = (main_count + index, Random::new(seed ^ index as u64));
            let field = primes::Drawn::new(Random::new(random.word())).draw();
            let point: Vec<u64> = (0..ring.variable_count()).map(|_| field.random_nonzero(&mut random)).collect();
            let fixed = (main_count..ring.variable_count()).filter(|&other| other != variable);
            let equations =
                fixed.map(|other| &Poly::variable_power(ring, other, 1) - &Poly::integer(ring, point[other]));
            let mut quotient = Quotient::new(field, ring, &with_equations(generators, equations))?;
            if quotient.dimension()?.is_none() {
                return Ok(None);
            }
            let one = quotient.one()?;
            Ok(Some(Slice {
                field,
                variable,
                point,
                minimal_polynomial: quotient.minimal_polynomial(&Poly::variable_power(ring, variable, 1), one)?,
            }))
        })?;
        Ok(slices.into_iter().collect())
    }

    /// A member with this degree in every slice's variable generates all the others.
    pub fn degree(&self) -> (usize, i64) {
        (self.variable, self.minimal_polynomial.len() as i64 - 1)
    }

    /// Whether a product of powers vanishes on the slice, as every member does.
    pub fn admits(&self, factors: &[(Poly, u64)]) -> Result<bool> {
        let (field, mut product) = (&self.field, vec![1]);
        dense::reduce(field, &mut product, &self.minimal_polynomial);
        for (factor, exponent) in factors.iter().filter(|factor| factor.1 > 0) {
            let mut point = self.point.clone();
            point[self.variable] = 1;
            let mut image = vec![0; factor.degree(self.variable) as usize + 1];
            for ((exponents, _), value) in
                factor.terms().zip(Powers::new(field, &point, &factor.degrees(), factor.term_count()).of_terms(factor))
            {
                let entry = &mut image[exponents[self.variable] as usize];
                *entry = field.add(*entry, value);
            }
            for _ in 0..*exponent {
                product = dense::product(field, &product, &image);
                dense::reduce(field, &mut product, &self.minimal_polynomial);
            }
        }
        Ok(product.is_empty())
    }
}

/// The solutions modulo a prime on random hyperplanes, as many as make them finite.
pub struct Section {
    quotient: Quotient,
    length: usize,
    /// A random linear form, which takes distinct values at distinct solutions.
    separator: Poly,
}

impl Section {
    /// `None` if it is not finite. If it is, I is a complete intersection, and so has no embedded component.
    pub fn new(ring: &Ring, generators: &[Poly]) -> Result<Option<Section>> {
        let mut random = Random::for_input(generators);
        let field = primes::Drawn::new(Random::new(random.word())).draw();
        let mut linear_form = || {
            let monomials = (0..=ring.variable_count())
                .map(|one| (0..ring.variable_count()).map(|variable| u32::from(variable == one)).collect::<Vec<_>>());
            Poly::from_terms(
                ring,
                monomials.map(|monomial| (monomial, Int::from(field.random_nonzero(&mut random)))).collect(),
                &Int::ONE,
            )
        };
        let separator = linear_form();
        let hyperplanes = std::iter::repeat_with(linear_form).take(ring.variable_count() - generators.len());
        let quotient = Quotient::new(field, ring, &with_equations(generators, hyperplanes))?;
        Ok(quotient.dimension()?.map(|length| Section { quotient, length, separator }))
    }

    /// Every member vanishes here, and a polynomial that vanishes here is almost surely a member.
    pub fn admits(&mut self, candidate: &Poly) -> Result<bool> {
        let one = self.quotient.one()?;
        Ok(self.quotient.times(candidate, &one)?.iter().all(|&value| value == 0))
    }

    /// Proves h a member without a normal form, from a known member h^k·cofactor.
    ///
    /// If the section has as many solutions as I's exact degree, all simple, they lift to all the
    /// solutions of a generic section, and I is radical. If the cofactor is nonzero at each of them,
    /// it vanishes on no component. So h vanishes on every one.
    fn has_unit(&mut self, cofactor: &Poly, basis: &[Poly], codimension: usize) -> Result<bool> {
        let leading: Vec<Vec<u32>> =
            basis.iter().map(|element| Order::Grevlex.leading_monomial(element).to_vec()).collect();
        if Series::of(&leading)?.codimension_and_degree() != Some((codimension, self.length.into())) {
            return Ok(false);
        }
        // A vector that generates the whole quotient is a unit, and the separator's minimal polynomial describes it.
        let (field, one) = (self.quotient.field, self.quotient.one()?);
        let value = self.quotient.times(cofactor, &one)?;
        let minimal = self.quotient.minimal_polynomial(&self.separator, value)?;
        let derivative = dense::derivative(&field, &minimal);
        Ok(minimal.len() == self.length + 1 && dense::gcd(&field, minimal, derivative).len() == 1)
    }
}

/// Proves a candidate a member, or finds that it is none. Some power of it times `cofactor` is one.
pub fn prove_member(
    candidate: &Poly,
    cofactor: &Poly,
    generators: &[Poly],
    section: &mut Section,
) -> Result<Option<Proof>> {
    let basis = groebner::grevlex(candidate.ring(), generators)?;
    if section.has_unit(cofactor, &basis, generators.len())? {
        return Ok(Some(Proof::UnitCofactor));
    }
    Ok(groebner::contains(&basis, candidate)?.then_some(Proof::NormalForm))
}
