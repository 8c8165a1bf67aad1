use super::roots::*;
use crate::algebra::prs::{Method, Sequence};
use crate::algebra::testing::{Case, for_each_case_in, ring};
use crate::algebra::{Domain, Int, Poly, Result, Univariate, gcd};

/// Sturm's theorem, which shares nothing with Descartes' rule.
fn count_by_sturm(f: &Poly, low: &Fraction, high: &Fraction) -> Result<usize> {
    let f = f.over(&gcd::gcd(f, &f.derivative(0))?)?;
    let sequence = Sequence::new(Univariate::new(&f, 0)?, Univariate::new(&f.derivative(0), 0)?, Method::Sturm)?;
    let at =
        |poly: &Poly, point: &Fraction| poly.substitute(&[(0, Poly::fraction(f.ring(), point.0.clone(), &point.1))]);
    let changes = |point| {
        let values =
            sequence.members()?.iter().map(|member| at(&member.to_poly(), point)).collect::<Result<Vec<_>>>()?;
        let mut signs: Vec<bool> = values.iter().filter(|value| !value.is_zero()).map(Poly::is_negative).collect();
        signs.dedup();
        Ok::<_, crate::algebra::Error>(signs.len())
    };
    Ok(changes(low)? - changes(high)? + usize::from(at(&f, low)?.is_zero()))
}

#[test]
fn counts_and_intervals_agree_with_sturm() {
    for_each_case_in(&[ring(Domain::Rationals, 1)], 300, |case| {
        let f = (0..4).try_fold(case.nonzero(5, 4), |product, _| product.mul(&case.nonzero(1, 3)))?;
        let everywhere = ((Int::from(-1000), Int::ONE), (Int::from(1000), Int::ONE));
        let mut ends = [0; 2].map(|_| (Int::from(case.below(13) as i64 - 6), Int::from(2)));
        ends.sort();
        assert_eq!(count_roots(&f, 0, Some(ends.clone().into()))?, count_by_sturm(&f, &ends[0], &ends[1])?);
        let digits = case.below(4) as u64;
        let roots = real_roots(&f, 0, digits, 6)?;
        for Root { interval, value } in &roots {
            let (low, high) = match value {
                RootValue::Rational(fraction) => (fraction.clone(), fraction.clone()),
                RootValue::Irrational { floor } => {
                    [floor.clone(), floor + &Int::ONE].map(|end| (end, 1_000_000.into())).into()
                }
            };
            let is_below = |a: &Fraction, b: &Fraction| &a.0 * &b.1 < &b.0 * &a.1;
            let low = if is_below(&low, &interval[0]) { &interval[0] } else { &low };
            let high = if is_below(&interval[1], &high) { &interval[1] } else { &high };
            assert!(!is_below(high, low) && count_by_sturm(&f, low, high)? == 1);
        }
        let intervals: Vec<_> = roots.into_iter().map(|root| root.interval).collect();
        assert_eq!(
            [intervals.len(), count_roots(&f, 0, None)?],
            [count_by_sturm(&f, &everywhere.0, &everywhere.1)?; 2]
        );
        for [low, high] in &intervals {
            assert_eq!(count_by_sturm(&f, low, high)?, 1);
            assert!(&(&(&high.0 * &low.1) - &(&low.0 * &high.1)) * &Int::from(10).pow(digits) <= &low.1 * &high.1);
        }
        assert!(intervals.windows(2).all(|pair| &pair[0][1].0 * &pair[1][0].1 < &pair[1][0].0 * &pair[0][1].1));
        Ok(())
    });
}

/// f(t + by).
fn shift(mut poly: Vec<Int>, by: &Int) -> Vec<Int> {
    for first in 0..poly.len() {
        for power in (first + 1..poly.len()).rev() {
            poly[power - 1] = &poly[power - 1] + &(&poly[power] * by);
        }
    }
    poly
}

/// The intervals as they are defined: by plain halving in exact arithmetic, from (-2^bound, 2^bound).
fn by_halving(f: &Poly, bound: u64, digits: u64) -> Result<Vec<[Poly; 2]>> {
    /// (start, start + 1)/2^depth with the sign at its start, or the root start/2^depth.
    type Cell = (Int, u64, Option<bool>);
    let simple = f.numerator().over(&gcd::gcd(&f.numerator(), &f.numerator().derivative(0))?)?;
    let point = |start: &Int, depth: u64| {
        Poly::fraction(f.ring(), &(&(start << 1) - &(&Int::ONE << depth)) << bound, &(&Int::ONE << depth))
    };
    let whole = shift(simple.to_dense(0)?, &-&(&Int::ONE << bound))
        .iter()
        .zip(0..)
        .map(|(c, i)| c << (i * (bound + 1)))
        .collect();
    let mut pending: Vec<(Vec<Int>, Int, u64)> = vec![(whole, Int::ZERO, 0)];
    let mut cells: Vec<Cell> = Vec::new();
    while let Some((mut local, start, depth)) = pending.pop() {
        if local[0].is_zero() {
            cells.push((start.clone(), depth, None));
            local.remove(0);
        }
        let inverted = shift(local.iter().rev().cloned().collect(), &Int::ONE);
        let mut signs: Vec<bool> = inverted.iter().filter(|c| !c.is_zero()).map(Int::is_negative).collect();
        signs.dedup();
        if signs.len() == 2 {
            cells.push((start, depth, Some(local[0].is_negative())));
        } else if signs.len() > 2 {
            let left: Vec<Int> = local.iter().zip((0..local.len() as u64).rev()).map(|(c, power)| c << power).collect();
            pending.extend([
                (shift(left.clone(), &Int::ONE), &(&start << 1) + &Int::ONE, depth + 1),
                (left, &start << 1, depth + 1),
            ]);
        }
    }
    let halve = |(start, depth, sign): &mut Cell| {
        if sign.is_some() {
            (*start, *depth) = (&*start << 1, *depth + 1);
            let value = simple.clone().over_field().substitute(&[(0, point(&(&*start + &Int::ONE), *depth))]).unwrap();
            *start += &Int::from(i32::from(value.is_zero() || Some(value.is_negative()) == *sign));
            *sign = sign.filter(|_| !value.is_zero());
        }
    };
    let ends =
        |(start, depth, sign): &Cell| [0, i32::from(sign.is_some())].map(|step| point(&(start + &step.into()), *depth));
    for index in 0..cells.len() {
        while cells[index].2.is_some() && cells[index].1 <= bound + Int::from(10).pow(digits).bits() {
            halve(&mut cells[index]);
        }
        while index > 0 && ends(&cells[index - 1])[1] == ends(&cells[index])[0] {
            cells[index - 1..=index].iter_mut().for_each(halve);
        }
    }
    Ok(cells.iter().map(ends).collect())
}

/// Real and complex roots in clusters, around dyadic points and others, and roots of very different sizes.
fn hard_factor(case: &mut Case) -> Result<Poly> {
    let (ring, x) = (case.ring.clone(), Poly::variable_power(&case.ring, 0, 1));
    let number = |above: Int, below: Int| Poly::fraction(&ring, above, &below);
    let centre = &x - &number((case.below(9) as i64 - 4).into(), [1, 2, 8, 3][case.below(4)].into());
    let tiny = number(case.random.integer(3), Int::from([2, 3][case.below(2)]).pow(case.below(150) as u64));
    Ok(match case.below(6) {
        0 => centre,
        1 => &centre - &tiny,
        2 => &centre.pow(case.below(4) + 2)? - &tiny,
        3 => {
            &centre.pow(2)?
                - &tiny.mul(&x.pow(case.below(30))?)?.mul(&tiny)?.scaled(&Int::from(1 - case.below(2) as i64 * 2))?
        }
        4 => &x - &number(case.random.integer(60), Int::ONE),
        _ => case.nonzero(30, 12),
    })
}

#[test]
fn every_shortcut_ends_with_the_intervals_of_plain_halving() {
    for_each_case_in(&[ring(Domain::Rationals, 1)], 100, |case| {
        let f =
            (0..case.below(5) + 1).try_fold(Poly::one(&case.ring), |product, _| product.mul(&hard_factor(case)?))?;
        if f.is_zero() { Ok(()) } else { check_intervals(case, &f) }
    });
}

#[test]
fn mirrored_and_integer_roots_have_the_intervals_of_plain_halving() {
    for_each_case_in(&[ring(Domain::Rationals, 1)], 40, |case| {
        let (x, ring) = (Poly::variable_power(&case.ring, 0, 1), case.ring.clone());
        let f = &hard_factor(case)? + &x.pow(case.below(12) + 1)?;
        let f = if f.is_zero() { x.clone() } else { f };
        let even = f.mul(&f.substitute(&[(0, -&x)])?)?;
        let symmetric = even.mul(&x.pow(case.below(2))?)?;
        check_intervals(case, &symmetric)?;
        let mut product = &x.pow(2)? + &Poly::integer(&ring, case.below(7) as i64 - 3);
        for _ in 0..25 {
            product = product.mul(&(&x - &Poly::integer(&ring, case.below(100) as i64 - 40)))?;
        }
        let (low, high) = ((Int::from(-7), Int::from(2)), (Int::from(case.below(60)), Int::ONE));
        assert_eq!(
            count_roots(&product, 0, Some((low.clone(), high.clone())))?,
            count_by_sturm(&product, &low, &high)?
        );
        check_intervals(case, &product)
    });
}

fn check_intervals(case: &mut Case, f: &Poly) -> Result<()> {
    let (digits, coefficients) = ([0, 1, 10, 40][case.below(4)], f.to_dense(0)?);
    let leading = coefficients[coefficients.len() - 1].bits();
    let falling = coefficients.iter().rev().zip(0..).skip(1);
    let bound = falling.map(|(c, k)| (c.bits() + 1).saturating_sub(leading).div_ceil(k)).max();
    let fractions = |root: Root| root.interval.map(|(above, below)| Poly::fraction(&case.ring, above, &below));
    let found: Vec<_> = real_roots(f, 0, digits, 3)?.into_iter().map(fractions).collect();
    assert_eq!(found, by_halving(f, bound.unwrap_or(0) + 1, digits)?);
    Ok(())
}
