//! Real roots of a polynomial in one variable, counted and isolated by Descartes' rule of signs.

use super::{Int, Poly, Result, Univariate, budget, gcd, limits};

/// A fraction with a positive denominator.
pub type Fraction = (Int, Int);

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Root {
    /// Closed, and with no other root in it.
    pub interval: [Fraction; 2],
    pub value: RootValue,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum RootValue {
    Rational(Fraction),
    /// The floor of the root times 10^places, from which it can be rounded correctly to fewer places.
    Irrational {
        floor: Int,
    },
}

/// The interval (start, start + 1)/2^depth inside (0, 1), which holds one root; or that root, start/2^depth.
#[derive(Clone)]
struct Cell {
    start: Int,
    depth: u64,
    /// The polynomial's sign just right of the start; `None` for an exact root.
    is_negative_at_start: Option<bool>,
}

/// The number of distinct real roots of a nonzero polynomial, in a closed interval if one is given.
pub fn count_roots(f: &Poly, variable: usize, interval: Option<(Fraction, Fraction)>) -> Result<usize> {
    let coefficients = squarefree_coefficients(f, variable)?;
    let (low, high) = interval.unwrap_or_else(|| enclosure(&coefficients));
    let scaled = on_unit_interval(&coefficients, &low, &high)?;
    let vanishes_at_start = usize::from(scaled[0].is_zero());
    if &low.0 * &high.1 == &high.0 * &low.1 {
        return Ok(vanishes_at_start);
    }
    let vanishes_at_end = usize::from(scaled.iter().fold(Int::ZERO, |sum, coefficient| &sum + coefficient).is_zero());
    Ok(isolate(scaled[vanishes_at_start..].to_vec())?.len() + vanishes_at_start + vanishes_at_end)
}

/// The distinct real roots, ascending. Their intervals are disjoint and at most 10^-digits wide.
pub fn real_roots(f: &Poly, variable: usize, digits: u64, places: u64) -> Result<Vec<Root>> {
    let coefficients = squarefree_coefficients(f, variable)?;
    let (low, high) = enclosure(&coefficients);
    let scaled = on_unit_interval(&coefficients, &low, &high)?;
    limits::check_bits(digits as f64 * 10_f64.log2() * coefficients.len() as f64)?;
    let depth = high.0.bits() + Int::from(10).pow(digits).bits();
    let mut cells = isolate(scaled.clone())?;
    for index in 0..cells.len() {
        budget::report("roots", index, cells.len());
        while cells[index].depth < depth && bisect(&scaled, &mut cells[index])? {}
        // Two cells may share an end, which bisection leaves behind since their roots are inside.
        while index > 0
            && &cells[index - 1].end() << cells[index].depth == &cells[index].start << cells[index - 1].depth
        {
            bisect(&scaled, &mut cells[index - 1])?;
            bisect(&scaled, &mut cells[index])?;
        }
    }
    let point =
        |numerator: &Int, depth: u64| (&(&(numerator << 1) - &(&Int::ONE << depth)) * &high.0, &Int::ONE << depth);
    let interval = |cell: &Cell| [point(&cell.start, cell.depth), point(&cell.end(), cell.depth)];
    let (leading, scale) = (coefficients[coefficients.len() - 1].abs(), Int::from(10).pow(places));
    let root = |mut cell: Cell| {
        let printed = interval(&cell);
        // A rational root is a multiple of 1/lc, and an interval narrower than that holds at most one.
        while cell.depth <= high.0.bits() + leading.bits() && bisect(&scaled, &mut cell)? {}
        let [low, high] = interval(&cell);
        let candidate = (&(&high.0 * &leading) >> cell.depth, leading.clone());
        if &candidate.0 * &low.1 >= &low.0 * &leading
            && (low == high || [&low, &high].iter().all(|end| &candidate.0 * &end.1 != &end.0 * &leading))
            && on_unit_interval(&coefficients, &candidate, &candidate)?[0].is_zero()
        {
            return Ok(Root { interval: printed, value: RootValue::Rational(candidate) });
        }
        loop {
            let [low, high] = interval(&cell).map(|end| &(&end.0 * &scale) >> cell.depth);
            if low == high {
                return Ok(Root { interval: printed, value: RootValue::Irrational { floor: low } });
            }
            bisect(&scaled, &mut cell)?;
        }
    };
    cells.into_iter().map(root).collect()
}

impl Cell {
    fn end(&self) -> Int {
        &self.start + &Int::from(i32::from(self.is_negative_at_start.is_some()))
    }
}

/// The integer coefficients, by rising power, of the polynomial with the same roots taken once.
fn squarefree_coefficients(f: &Poly, variable: usize) -> Result<Vec<Int>> {
    let f = f.numerator();
    let simple = Univariate::new(&f.over(&gcd::gcd(&f, &f.derivative(variable))?)?, variable)?;
    Ok(simple.coefficients().iter().map(|coefficient| coefficient.as_integer().unwrap_or(&Int::ZERO).clone()).collect())
}

/// (-B, B) for a power of two B above every root, from Fujiwara's bound 2·max |a_(n-k)/a_n|^(1/k).
fn enclosure(coefficients: &[Int]) -> (Fraction, Fraction) {
    let leading_bits = coefficients[coefficients.len() - 1].bits();
    let sizes = coefficients
        .iter()
        .rev()
        .zip(0..)
        .skip(1)
        .map(|(a, k)| (a.bits() + 1).saturating_sub(leading_bits).div_ceil(k));
    let bound = &Int::ONE << (sizes.max().unwrap_or(0) + 1);
    ((-&bound, Int::ONE), (bound, Int::ONE))
}

/// A positive multiple of f(low + (high - low)·t).
fn on_unit_interval(coefficients: &[Int], low: &Fraction, high: &Fraction) -> Result<Vec<Int>> {
    let (denominator, start) = (&low.1 * &high.1, &low.0 * &high.1);
    let length = &(&high.0 * &low.1) - &start;
    let bits = (coefficients.len() as u64 * (denominator.bits() + start.bits() + length.bits())) as f64;
    limits::check_polynomial(coefficients.len() as f64, bits, 0)?;
    let mut result = coefficients.to_vec();
    scale_by_powers(result.iter_mut().rev(), &denominator)?;
    shift(&mut result, &start)?;
    scale_by_powers(result.iter_mut(), &length)?;
    Ok(result)
}

fn scale_by_powers<'a>(coefficients: impl Iterator<Item = &'a mut Int>, base: &Int) -> Result<()> {
    let mut power = Int::ONE;
    for coefficient in coefficients {
        budget::spend(power.words() * coefficient.words())?;
        *coefficient = &*coefficient * &power;
        power = &power * base;
    }
    Ok(())
}

/// f(t) becomes f(t + by).
fn shift(coefficients: &mut [Int], by: &Int) -> Result<()> {
    for first in 0..coefficients.len() {
        for position in (first + 1..coefficients.len()).rev() {
            let (lower, upper) = coefficients.split_at_mut(position);
            budget::spend(upper[0].words() * by.words())?;
            if by.is_one() {
                lower[position - 1] += &upper[0];
            } else {
                lower[position - 1] += &(&upper[0] * by);
            }
        }
    }
    Ok(())
}

/// The roots in the open interval (0, 1) of a squarefree polynomial that is not zero at 0, ascending.
/// The sign changes of (1 + t)^n·f(1/(1 + t)) bound their number, and are exact when 0 or 1.
fn isolate(coefficients: Vec<Int>) -> Result<Vec<Cell>> {
    let mut cells = Vec::new();
    let mut pending = vec![(coefficients, Int::ZERO, 0)];
    while let Some((mut local, start, depth)) = pending.pop() {
        if local[0].is_zero() {
            cells.push(Cell { start: start.clone(), depth, is_negative_at_start: None });
            local.remove(0);
        }
        let mut inverted: Vec<Int> = local.iter().rev().cloned().collect();
        shift(&mut inverted, &Int::ONE)?;
        let mut signs: Vec<bool> =
            inverted.iter().filter(|coefficient| !coefficient.is_zero()).map(Int::is_negative).collect();
        signs.dedup();
        match signs.len() {
            0 | 1 => {}
            2 => cells.push(Cell { start, depth, is_negative_at_start: Some(local[0].is_negative()) }),
            _ => {
                let left: Vec<Int> = local
                    .iter()
                    .zip((0..local.len() as u64).rev())
                    .map(|(coefficient, power)| coefficient << power)
                    .collect();
                let mut right = left.clone();
                shift(&mut right, &Int::ONE)?;
                pending.push((right, &(&start << 1) + &Int::ONE, depth + 1));
                pending.push((left, &start << 1, depth + 1));
            }
        }
    }
    Ok(cells)
}

/// Halves a cell. Returns false if its root is already exact.
fn bisect(coefficients: &[Int], cell: &mut Cell) -> Result<bool> {
    let Some(is_negative_at_start) = cell.is_negative_at_start else { return Ok(false) };
    (cell.start, cell.depth) = (&cell.start << 1, cell.depth + 1);
    let middle = &cell.start + &Int::ONE;
    let mut value = Int::ZERO;
    for (coefficient, power) in coefficients.iter().rev().zip(0..) {
        budget::spend(value.words() * middle.words() + 4)?;
        value = &(&value * &middle) + &(coefficient << (power * cell.depth));
    }
    if value.is_zero() {
        (cell.start, cell.is_negative_at_start) = (middle, None);
    } else if value.is_negative() == is_negative_at_start {
        cell.start = middle;
    }
    Ok(true)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Domain;
    use crate::algebra::prs::{Method, Sequence};
    use crate::algebra::testing::{for_each_case_in, ring};

    /// Sturm's theorem, which shares nothing with Descartes' rule.
    fn count_by_sturm(f: &Poly, low: &Fraction, high: &Fraction) -> Result<usize> {
        let f = f.over(&gcd::gcd(f, &f.derivative(0))?)?;
        let sequence = Sequence::new(Univariate::new(&f, 0)?, Univariate::new(&f.derivative(0), 0)?, Method::Sturm)?;
        let at = |poly: &Poly, point: &Fraction| {
            poly.substitute(&[(0, Poly::fraction(f.ring(), point.0.clone(), &point.1))])
        };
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
                assert!(&(&high.0 - &low.0) * &Int::from(10).pow(digits) <= low.1);
            }
            assert!(intervals.windows(2).all(|pair| &pair[0][1].0 * &pair[1][0].1 < &pair[1][0].0 * &pair[0][1].1));
            Ok(())
        });
    }
}
