//! The canonical solution over ZZ or QQ without parameters, from its images modulo primes.
//!
//! The candidate is proved by substitution. That its basis is complete follows from the image: in
//! each degree the solutions over QQ have at most the dimension of those modulo p, and the candidate
//! already spans that many.

use super::{Family, System, Vector, popov, vector};
use crate::algebra::numbers::lifting::Lifted;
use crate::algebra::numbers::{Field, WordField, primes};
use crate::algebra::{Int, Poly, Result, Univariate, budget, dense, parallel};
use std::collections::HashMap;

/// Polynomials modulo p: first the values of the left sides, then the unknowns that give them.
type Row = Vec<Vec<u64>>;

/// The pivots' positions and degrees, and the particular solution's degree. They fix every entry's length.
type Shape = (Vec<(usize, usize)>, usize);

/// `None` if the images have no solution, which elimination then has to prove and explain.
pub fn solve(system: &System) -> Result<Option<Family>> {
    let equations = system
        .rows
        .iter()
        .zip(&system.right)
        .map(|(row, right)| vector::primitive([&row[..], std::slice::from_ref(right)].concat()));
    let equations: Vec<Vector> = equations.collect::<Result<_>>()?;
    let mut fields = primes::smooth();
    // Unlucky primes give other shapes, and are outvoted.
    let mut votes: HashMap<Option<Shape>, (usize, Vec<Lifted>)> = HashMap::new();
    let mut used = 0;
    loop {
        budget::report("primes", used, 0);
        let round: Vec<WordField> = fields.by_ref().take(used / 4 + 2).collect();
        used += round.len();
        for (field, image) in
            round.iter().zip(parallel::map_small(round.len(), |index| image(&round[index], &equations))?)
        {
            let (shape, vectors): (_, Option<Vec<Vec<u64>>>) = image.unzip();
            let (count, lifted) = votes
                .entry(shape)
                .or_insert_with(|| (0, vectors.iter().flatten().map(|vector| Lifted::new(vector.len())).collect()));
            *count += 1;
            lifted
                .iter_mut()
                .zip(vectors.iter().flatten())
                .try_for_each(|(lifted, vector)| lifted.add(field, vector))?;
        }
        match votes.iter().find(|(_, (count, _))| 2 * count > used) {
            Some((None, _)) => return Ok(None),
            Some((_, (_, lifted))) if let Some(family) = verified(system, lifted)? => {
                return popov::canonical(family).map(Some);
            }
            _ => {}
        }
    }
}

/// The family that the residues stand for, if they are enough and it solves the system.
fn verified(system: &System, lifted: &[Lifted]) -> Result<Option<Family>> {
    let (model, unknowns) = (&system.right[0], system.rows[0].len());
    let mut vectors = Vec::new();
    for lifted in lifted {
        let Some((numerators, denominator)) = lifted.fractions()? else { return Ok(None) };
        let entry = |chunk: &[Int]| {
            model.with_coefficients(chunk.iter().map(|c| Poly::integer(model.ring(), c.clone())).collect())
        };
        vectors.push((
            numerators.chunks(numerators.len() / unknowns).map(entry).collect::<Vector>(),
            Poly::integer(model.ring(), denominator),
        ));
    }
    let checks = parallel::map_small(vectors.len() * system.rows.len(), |index| {
        let (which, equation) = (index / system.rows.len(), index % system.rows.len());
        let value = vector::dot(&system.rows[equation], &vectors[which].0)?;
        Ok(if which == 0 { value == system.right[equation].scaled(&vectors[0].1)? } else { value.is_zero() })
    })?;
    let (particular, denominator) = vectors.remove(0);
    Ok((!checks.contains(&false)).then(|| Family {
        particular,
        denominator,
        basis: vectors.into_iter().map(|vector| vector.0).collect(),
    }))
}

/// The particular solution and the Popov basis modulo p, each vector padded to its degree and flattened.
fn image(field: &WordField, equations: &[Vector]) -> Result<Option<(Shape, Vec<Vec<u64>>)>> {
    let (count, unknowns) = (equations.len(), equations[0].len() - 1);
    let reduce = |entry: &Univariate| {
        let mut image: Vec<u64> =
            entry.coefficients().iter().map(|c| c.as_integer().map_or(0, |c| field.reduce(c))).collect();
        dense::trim::<WordField>(&mut image);
        image
    };
    let column = |j: usize| {
        equations
            .iter()
            .map(|equation| reduce(&equation[j]))
            .chain((0..unknowns).map(|k| if k == j { vec![1] } else { Vec::new() }))
            .collect::<Row>()
    };
    // Any term among the left sides counts as higher than all terms among the unknowns.
    let leading = |row: &Row| (0..row.len()).filter(|&k| !row[k].is_empty()).max_by_key(|&k| (k < count, row[k].len()));
    let mut by_pivot: Vec<Row> = vec![Row::new(); count + unknowns];
    for mut row in (0..unknowns).map(column) {
        while let Some(position) = leading(&row) {
            if by_pivot[position].get(position).is_none_or(|pivot| pivot.len() > row[position].len()) {
                let inverse = field.inverse(row[position][row[position].len() - 1]);
                row.iter_mut().for_each(|entry| field.scale(entry, inverse));
                std::mem::swap(&mut row, &mut by_pivot[position]);
            } else {
                cancel(field, &mut row, &by_pivot[position], position)?;
            }
        }
    }
    let reduce_fully = |mut row: Row, by_pivot: &[Row]| loop {
        let reducible = (0..row.len()).filter(|&k| by_pivot[k].get(k).is_some_and(|pivot| pivot.len() <= row[k].len()));
        let Some(position) = reducible.max_by_key(|&k| (k < count, row[k].len())) else {
            return Ok::<_, crate::algebra::Error>(row);
        };
        cancel(field, &mut row, &by_pivot[position], position)?;
    };
    let mut particular = reduce_fully(column(unknowns), &by_pivot)?;
    if particular[..count].iter().any(|rest| !rest.is_empty()) {
        return Ok(None);
    }
    particular.iter_mut().for_each(|entry| field.scale(entry, field.neg(1)));
    let length = |row: &Row| row.iter().map(Vec::len).max().unwrap_or(0).max(1);
    let flattened = |row: &Row| {
        row[count..]
            .iter()
            .flat_map(|entry| entry.iter().copied().chain(std::iter::repeat(0)).take(length(row)))
            .collect()
    };
    let (mut pivots, mut vectors) = (Vec::new(), vec![flattened(&particular)]);
    for position in count..count + unknowns {
        let row = std::mem::take(&mut by_pivot[position]);
        if !row.is_empty() {
            by_pivot[position] = reduce_fully(row, &by_pivot)?;
            pivots.push((position, length(&by_pivot[position])));
            vectors.push(flattened(&by_pivot[position]));
        }
    }
    Ok(Some(((pivots, length(&particular)), vectors)))
}

/// Cancels the leading term at a position by a row that is monic there.
fn cancel(field: &WordField, row: &mut Row, other: &Row, position: usize) -> Result<()> {
    let (shift, factor) = (row[position].len() - other[position].len(), row[position][row[position].len() - 1]);
    for (entry, other) in row.iter_mut().zip(other).filter(|(_, other)| !other.is_empty()) {
        budget::spend(other.len() + 4)?;
        entry.resize(entry.len().max(shift + other.len()), 0);
        field.subtract_multiple(&mut entry[shift..], factor, other);
        dense::trim::<WordField>(entry);
    }
    Ok(())
}
