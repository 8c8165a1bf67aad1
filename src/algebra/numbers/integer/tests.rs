use super::*;
use crate::algebra::random::Random;

#[test]
fn cofactors_are_those_of_the_plain_algorithm() {
    let mut random = Random::new(2);
    for case in 0..2000 {
        let mut number = |bits: u64| {
            let bits = random.below(bits) + 1;
            random.integer(bits)
        };
        let (common, size) = (&number(200) << 64, [3, 600][case % 2]);
        let (a, b) = (&number(size) * &common, &number(size) * &common);
        if !a.is_zero() && !b.is_zero() {
            let (mut previous, mut current) = ([a.clone(), Int::ONE, Int::ZERO], [b.clone(), Int::ZERO, Int::ONE]);
            while !current[0].is_zero() {
                let (quotient, _) = previous[0].div_rem(&current[0]);
                let next = std::array::from_fn(|i| &previous[i] - &(&quotient * &current[i]));
                previous = std::mem::replace(&mut current, next);
            }
            let negate = previous[0].is_negative();
            assert_eq!(a.extended_gcd(&b), previous.map(|entry| entry.negated_if(negate)).into(), "{a} {b}");
        }
    }
}

#[test]
fn long_products_quotients_and_decimals_agree_with_the_plain_algorithms() {
    use dashu_int::ops::DivRem;
    let mut random = Random::new(3);
    let sizes = [1, 2, 31, 89, 90, 128, 129, 200, 520, 1100, 2500];
    for (case, (m, n)) in sizes.into_iter().flat_map(|m| sizes.map(|n| (m, n))).enumerate() {
        let mut number = |words: u64| match case % 4 {
            0 => &(&Int::ONE << (64 * words)) - &Int::ONE,
            1 => -&(&Int::ONE << (64 * words - 1)),
            _ => &random.integer(64 * words - case as u64 % 60) + &Int::from(2),
        };
        let (a, b) = (number(m), number(n));
        let product = &a * &b;
        assert_eq!([&product, &(&a * &a)], [&Int::from_big(&*a.big() * &*b.big()), &Int::from_big(a.big().pow(2))]);
        for dividend in [product.clone(), &product - &Int::ONE, &product + &a] {
            let (quotient, remainder) = (&*dividend.big()).div_rem(&*b.big());
            assert_eq!(dividend.div_rem(&b), (Int::from_big(quotient), Int::from_big(remainder)));
            assert_eq!(Divisor::new(b.abs()).div_rem(&dividend.abs()), dividend.abs().div_rem(&b.abs()));
        }
        assert_eq!(product.to_string(), product.big().to_string());
        assert_eq!(Int::from_decimal(&product.abs().to_string()), Some(product.abs()));
    }
}

#[test]
fn a_sum_of_products_is_that_of_its_terms() {
    let (mut random, mut sum) = (Random::new(4), ProductSum::default());
    for case in 0..600 {
        let sizes = &[3, 62, 63, 64, 128, 500, 3000][..case % 7 + 1];
        let mut expected = Int::ZERO;
        for _ in 0..case % 40 {
            let [a, b] = [0; 2].map(|_| match random.below(sizes.len() as u64 + 1) as usize {
                0 => Int::from(i64::MIN),
                size => random.integer(sizes[size - 1]),
            });
            expected += &(&a * &b);
            sum.add(&a, &b);
        }
        let field = crate::algebra::numbers::WordField::new([2, 32003, u64::MAX - 58][case % 3]);
        assert_eq!(Int::from(sum.clone().take_modulo(&field)), expected.modulo(&field.p.into()));
        assert_eq!(sum.take(), expected);
    }
}
