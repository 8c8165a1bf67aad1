use super::product::plain_sum;
use super::*;
use crate::algebra::random::Random;
use crate::algebra::testing::for_each_field;

fn random_poly<F: Field>(field: &F, random: &mut Random, length: usize) -> Dense<F> {
    (1..=length)
        .map(|count| if count == length { field.random_nonzero(random) } else { field.random(random) })
        .collect()
}

fn plain<F: Field>(field: &F, a: &[F::Element], b: &[F::Element]) -> Dense<F> {
    trimmed::<F>(plain_sum(field, &[a, b], &[(0, 1)]))
}

/// Long enough to cross every cut-off, as far as the plain algorithms are quick in the field.
fn longest<F: Field>(field: &F) -> usize {
    (1400.0 / field.cost().sqrt().max(0.6)) as usize
}

fn check_products_and_quotients<F: Field>(field: &F, random: &mut Random) {
    let long = longest(field);
    for (m, n) in [(0, 1), (1, 1), (7, 9), (40, 33), (65, 64), (long, 3), (3, long), (long / 2, long), (long, long / 5)]
    {
        let [a, b, rest] = [m, n, n - 1].map(|length| random_poly(field, random, length));
        let (mut dividend, mut negated) = (plain(field, &a, &b), Vec::new());
        assert_eq!(product(field, &a, &b), dividend);
        assert_eq!(field.convolve(&[&a, &b], &[&[(0, 1)]], None), [dividend.clone()]);
        let point = [field.random(random)];
        assert_eq!(
            values(field, &dividend, &point)[0],
            field.mul(values(field, &a, &point)[0], values(field, &b, &point)[0])
        );
        subtract(field, &mut negated, &rest);
        subtract(field, &mut dividend, &negated);
        assert_eq!(quotient(field, &dividend, &b), a);
        assert_eq!(div_rem(field, dividend, &b), (a.clone(), rest.clone()));
        if n > 1 {
            let mut square = product(field, &rest, &rest);
            reduce(field, &mut square, &b);
            assert_eq!(Modulus::new(field, &b).power(&rest, &2.into()), square);
        }
        let inner = random_poly(field, random, 3);
        let outer = &a[..m.min(100)];
        assert_eq!(
            values(field, &compose(field, outer, &inner), &point),
            values(field, outer, &values(field, &inner, &point))
        );
    }
}

/// A pair is built backwards from its last remainder, with quotients of any degree.
fn check_euclid<F: Field>(field: &F, random: &mut Random) {
    let lengths = [1, 2, 5, 30, 90, 250, 400, longest(field) * 3 / 2];
    for (case, length) in lengths.into_iter().filter(|&length| length <= 2 * longest(field)).enumerate() {
        let mut remainders = vec![Vec::new(), random_poly(field, random, [1, 1, length / 4 + 1][case % 3])];
        while remainders.len() < 3 || remainders[remainders.len() - 1].len() < length {
            let quotient_length =
                if random.below(8) == 0 { random.below(length as u64 / 8 + 3) as usize + 2 } else { 2 };
            let mut next =
                plain(field, &random_poly(field, random, quotient_length), &remainders[remainders.len() - 1]);
            subtract(
                field,
                &mut next,
                &scaled(field, remainders[remainders.len() - 2].clone(), field.neg(field.one())),
            );
            remainders.push(next);
        }
        remainders.reverse();
        let (a, b, last) = (&remainders[0], &remainders[1], remainders.len() - 2);
        let head = |poly: &Dense<F>| Head { degree: poly.len() - 1, leading: poly[poly.len() - 1] };
        assert!(heads(field, a.clone(), b.clone()).into_iter().eq(remainders[1..=last].iter().map(head)));
        assert_eq!(gcd(field, b.clone(), a.clone()), monic(field, remainders[last].clone()));
        for index in [1, last / 2 + 1, last].map(|index| index.min(last)) {
            let steps = Steps::down_to(field, a, b, remainders[index].len() - 1);
            assert_eq!(steps.apply(field, a, b)[..], remainders[index..index + 2]);
            let mut sum = plain(field, &steps.rows[0][0], a);
            subtract(field, &mut sum, &remainders[index]);
            assert_eq!(scaled(field, sum, field.neg(field.one())), plain(field, &steps.rows[0][1], b));
        }
        let mut expected = if remainders[last].len() == 1 { field.one() } else { F::ZERO };
        for three in remainders.windows(3) {
            let [n, m, next] = [0, 1, 2].map(|i| three[i].len().saturating_sub(1));
            expected = field.negated_if(n * m % 2 == 1, field.mul(expected, field.pow(three[1][m], (n - next) as u64)));
        }
        assert_eq!(resultant(field, a.clone(), b.clone()), expected);
        assert_eq!(resultant(field, b.clone(), a.clone()), field.negated_if(a.len() % 2 + b.len() % 2 == 0, expected));
    }
}

fn check_roots<F: Field>(field: &F, random: &mut Random) {
    for count in [0, 1, 2, 12] {
        let planted: std::collections::HashSet<_> = (0..count).map(|_| field.random(random)).collect();
        let poly = with_roots(field, &planted.iter().copied().collect::<Vec<_>>());
        let found = roots(field, poly.clone(), random).unwrap();
        assert!(found.len() == planted.len() && found.iter().all(|root| planted.contains(root)));
        assert_eq!(roots(field, product(field, &poly, &poly), random).is_some(), count == 0);
    }
}

#[test]
fn products_and_quotients_agree_with_the_plain_ones() {
    for_each_field!(check_products_and_quotients);
}

#[test]
fn the_half_gcd_takes_euclids_own_steps() {
    for_each_field!(check_euclid);
}

#[test]
fn planted_roots_are_found() {
    for_each_field!(check_roots);
}
