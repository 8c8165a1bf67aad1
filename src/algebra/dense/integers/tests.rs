use super::product::{by_transform, plain_product};
use super::*;
use crate::algebra::numbers::primes;
use crate::algebra::random::Random;

fn random_list(random: &mut Random, length: usize, bits: u64) -> Vec<Int> {
    // Coefficients at the top of their range are those that would overflow.
    let (largest, kind) = (&(&Int::ONE << bits) - &Int::ONE, random.below(4));
    let mut list: Vec<Int> = (0..length)
        .map(|_| if kind < 2 { largest.clone().negated_if(kind == 0) } else { random.integer(bits) })
        .collect();
    if list[length - 1].is_zero() {
        list[length - 1] = Int::ONE;
    }
    list
}

#[test]
fn products_by_transform_equal_the_plain_ones() {
    let mut random = Random::new(1);
    let sizes = [1, 20, 24, 45, 62, 63, 64, 126, 127, 128, 700];
    for (m, n) in sizes.into_iter().flat_map(|m| sizes.map(|n| (m, n))) {
        let [a, b] = [m, n].map(|bits| {
            let length = random.below(90) as usize + 1;
            random_list(&mut random, length, bits)
        });
        assert_eq!(by_transform(&a, &b, [bits(&a), bits(&b)]), plain_product(&a, &b, 1));
        assert_eq!(by_transform(&a, &a, [bits(&a); 2]), plain_product(&a, &a, 1));
    }
}

#[test]
fn divisions_find_the_planted_quotient_or_the_coefficient_that_fails() {
    let mut random = Random::new(2);
    for case in 0..120 {
        let (m, n) = ([1, 5, 23, 26, 110, 200][case % 6], [1, 2, 24, 25, 130][case / 6 % 5]);
        let (quotient, divisor) =
            (random_list(&mut random, m, [5, 100, 500][case / 30 % 3]), random_list(&mut random, n, 30));
        let mut a = plain_product(&quotient, &divisor, 1);
        assert_eq!(div_exact(&a, &divisor).as_ref(), Some(&quotient));
        let power = random.below(a.len() as u64) as usize;
        a[power] += &Int::ONE;
        match div_rem(a.clone(), &divisor) {
            Ok((found, rest)) => {
                assert!(found == quotient && rest.len() == power + 1 && div_exact(&a, &divisor).is_none())
            }
            Err(indivisible) => assert!(indivisible.power == power && power + 1 >= n),
        }
        let (quotient, rest) = pseudo_divide(&a, &divisor);
        assert_eq!(remainder(&a, &divisor, true).as_ref(), Ok(&rest));
        assert_eq!(remainder(&a, &divisor, false), div_rem(a.clone(), &divisor).map(|both| both.1));
        let mut sum = product(&quotient, &divisor);
        sum.iter_mut().zip(&rest).for_each(|(sum, rest)| *sum += rest);
        let multiplier = divisor[n - 1].pow(m as u64);
        assert!(rest.len() < n && sum.into_iter().eq(a.iter().map(|coefficient| coefficient * &multiplier)));
    }
}

#[test]
fn the_gcd_is_the_planted_one_whichever_part_is_shortest_and_at_unlucky_primes() {
    let mut random = Random::new(3);
    let unlucky = primes::smooth().take(3).fold(Int::ONE, |product, field| &product * &field.size());
    for case in 0..54 {
        let sizes = [0, 1, 2].map(|part| [4, 90, 2000][(case / 3_usize.pow(part)) % 3]);
        let [mut common, first, mut second] = sizes.map(|bits| {
            let mut list: Vec<Int> = (0..random.below(30) + 3).map(|_| random.integer(bits)).collect();
            list.push(&random.integer(bits).abs() + &Int::ONE);
            list[1] = Int::ONE;
            list
        });
        if case >= 27 {
            second = first.clone();
            second[0] += &unlucky;
            common.truncate(2);
        }
        let [found, a, b] = gcd(&product(&common, &first), &product(&common, &second)).unwrap();
        let negate = found[found.len() - 1].is_negative();
        assert_eq!(
            [found, a, b].map(|part| part.into_iter().map(|c| c.negated_if(negate)).collect::<Vec<_>>()),
            [common, first, second]
        );
    }
}
