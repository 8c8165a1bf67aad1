//! The real roots of a polynomial in one variable: their number, and an interval for each.

pub use super::cell::Fraction;
use super::cell::{Cell, without_root};
use super::isolation::isolate;
use super::refinement::Located;
use crate::algebra::dense::{self, integers};
use crate::algebra::numbers::{Field, WordField, primes};
use crate::algebra::{Error, Int, Poly, Result, budget, gcd, limits, parallel};
use serde::{Deserialize, Serialize};
use std::cmp::Ordering;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Root {
    /// Closed, and with no other root in it.
    pub interval: [Fraction; 2],
    pub value: RootValue,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum RootValue {
    Rational(Fraction),
    /// The floor of the root times 10^places, from which it can be rounded correctly to fewer places.
    Irrational {
        floor: Int,
    },
}

/// The primitive polynomial over ZZ with the same roots, each taken once.
fn simple(f: &Poly, variable: usize) -> Result<Poly> {
    let f = f.numerator();
    let [simple, _] = gcd::with_cofactors(&f, &f.derivative(variable))?.cofactors;
    Ok(simple)
}

/// The roots that are integers no larger than about the degree, ascending, and the polynomial without them.
/// Polynomials that are made as products have many, and they are far quicker to try than to isolate.
fn short_integer_roots(poly: &[Int]) -> (Vec<Located>, Vec<Int>) {
    const FOR_DEGREES: std::ops::Range<usize> = 20..3000;
    let (mut roots, mut rest, reach) = (Vec::new(), poly.to_vec(), 2 * poly.len() as i64);
    let is_dense = 3 * poly.iter().filter(|coefficient| !coefficient.is_zero()).count() > poly.len();
    let Some(field) = primes::smooth().next().filter(|_| is_dense && FOR_DEGREES.contains(&poly.len())) else {
        return (roots, rest);
    };
    let points: Vec<u64> = (-reach..=reach).map(|point| field.reduce(&point.into())).collect();
    for (point, value) in (-reach..).zip(dense::values(&field, &integers::image(&field, poly), &points)) {
        if let Some(quotient) = (value == 0).then(|| without_root(&rest, &(point.into(), Int::ONE))).flatten() {
            roots.push(Located::exact(Cell { index: point.into(), scale: 0 }));
            rest = quotient;
        }
    }
    (roots, rest)
}

/// The number of distinct real roots of a nonzero polynomial, in a closed interval if one is given.
pub fn count_roots(f: &Poly, variable: usize, interval: Option<(Fraction, Fraction)>) -> Result<usize> {
    let (mut roots, rest) = short_integer_roots(&simple(f, variable)?.to_dense(variable)?);
    let interval = interval.map(<[Fraction; 2]>::from);
    roots.extend(isolate(&rest, interval.as_ref())?);
    let f = Poly::from_dense(&f.ring().over_field(), variable, rest, &Int::ONE);
    let Some([low, high]) = &interval else { return Ok(roots.len()) };
    // Where a root lies from a point.
    let side = |root: &Located, point: &Fraction| {
        let from_start = root.cell.compare_with(point);
        if root.is_exact() {
            return Ok::<_, Error>(from_start);
        }
        if from_start.is_ge() || root.cell.next().compare_with(point).is_le() {
            return Ok(from_start.then(Ordering::Greater));
        }
        Ok(match f.substitute(&[(variable, Poly::fraction(f.ring(), point.0.clone(), &point.1))])? {
            value if value.is_zero() => Ordering::Equal,
            value if root.is_right_of(value.is_negative()) => Ordering::Greater,
            _ => Ordering::Less,
        })
    };
    roots
        .iter()
        .try_fold(0, |count, root| Ok(count + usize::from(side(root, low)?.is_ge() && side(root, high)?.is_le())))
}

/// A root, and the scale of the cell that is shown for it.
struct Shown {
    root: Located,
    scale: i64,
}

impl Shown {
    /// The two ends, which are one point if halving down to the scale meets the root.
    fn ends(&self) -> [Cell; 2] {
        let (point, start) = (&self.root.cell, self.root.cell.at_scale(self.scale));
        if self.root.is_exact() && point.lies_on(self.scale) {
            [point.clone(), point.clone()]
        } else {
            [start.clone(), start.next()]
        }
    }

    fn halve(&mut self, poly: &[Int], ahead: i64) {
        self.scale -= 1;
        if self.root.cell.scale > self.scale {
            self.root.refine(poly, self.scale - ahead);
        }
    }
}

/// The distinct real roots, ascending. Their intervals are disjoint and at most 10^-digits wide.
///
/// A root's interval is the widest cell below 10^-digits that has a single sign change. Two that touch
/// are then both halved until they do not.
pub fn real_roots(f: &Poly, variable: usize, digits: u64, places: u64) -> Result<Vec<Root>> {
    /// A few more levels nearly always settle the last decimal.
    const LEVELS_AHEAD: i64 = 10;
    limits::check_bits(digits as f64 * 10_f64.log2())?;
    let (poly, decimal_scale) = (simple(f, variable)?.to_dense(variable)?, Int::from(10).pow(places));
    let scale = -(Int::from(10).pow(digits).bits() as i64);
    // The cell of any other root depends on the whole polynomial.
    let (integers, rest) = short_integer_roots(&poly);
    let has_only_integers = integers.len() > rest.len() && isolate(&rest, None)?.is_empty();
    let (roots, done) = (if has_only_integers { integers } else { isolate(&poly, None)? }, AtomicUsize::new(0));
    let (count, finest) = (roots.len(), scale.min(-(decimal_scale.bits() as i64) - LEVELS_AHEAD));
    let is_symmetric = poly.iter().rev().skip(1).step_by(2).all(Int::is_zero);
    let mirrored = if is_symmetric { count / 2 } else { 0 };
    let mut shown = parallel::consume_small(roots.into_iter().enumerate().collect(), |(index, mut root)| {
        budget::report("roots", done.fetch_add(1, Relaxed), count);
        let own_scale = scale.min(root.cell.scale);
        if index >= mirrored {
            root.refine(&poly, finest);
        }
        Ok(Shown { root, scale: own_scale })
    })?;
    let (negative, others) = shown.split_at_mut(mirrored);
    negative.iter_mut().zip(others.iter().rev()).for_each(|(shown, opposite)| shown.root.mirror(&opposite.root));
    for index in 1..shown.len() {
        let mut halvings = 0;
        while shown[index - 1].ends()[1].compare(&shown[index].ends()[0]).is_eq() {
            halvings += 1;
            budget::spend(100)?;
            shown[index - 1..=index].iter_mut().for_each(|shown| shown.halve(&poly, halvings));
        }
    }
    let exact = shown.iter().filter(|shown| shown.root.is_exact()).count();
    let has_fractions = exact < count && may_have_more_fractions(&poly, exact);
    parallel::consume_small(shown, |shown| {
        let interval = shown.ends().map(|end| end.fraction());
        Ok(Root { interval, value: value_of(&poly, shown.root, has_fractions, &decimal_scale) })
    })
}

/// A prime that does not divide the leading coefficient has at least as many roots as QQ.
fn may_have_more_fractions(poly: &[Int], known: usize) -> bool {
    const PRIMES: [u64; 14] = [3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];
    PRIMES.into_iter().map(WordField::new).all(|field| {
        let (mut image, points, mut count) = (integers::image(&field, poly), Vec::from_iter(0..field.p), 0);
        while image.len() + count == poly.len() && count <= known {
            let values = dense::values(&field, &image, &points);
            let roots: Vec<u64> = points.iter().copied().filter(|&point| values[point as usize] == 0).collect();
            if roots.is_empty() {
                return false;
            }
            (image, count) = (dense::quotient(&field, &image, &dense::with_roots(&field, &roots)), count + roots.len());
        }
        true
    })
}

fn value_of(poly: &[Int], mut root: Located, may_be_rational: bool, decimal_scale: &Int) -> RootValue {
    let floors = |root: &Located, factor: &Int| {
        [root.cell.clone(), root.cell.next()].map(|end| Cell { index: &end.index * factor, ..end }.at_scale(0).index)
    };
    if may_be_rational {
        // A rational root is a multiple of 1/lc, and a cell narrower than that holds at most one.
        let leading = poly[poly.len() - 1].abs();
        root.refine(poly, -(leading.bits() as i64) - 8);
        let [below, multiple] = floors(&root, &leading);
        let common = multiple.gcd(&leading);
        let fraction = (multiple.over(&common), leading.over(&common));
        let is_inside = !root.is_exact() && below != multiple && root.cell.next().compare_with(&fraction).is_gt();
        if is_inside && without_root(poly, &fraction).is_some() {
            return RootValue::Rational(fraction);
        }
    }
    let mut levels = 16;
    while !root.is_exact() {
        let [floor, upper] = floors(&root, decimal_scale);
        if floor == upper {
            return RootValue::Irrational { floor };
        }
        root.refine(poly, root.cell.scale - levels);
        levels *= 2;
    }
    RootValue::Rational(root.cell.fraction())
}
