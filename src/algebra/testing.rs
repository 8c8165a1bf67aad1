//! Seeded random cases, and definitions that share nothing with the algorithms under test.

use super::random::Random;
use super::{Domain, Int, Poly, Result, Ring, Univariate};

pub struct Case {
    pub ring: Ring,
    pub random: Random,
}

pub fn ring(domain: Domain, variables: usize) -> Ring {
    Ring::new(domain, ["x", "a", "b", "c", "d", "e", "f", "g"].into_iter().take(variables))
}

pub fn prime_field(p: i128) -> Domain {
    Domain::PrimeField(p.into())
}

/// Runs a check once a seed, going round every kind of ring.
pub fn for_each_case(count: u64, check: impl FnMut(&mut Case) -> Result<()>) {
    let rings = [
        ring(Domain::Integers, 1),
        ring(Domain::Integers, 2),
        ring(Domain::Rationals, 1),
        ring(prime_field(2), 1),
        ring(Domain::Integers, 1),
        ring(prime_field(7), 2),
        ring(Domain::Rationals, 2),
        ring(prime_field(1_073_738_843), 1),
        ring(Domain::Integers, 3),
        ring(prime_field(i128::MAX), 1),
    ];
    for_each_case_in(&rings, count, check);
}

pub fn for_each_case_in(rings: &[Ring], count: u64, mut check: impl FnMut(&mut Case) -> Result<()>) {
    for (seed, ring) in (0..count).zip(rings.iter().cycle()) {
        // Shown only if the test fails, where the last line names the case.
        println!("seed {seed} in {ring:?}");
        check(&mut Case { ring: ring.clone(), random: Random::new(seed) }).unwrap();
    }
}

impl Case {
    pub fn below(&mut self, bound: usize) -> usize {
        self.random.below(bound as u64) as usize
    }

    /// Up to `terms` small terms, so that gaps, zeros and abnormal sequences are common.
    pub fn poly(&mut self, degree: usize, terms: usize) -> Poly {
        self.poly_with(degree, 1, terms, 3)
    }

    pub fn poly_with(&mut self, degree: usize, parameter_degree: usize, terms: usize, bits: u64) -> Poly {
        let terms = (0..terms).map(|_| {
            let bound = |variable| if variable == 0 { degree } else { parameter_degree };
            let exponents = (0..self.ring.variable_count()).map(|variable| self.below(bound(variable) + 1) as u32);
            (exponents.collect::<Vec<u32>>(), self.random.integer(bits))
        });
        let terms = terms.collect();
        let denominator = if *self.ring.domain() == Domain::Rationals { self.below(4) + 1 } else { 1 };
        Poly::from_terms(&self.ring, terms, &Int::from(denominator))
    }

    /// Terms that vanish at the first primes and points that the modular algorithms use.
    pub fn unlucky_poly(&mut self, degree: usize, terms: usize) -> Poly {
        let mut primes: Vec<Int> = super::numbers::primes::small(18).unwrap().into_iter().map(Int::from).collect();
        primes.push(primes.iter().fold(Int::ONE, |product, prime| &product * prime));
        primes.extend(super::numbers::primes::smooth().take(2).flat_map(|field| vec![Int::from(field.p); 6]));
        let terms: Vec<Poly> = (0..terms)
            .map(|_| {
                let (term, last) = (self.poly(degree, 1), self.ring.variable_count() - 1);
                let node = self.below(3);
                let root = &Poly::variable_power(&self.ring, last, 1) - &Poly::integer(&self.ring, node);
                match self.below(4) {
                    0 => term.scaled(&primes[self.below(primes.len())]).unwrap(),
                    1 if last > 0 => term.mul(&root).unwrap(),
                    _ => term,
                }
            })
            .collect();
        Poly::sum(&self.ring, &terms)
    }

    /// Two polynomials over ZZ or GF(p), of falling positive degree, that are abnormal, unbalanced or
    /// share a factor as often as not, and behave differently modulo the primes in use.
    pub fn unlucky_pair(&mut self, degree: usize) -> Result<[Univariate; 2]> {
        loop {
            let common = if self.below(3) == 0 { self.nonzero(2, 2) } else { Poly::one(&self.ring) };
            let g = self.unlucky_poly(degree, 5);
            let f = if self.below(2) == 0 {
                self.unlucky_poly(2 * degree, 5)
            } else {
                &g.mul(&self.poly(2, 2))? + &self.unlucky_poly(degree, 3)
            };
            let mut pair =
                [Univariate::new(&f.mul(&common)?.numerator(), 0)?, Univariate::new(&g.mul(&common)?.numerator(), 0)?];
            pair.sort_by_key(|poly| -poly.degree());
            if pair[1].degree() > 0 {
                return Ok(pair);
            }
        }
    }

    pub fn nonzero(&mut self, degree: usize, terms: usize) -> Poly {
        std::iter::repeat_with(|| self.poly(degree, terms)).find(|poly| !poly.is_zero()).unwrap()
    }

    /// Two nonzero polynomials in the first variable, with a common factor one time in four.
    pub fn pair(&mut self, degree: usize) -> Result<(Univariate, Univariate)> {
        let common = if self.below(4) == 0 { self.nonzero(2, 2) } else { Poly::one(&self.ring) };
        let mut next = || Univariate::new(&self.nonzero(degree, 4).mul(&common)?, 0);
        Ok((next()?, next()?))
    }
}

/// Bird's algorithm, which neither divides nor pivots.
pub fn division_free_determinant(ring: &Ring, rows: &[Vec<Poly>]) -> Result<Poly> {
    let order = rows.len();
    let mut current = rows.to_vec();
    for _ in 1..order {
        let mut trace = Poly::zero(ring);
        for i in (0..order).rev() {
            let diagonal = std::mem::replace(&mut current[i][i], -&trace);
            trace = &trace + &diagonal;
            let entry = |j: usize| Poly::dot(ring, (i..order).map(|k| (&current[i][k], &rows[k][j])));
            current[i] = (0..order).map(entry).collect::<Result<_>>()?;
        }
    }
    Ok(current.first().map_or(Poly::one(ring), |row| row[0].clone().negated_if(order.is_multiple_of(2))))
}

/// S_j as the determinant that defines it.
pub fn subresultant_by_definition(f: &Univariate, g: &Univariate, j: i64) -> Result<Poly> {
    let (n, m) = (f.degree(), g.degree());
    let mut rows = Vec::new();
    for (poly, count) in [(f, m - j), (g, n - j)] {
        for shift in (0..count).rev() {
            let mut row: Vec<Poly> = (j + 1..n + m - j).rev().map(|k| poly.coefficient(k - shift).clone()).collect();
            row.push(poly.to_poly().mul(&Poly::variable_power(f.ring(), f.variable(), shift as u32))?);
            rows.push(row);
        }
    }
    division_free_determinant(f.ring(), &rows)
}

/// Gaussian elimination over the field of fractions, for a matrix whose columns after the first
/// hold numbers. Any other matrix goes to Bird's algorithm.
pub fn determinant_by_fractions(ring: &Ring, rows: Vec<Vec<Poly>>) -> Result<Poly> {
    if rows.is_empty() || rows.iter().any(|row| !row[1..].iter().all(Poly::is_number)) {
        return division_free_determinant(ring, &rows);
    }
    let mut rows: Vec<Vec<Poly>> =
        rows.into_iter().map(|row| row.into_iter().map(Poly::over_field).collect()).collect();
    let mut determinant = Poly::one(&ring.over_field());
    for column in (1..rows.len()).rev() {
        let Some(pivot) = rows.iter().position(|row| !row[column].is_zero()) else { return Ok(Poly::zero(ring)) };
        let pivot_row = rows.remove(pivot);
        determinant = determinant.mul(&pivot_row[column])?.negated_if((pivot + column) % 2 == 1);
        for row in rows.iter_mut().filter(|row| !row[column].is_zero()) {
            let factor = row[column].over(&pivot_row[column])?;
            for (entry, above) in row.iter_mut().zip(&pivot_row).take(column).filter(|(_, above)| !above.is_zero()) {
                *entry = &*entry - &factor.mul(above)?;
            }
        }
    }
    Ok(determinant.mul(&rows[0][0])?.into_ring(ring).unwrap())
}

/// A polynomial from its text.
pub fn parse(ring: &Ring, text: &str) -> Poly {
    use crate::eval::{Evaluator, Scope};
    let parsed = crate::syntax::Parser::new(text).parse();
    let (statement, scope) = (&parsed.items[0].statement, Scope::declared(ring.clone()));
    let value =
        Evaluator::new(statement, scope.clone(), &vec![None; statement.names.len()]).value(statement.value).unwrap();
    scope.poly(&value, ring).unwrap()
}

/// Runs a check, generic over a field, in one field of each kind and at each end of a kind's range.
macro_rules! for_each_field {
    ($check:ident) => {{
        use $crate::algebra::numbers::fields::with_roomy_field;
        let mut random = $crate::algebra::random::Random::new(1);
        for (p, elements) in $crate::algebra::testing::field_sizes() {
            println!("GF({p}) with {elements} elements");
            with_roomy_field!(&p, elements, |field| $check(field, &mut random));
        }
    }};
}
pub(in crate::algebra) use for_each_field;

/// Characteristics, each with the least number of elements.
pub fn field_sizes() -> Vec<(Int, f64)> {
    let below = |bits: u64, distance: i32| (&(&Int::ONE << bits) - &distance.into(), 0.0);
    let small = [(2, 0.0), (7, 0.0), (32003, 0.0), (2, 200.0), (3, 5000.0), (32003, 1e6), (3, 1e7)];
    let smooth = super::numbers::primes::smooth().map(|field| (field.p.into(), 0.0)).take(1);
    let large = [below(31, 1), below(61, 1), below(64, 59), below(127, 1), below(128, 159), below(255, 19)];
    small.into_iter().map(|(p, elements)| (Int::from(p), elements)).chain(smooth).chain(large).collect()
}
