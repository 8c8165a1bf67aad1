//! The resultant of two coprime polynomials with parameters and its cofactors, by evaluation at points and primes.
//!
//! The cofactors' coefficients are minors of Sylvester's matrix, and so have the resultant's bounds. At
//! a point where the images keep their degrees and stay coprime, they are the resultant times the
//! cofactors of 1. The grid finds them at the other points.

use crate::algebra::dense::{self, Dense, Steps};
use crate::algebra::interpolation::grid::{self, Grid};
use crate::algebra::interpolation::integers::IntegerGrid;
use crate::algebra::numbers::fields::with_roomy_field;
use crate::algebra::numbers::remainders::Moduli;
use crate::algebra::numbers::{Field, primes};
use crate::algebra::random::Random;
use crate::algebra::{Poly, Result, Univariate, budget, limits, parallel, resultant};

pub struct Plan<'a> {
    pair: &'a [Univariate; 2],
    degrees: [usize; 2],
    sizes: IntegerGrid,
}

impl<'a> Plan<'a> {
    /// `None` without parameters, for a constant, and if the grid is too large to be worth trying.
    pub fn new(pair: &'a [Univariate; 2]) -> Option<Plan<'a>> {
        const MOST_VALUES: f64 = 3e7;
        let degrees = pair.each_ref().map(|input| input.degree() as usize);
        let sizes = (!degrees.contains(&0) && !pair.iter().all(Univariate::is_numeric))
            .then(|| resultant::grid(&pair[0], &pair[1]))?;
        let plan = Plan { pair, degrees, sizes };
        (plan.sizes.bounds.point_count() * (plan.results() * plan.prime_count()) as f64 <= MOST_VALUES).then_some(plan)
    }

    /// The resultant, then the coefficients of the first cofactor, then those of the second.
    fn results(&self) -> usize {
        1 + self.degrees[0] + self.degrees[1]
    }

    fn prime_count(&self) -> usize {
        if self.pair[0].ring().modulus().is_some() { 1 } else { primes::smooth_count_for(self.sizes.bits) }
    }

    pub fn work(&self) -> f64 {
        let product_cost = self.pair[0].ring().modulus().map_or(0.3, |p| grid::product_cost(p, &self.sizes.bounds));
        let at_point = (self.results() * self.results()) as f64 * product_cost + 200.0 * self.results() as f64;
        self.prime_count() as f64 * grid::cost(&self.sizes.bounds, self.results(), at_point, product_cost) / 2.0
    }

    fn at_point<F: Field>(&self, field: &F, values: &[F::Element]) -> Option<Dense<F>> {
        let (f, g) = values.split_at(self.degrees[0] + 1);
        if f.last() == Some(&F::ZERO) || g.last() == Some(&F::ZERO) {
            return None;
        }
        let resultant =
            Some(dense::resultant(field, f.to_vec(), g.to_vec())).filter(|&resultant| resultant != F::ZERO)?;
        let is_exchanged = f.len() < g.len();
        let [mut cofactors, _] =
            if is_exchanged { Steps::down_to(field, g, f, 0) } else { Steps::down_to(field, f, g, 0) }.rows;
        cofactors.rotate_left(is_exchanged.into());
        cofactors.iter_mut().zip([g, f]).for_each(|(cofactor, other)| cofactor.resize(other.len() - 1, F::ZERO));
        let constant = field.dot(&[cofactors[0][0], cofactors[1][0]], &[f[0], g[0]]);
        let mut results = [&[constant], &cofactors[0][..], &cofactors[1][..]].concat();
        field.scale(&mut results, field.mul(resultant, field.inverse(constant)));
        Some(results)
    }

    fn over<F: Field>(&self, grid: &Grid, field: &F, seed: u64) -> Result<Option<Vec<Dense<F>>>> {
        grid.interpolate(
            field,
            self.results(),
            &|values: &[F::Element]| self.at_point(field, values),
            &mut Random::new(seed),
        )
    }

    /// [h, a, b] with a·f + b·g = h, the resultant.
    pub fn identity(&self, f: &Poly, g: &Poly) -> Result<[Univariate; 3]> {
        let (ring, grid) = (f.ring(), Grid::new(&[f, g], Some(self.pair[0].variable()), self.sizes.bounds.clone())?);
        let mut results = match ring.modulus() {
            None => self.over_integers(&grid)?,
            Some(p) => {
                // A line through a bad point has to miss the others, which takes a field well above the degree.
                let (mut elements, mut seed) = (16.0 * (f64::from(self.sizes.bounds.total_degree) + 2.0), 0);
                loop {
                    let found = with_roomy_field!(p, elements, |field| {
                        self.over(&grid, field, seed)?.map(|found| {
                            found.iter().map(|result| grid.lifted(ring, field, result)).collect::<Result<Vec<_>>>()
                        })
                    });
                    if let Some(found) = found {
                        break found?;
                    }
                    (elements, seed) = (4.0 * elements, seed + 1);
                }
            }
        };
        let second = results.split_off(1 + self.degrees[1]);
        let first = results.split_off(1);
        Ok([results, first, second].map(|coefficients| self.pair[0].with_coefficients(coefficients)))
    }

    /// A prime that divides a leading coefficient or the resultant has only bad points, and is passed over.
    fn over_integers(&self, grid: &Grid) -> Result<Vec<Poly>> {
        limits::check_bits(self.sizes.bits)?;
        let (mut candidates, mut fields, mut images) = (primes::smooth(), Vec::new(), Vec::new());
        while fields.len() < self.prime_count() {
            let round: Vec<_> = candidates.by_ref().take(self.prime_count() - fields.len()).collect();
            let found = parallel::map_small(round.len(), |index| {
                budget::report("modular images", index, round.len());
                self.over(grid, &round[index], index as u64)
            })?;
            for (field, image) in round.into_iter().zip(found).filter_map(|(field, image)| Some((field, image?))) {
                fields.push(field);
                images.push(image);
            }
        }
        let moduli = Moduli::new(fields);
        parallel::map_small(self.results(), |result| {
            let coefficient = |point: usize| moduli.integer(|prime| images[prime][result][point]);
            Ok(grid.with_coefficients(self.pair[0].ring(), (0..images[0][result].len()).map(coefficient)))
        })
    }
}

#[test]
fn interpolated_cofactors_are_those_of_the_sequence() {
    use crate::algebra::testing::{for_each_case_in, prime_field, ring};
    use crate::algebra::{Domain, gcd};
    let domains = [Domain::Integers, prime_field(2), prime_field(32003), prime_field(i128::MAX)];
    let rings: Vec<_> =
        [2, 3].into_iter().flat_map(|count| domains.clone().map(|domain| ring(domain, count))).collect();
    let mut planned = 0;
    for_each_case_in(&rings, 160, |case| {
        let [f, g] = gcd::with_cofactors(&case.unlucky_poly(3, 4), &case.nonzero(3, 4))?.cofactors;
        let pair = [Univariate::new(&f, 0)?, Univariate::new(&g, 0)?];
        if let Some(plan) = (!f.is_zero()).then(|| Plan::new(&pair)).flatten() {
            let normal = |identity| {
                let identity = super::without_common_factor(identity)?;
                identity.iter().map(|part| part.over(&identity[0].unit())).collect::<Result<Vec<_>>>()
            };
            assert_eq!(normal(plan.identity(&f, &g)?)?, normal(super::classical(pair[0].clone(), pair[1].clone())?)?);
            planned += 1;
        }
        Ok(())
    });
    assert!(planned > 80);
}
