use super::*;
use crate::algebra::numbers::vectors::on_every_unit;
use crate::algebra::testing::for_each_field;

fn check_axioms<F: Field>(field: &F, random: &mut Random) {
    for _ in 0..40 {
        let [a, b, c] = [0; 3].map(|_| field.random(random));
        assert_eq!(field.add(field.sub(a, b), b), a);
        assert_eq!(field.mul(a, field.add(b, c)), field.add(field.mul(b, a), field.mul(c, a)));
        assert_eq!(field.mul(field.mul(a, b), c), field.mul(a, field.mul(b, c)));
        assert_eq!(field.mul(a, field.inverse(a)), if a == F::ZERO { a } else { field.one() });
        assert_eq!(field.pow_long(a, &field.size()), a);
        let [m, n] = [40, 700].map(|bits| random.integer(bits));
        assert_eq!(
            field.reduce(&(&(&m * &n) - &m)),
            field.mul(field.reduce(&m), field.sub(field.reduce(&n), field.one()))
        );
        let lifted = field.lift(field.reduce(&n)).unwrap();
        assert!(field.reduce(&lifted) == field.reduce(&n) && &lifted.abs() << 1 <= field.size());
    }
}

fn check_lists<F: Field>(field: &F, random: &mut Random) {
    for length in (0..35).chain([64, 65, 200]) {
        // Elements at the top of their range are those that would overflow.
        let mut element = || if length % 3 == 2 { field.neg(field.one()) } else { field.random(random) };
        let [a, b, c] = [0; 3].map(|_| (0..length).map(|_| element()).collect::<Vec<_>>());
        let [s, t, u] = [0; 3].map(|_| element());
        let mut lists = [a.clone(), a.clone(), a.clone(), a.clone()];
        field.scale(&mut lists[0], s);
        field.subtract_multiple(&mut lists[1], s, &b);
        field.combine(&mut lists[2], &b, &c, [s, t, u]);
        field.multiply_add(&mut lists[3], &b, s);
        let (mut sum, mut dot) = (F::ZERO, F::ZERO);
        for i in 0..length {
            let (scaled, product) = (field.mul(a[i], s), field.mul(a[i], b[i]));
            let combined = field.add(scaled, field.add(field.mul(t, b[i]), field.mul(u, c[i])));
            let expected = [scaled, field.sub(a[i], field.mul(s, b[i])), combined, field.add(product, s)];
            assert_eq!(lists.each_ref().map(|list| list[i]), expected);
            (sum, dot) = (field.add(sum, a[i]), field.add(dot, product));
        }
        assert_eq!([field.sum(&a), field.dot(&a, &b)], [sum, dot]);
    }
}

#[test]
fn every_field_obeys_the_axioms() {
    for_each_field!(check_axioms);
}

#[test]
fn list_operations_equal_their_definitions_on_every_unit() {
    on_every_unit(|| for_each_field!(check_lists));
}
