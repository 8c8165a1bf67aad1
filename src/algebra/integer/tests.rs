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
            let plain = a.big().extended_gcd(&b.big());
            assert_eq!(a.extended_gcd(&b), [plain.gcd, plain.x, plain.y].map(Int::from_big).into(), "{a} {b}");
        }
    }
}

#[test]
fn dividing_in_halves_rounds_towards_zero() {
    let mut random = Random::new(3);
    for bits in 2..400 {
        let (a, b) = (random.integer(3 * bits), random.integer(bits));
        if !b.is_zero() && a.bits() >= b.bits() {
            assert_eq!(a.div_rem_in_halves(&b), a.div_rem(&b));
        }
    }
}
