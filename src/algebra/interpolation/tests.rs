use super::grid::Grid;
use super::sparse::{Vandermonde, recurrence};
use super::*;
use crate::algebra::Ring;
use crate::algebra::dense::{self, Dense};
use crate::algebra::numbers::fields::with_roomy_field;
use crate::algebra::random::Random;
use crate::algebra::testing::{for_each_case_in, for_each_field, prime_field, ring};

#[test]
fn a_grid_finds_a_product_from_its_values_even_if_some_points_are_refused() {
    let primes = [2, 7, 32003, (1 << 61) - 1, i128::MAX];
    let rings: Vec<Ring> =
        [1, 2, 4].into_iter().flat_map(|count| primes.map(|p| ring(prime_field(p), count))).collect();
    for_each_case_in(&rings, 60, |case| {
        let degree = [70, 12, 0, 2][case.ring.variable_count() - 1];
        let [f, g] = [0; 2].map(|_| case.poly_with(degree, degree, 30, 70));
        let (product, sum) = (f.mul(&g)?, &f + &g);
        let degrees = (0..).zip(f.degrees().into_iter().zip(g.degrees())).map(|(variable, (a, b))| (variable, a + b));
        let bounds = Bounds {
            axes: degrees.collect(),
            total_degree: (f.total_degree().max(0) + g.total_degree().max(0)) as u32,
        };
        let (elements, grid) = (30.0 * Grid::elements_needed(&bounds), Grid::new(&[&f, &g], None, bounds)?);
        with_roomy_field!(case.ring.modulus().unwrap(), elements, |field| {
            let function = |values: &[_]| {
                let is_refused = std::hash::BuildHasher::hash_one(&rustc_hash::FxBuildHasher, values) % 997 == 1;
                (!is_refused).then(|| vec![field.mul(values[0], values[1]), field.add(values[0], values[1])])
            };
            let found = grid.interpolate(field, 2, &function, &mut case.random)?.unwrap();
            for (found, expected) in found.iter().zip([&product, &sum]) {
                assert_eq!(grid.lifted(&case.ring, field, found)?, *expected);
            }
        });
        Ok(())
    });
}

fn check_power_sums<F: Field>(field: &F, random: &mut Random) {
    for count in [0, 1, 5, 60] {
        let nodes: std::collections::HashSet<_> = (0..count).map(|_| field.random_nonzero(random)).collect();
        let nodes: Dense<F> = nodes.into_iter().collect();
        let planted: Dense<F> = nodes.iter().map(|_| field.random_nonzero(random)).collect();
        let sum =
            |power: u64| field.dot(&planted, &nodes.iter().map(|&node| field.pow(node, power)).collect::<Vec<_>>());
        let sums: Dense<F> = (0..2 * nodes.len() as u64 + 3).map(sum).collect();
        for length in [sums.len() - 1, sums.len()] {
            assert_eq!(recurrence(field, &sums[..length]), Some(dense::with_roots(field, &nodes)));
        }
        assert_eq!(Vandermonde::new(field, &nodes).solve(&sums), planted);
    }
}

#[test]
fn power_sums_give_their_nodes_and_coefficients() {
    for_each_field!(check_power_sums);
}
