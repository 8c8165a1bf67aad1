use super::Real;
use crate::algebra::real::decimals::Decimal;
use crate::algebra::testing::{Case, for_each_case_in, ring};
use crate::algebra::{Domain, Result};

fn number(case: &mut Case) -> Result<Real> {
    loop {
        let mut roots = Real::roots_of(&case.nonzero(4, 3))?;
        if !roots.is_empty() {
            let root = roots.swap_remove(case.below(roots.len()));
            return if case.below(2) == 0 { Ok(root) } else { root.mul(&root)?.add(&root) };
        }
    }
}

fn float(number: &Real) -> f64 {
    let Decimal { digits, places, .. } = number.to_digits(15);
    digits.to_i64().unwrap() as f64 / 10_f64.powi(places as i32)
}

#[test]
fn arithmetic_obeys_the_axioms_and_agrees_with_floats() {
    for_each_case_in(&[ring(Domain::Integers, 1)], 60, |case| {
        let (a, b) = (number(case)?, number(case)?);
        let (sum, product) = (a.add(&b)?, a.mul(&b)?);
        for (exact, rough) in [(&sum, float(&a) + float(&b)), (&product, float(&a) * float(&b))] {
            assert!((float(exact) - rough).abs() < 1e-9 * (1.0 + rough.abs()));
            assert!(exact.sign_of(&exact.minimal_polynomial()?)?.is_eq());
        }
        assert!(sum.sub(&b)?.compare(&a)?.is_eq());
        assert!(b.sign().is_eq() || product.mul(&b.inverse()?)?.compare(&a)?.is_eq());
        assert!(a.pow(&2.into())?.sqrt()?.compare(&if a.sign().is_lt() { a.neg()? } else { a.clone() })?.is_eq());
        assert_eq!(Some(a.compare(&b)?), float(&a).partial_cmp(&float(&b)));
        Ok(())
    });
}
