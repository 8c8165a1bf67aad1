//! Hermite's and Smith's normal forms over S[x], kept free of fractions.

mod image;
mod modular;
mod pencil;

use super::{Vector, vector};
use crate::algebra::matrix::{Rows, determinant, transpose};
use crate::algebra::numbers::{Field, primes};
use crate::algebra::random::Random;
use crate::algebra::{Domain, Int, Poly, Result, Univariate, budget, gcd};

/// The work that plain elimination gets before the images take over.
const WORK_BEFORE_IMAGES: f64 = 50_000.0;

/// The row form: in echelon shape, with entries above a pivot of lower degree than it, and zero rows
/// last. Each row is primitive, with its pivot normalised.
pub fn hermite(rows: Vec<Vector>) -> Result<Vec<Vector>> {
    if !is_numeric(&rows) {
        return by_elimination(rows);
    }
    budget::attempt(WORK_BEFORE_IMAGES, || by_elimination(rows.clone()))?.map_or_else(|| by_images(rows), Ok)
}

/// Whether there are entries, and no parameters in them.
fn is_numeric(rows: &[Vector]) -> bool {
    rows.iter().flatten().next().is_some_and(|entry| entry.ring().flat().is_none())
        && rows.iter().flatten().all(Univariate::is_numeric)
}

/// Each row times a number that clears its denominators.
fn numerators(rows: &[Vector]) -> Result<Rows> {
    rows.iter().map(|row| cleared(row.iter().map(Univariate::to_poly).collect())).collect()
}

fn cleared(row: Vec<Poly>) -> Result<Vec<Poly>> {
    let denominator = row.iter().fold(Int::ONE, |lcm, entry| lcm.lcm(entry.denominator()));
    row.iter().map(|entry| Ok(entry.scaled(&denominator)?.numerator())).collect()
}

pub(super) fn by_images(rows: Vec<Vector>) -> Result<Vec<Vector>> {
    let (ring, variable) = (rows[0][0].ring(), rows[0][0].variable());
    let mut form = modular::hermite(&ring.without_fractions(), &numerators(&rows)?, variable)?;
    if !ring.is_over_field() {
        form = form.into_iter().map(cleared).collect::<Result<_>>()?;
    }
    form.resize(rows.len(), vec![Poly::zero(ring); rows[0].len()]);
    form.iter().map(|row| row.iter().map(|entry| Univariate::new(entry, variable)).collect()).collect()
}

/// A column is cleared as a multi-PRS of its entries, always dividing by the one of least degree.
pub(super) fn by_elimination(mut rows: Vec<Vector>) -> Result<Vec<Vector>> {
    let width = rows.first().map_or(0, Vec::len);
    let mut pivots = Vec::new();
    for column in 0..width {
        budget::report("columns", column, width);
        let rank = pivots.len();
        let candidates =
            |rows: &[Vector]| (rank..rows.len()).filter(|&row| !rows[row][column].is_zero()).collect::<Vec<_>>();
        while let Some(lowest) =
            candidates(&rows).into_iter().min_by_key(|&row| (rows[row][column].degree(), rows[row][column].bits()))
        {
            rows.swap(rank, lowest);
            let is_alone = candidates(&rows).len() == 1;
            for row in if is_alone { 0..rank } else { rank + 1..rows.len() } {
                rows[row] = vector::reduce_at(&rows[row], &rows[rank], column)?;
            }
            if is_alone {
                pivots.push(column);
                break;
            }
        }
    }
    for (row, &column) in rows.iter_mut().zip(&pivots) {
        *row = vector::normalised_at(&vector::primitive(std::mem::take(row))?, column)?;
    }
    Ok(rows)
}

/// The nonzero diagonal of Smith's form, each factor dividing the next, primitive and normalised.
pub fn invariant_factors(rows: Vec<Vector>) -> Result<Vec<Poly>> {
    if !is_numeric(&rows) || rows.len() != rows[0].len() {
        return by_forms(rows);
    }
    let (ring, entries) = (rows[0][0].ring(), numerators(&rows)?);
    let found = match pencil::factors(&ring.without_fractions(), &entries)? {
        None => only_factor(&entries, rows[0][0].variable())?.map(|factor| vec![factor]),
        found => found,
    };
    let Some(factors) = found else { return by_forms(rows) };
    let ones = vec![Poly::one(&ring.without_fractions()); rows.len() - factors.len()];
    ones.into_iter().chain(factors).map(|factor| factor.lifted_to(ring).normalised_primitive()).collect()
}

/// Row and column forms in turn reach a diagonal matrix (Kannan and Bachem).
fn by_forms(mut rows: Vec<Vector>) -> Result<Vec<Poly>> {
    let (mut factors, nonzero) = (Vec::new(), |row: &Vector| row.iter().filter(|entry| !entry.is_zero()).count());
    loop {
        rows = hermite(rows)?;
        // A pivot that is a unit is alone in its column, and clears its row.
        let unit_column =
            |row: &Vector| row.iter().position(|entry| !entry.is_zero()).filter(|&column| row[column].degree() == 0);
        let units: Vec<usize> = rows.iter().filter_map(unit_column).collect();
        factors.extend(units.iter().map(|_| Poly::one(rows[0][0].ring())));
        rows.retain(|row| nonzero(row) > 0 && unit_column(row).is_none());
        if rows.iter().all(|row| nonzero(row) == 1) {
            break;
        }
        let columns = transpose(&rows).into_iter().enumerate();
        rows = columns.filter(|column| !units.contains(&column.0)).map(|column| column.1).collect();
    }
    let first = factors.len();
    factors.extend(rows.iter().flatten().filter(|entry| !entry.is_zero()).map(Univariate::to_poly));
    for i in first..factors.len() {
        for j in i + 1..factors.len() {
            (factors[i], factors[j]) = (gcd::gcd(&factors[i], &factors[j])?, gcd::lcm(&factors[i], &factors[j])?);
        }
    }
    Ok(factors)
}

/// The determinant of a square matrix without fractions or parameters, if all other factors are shown to be 1.
///
/// Their product divides the determinant, its derivative, and the determinant after any change of rank
/// one. Over QQ it keeps its degree modulo a prime that keeps the determinant's.
fn only_factor(entries: &Rows, variable: usize) -> Result<Option<Poly>> {
    let ring = entries[0][0].ring();
    let whole = determinant(ring, entries.clone())?;
    let Some(leading) = whole.coefficients().first() else { return Ok(None) };
    let lucky = || primes::smooth().find(|field| field.reduce(leading) != 0).map(|field| field.size());
    let Some(p) = ring.modulus().cloned().or_else(lucky) else { return Ok(None) };
    // In a small field a change often misses, and each try is cheap.
    let (tries, field, mut random) = ((24 / p.bits()).max(1), ring.with_domain(Domain::PrimeField(p)), Random::new(1));
    let image = |poly: &Poly| poly.clone().into_ring(&field).unwrap_or_else(|| Poly::zero(&field));
    let mut common = gcd::gcd(&image(&whole), &image(&whole).derivative(variable))?;
    for _ in 0..tries {
        if common.is_one() {
            break;
        }
        let [left, right] = [0; 2].map(|_| entries.iter().map(|_| random.integer(40)).collect::<Vec<Int>>());
        let changed = |(row, a): (&Vec<Poly>, &Int)| {
            row.iter().zip(&right).map(|(entry, b)| &image(entry) + &Poly::integer(&field, a * b)).collect()
        };
        common = gcd::gcd(&common, &determinant(&field, entries.iter().zip(&left).map(changed).collect())?)?;
    }
    Ok(common.is_one().then_some(whole))
}
