//! One of a gcd's three parts over a field, by dense or by sparse interpolation.

use super::degrees::Degrees;
use super::sparse;
use crate::algebra::dense::{self, Dense};
use crate::algebra::interpolation::grid::{self, Grid};
use crate::algebra::interpolation::{Bounds, Monomial, Terms};
use crate::algebra::numbers::Field;
use crate::algebra::random::Random;
use crate::algebra::{Poly, Result};

/// What is interpolated: Γ·G/lc(G), or lc(G) times the cofactor of one side.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Gcd,
    Cofactor(usize),
}

pub const PARTS: [Part; 3] = [Part::Gcd, Part::Cofactor(0), Part::Cofactor(1)];

pub struct Problem<'a> {
    pub polys: [&'a Poly; 2],
    /// Γ.
    pub scale: Poly,
    pub main: usize,
    /// Of the two polynomials and Γ in the main variable, plus one.
    pub lengths: [usize; 3],
    degrees: Degrees,
}

impl<'a> Problem<'a> {
    /// The gcd has a positive degree in every variable that occurs.
    pub fn new(polys: [&'a Poly; 2], degrees: Degrees) -> Result<Problem<'a>> {
        let leading_terms = |poly: &Poly| -> Vec<usize> {
            let (degrees, mut counts) = (poly.degrees(), vec![0; poly.ring().variable_count()]);
            for (exponents, _) in poly.terms() {
                counts
                    .iter_mut()
                    .zip(exponents.iter().zip(&degrees))
                    .for_each(|(count, (a, b))| *count += usize::from(a == b));
            }
            counts
        };
        // A short leading coefficient keeps the parts short, and a high degree spreads their terms.
        let [first, second] = polys.map(leading_terms);
        let rank =
            |&variable: &usize| (first[variable].min(second[variable]), u32::MAX - degrees.by_variable[variable]);
        let main = polys[0].variables().into_iter().min_by_key(rank).unwrap_or(0);
        let scale = super::gcd(&polys[0].leading_coefficient(main), &polys[1].leading_coefficient(main))?;
        let lengths = [polys[0].degree(main) as usize + 1, polys[1].degree(main) as usize + 1, 1];
        Ok(Problem { polys, scale, main, lengths, degrees })
    }

    pub fn inputs(&self) -> [&Poly; 3] {
        [self.polys[0], self.polys[1], &self.scale]
    }

    /// A part's number of coefficients in the main variable.
    pub fn length(&self, part: Part) -> usize {
        let degree = self.degrees.by_variable[self.main] as usize;
        match part {
            Part::Gcd => degree + 1,
            Part::Cofactor(side) => self.lengths[side] - degree,
        }
    }

    /// On a part's coefficients. lc(G) divides Γ, and has at most the degrees of G.
    pub fn bounds(&self, part: Part) -> Bounds {
        let bound = |[least, most]: [u32; 2], scale: u32, whole: u32| match part {
            Part::Gcd => most + scale,
            Part::Cofactor(_) => whole.saturating_sub(least) + scale.min(most),
        };
        let whole = if part == Part::Cofactor(1) { self.polys[1] } else { self.polys[0] };
        let (gcd, scale, degrees) = (&self.degrees.by_variable, self.scale.degrees(), whole.degrees());
        // The last variable is substituted first, which suits the order that the terms are in.
        let variables = (0..gcd.len()).rev().filter(|&variable| variable != self.main && gcd[variable] > 0);
        Bounds {
            axes: variables.map(|v| (v, bound([gcd[v]; 2], scale[v], degrees[v]))).collect(),
            total_degree: bound(self.degrees.total, self.scale.total_degree() as u32, whole.total_degree() as u32),
        }
    }

    /// The monic gcd of the images of f, g and Γ, given one after another. `None` at a bad point.
    pub fn monic_gcd<F: Field>(&self, field: &F, values: &[F::Element]) -> Option<Dense<F>> {
        let [f, g] = [0, 1].map(|side| dense::trimmed::<F>(self.image_of(side, values).to_vec()));
        let is_scaled = values[values.len() - 1] != F::ZERO;
        is_scaled.then(|| dense::gcd(field, f, g)).filter(|gcd| gcd.len() == self.length(Part::Gcd))
    }

    fn image_of<'v, E>(&self, side: usize, values: &'v [E]) -> &'v [E] {
        &values[side * self.lengths[0]..][..self.lengths[side]]
    }

    /// A part's coefficients at the same point.
    pub fn part<F: Field>(&self, field: &F, part: Part, values: &[F::Element], monic: &[F::Element]) -> Dense<F> {
        match part {
            Part::Gcd => dense::scaled(field, monic.to_vec(), values[values.len() - 1]),
            Part::Cofactor(side) => dense::quotient(field, self.image_of(side, values), monic),
        }
    }

    /// The time of one image's gcd, in about a nanosecond.
    pub fn image_cost<F: Field>(&self, field: &F) -> f64 {
        let (length, steps) = (
            self.lengths[0].max(self.lengths[1]) as f64,
            self.length(Part::Cofactor(0)).min(self.length(Part::Cofactor(1))),
        );
        300.0 + steps as f64 * (40.0 + 2.0 * length * field.cost()).min(1500.0 * field.cost().max(1.0))
    }
}

/// The way to a part that the first field has chosen.
pub struct Images<'a> {
    problem: &'a Problem<'a>,
    pub part: Part,
    /// `None` for sparse interpolation.
    grid: Option<Grid<'a>>,
}

impl<'a> Images<'a> {
    /// Sparse interpolation is given a share of the time that the dense would take. `None` after bad points.
    pub fn first<F: Field>(
        problem: &'a Problem<'a>,
        field: &F,
        random: &mut Random,
    ) -> Result<Option<(Images<'a>, Terms<F>)>> {
        const SPARSE_SHARE: f64 = 0.4;
        let terms = (problem.polys[0].term_count() + problem.polys[1].term_count()) as f64;
        let dense_cost = |part: Part| {
            let (bounds, inner) = (problem.bounds(part), (problem.lengths[0] + problem.lengths[1]) as f64);
            let substitution = inner * (5.0 + f64::from(bounds.axes.last().map_or(0, |axis| axis.1)) * field.cost());
            grid::cost(&bounds, problem.length(part), problem.image_cost(field) + substitution, field.cost())
        };
        let costs = PARTS.map(dense_cost);
        let cheapest = (0..PARTS.len()).min_by(|&a, &b| costs[a].total_cmp(&costs[b])).unwrap_or(0);
        let (part, bounds) = (PARTS[cheapest], problem.bounds(PARTS[cheapest]));
        // No part is sparse if the inputs fill much of their own grids.
        let is_dense = 10.0 * terms
            > bounds.point_count() * problem.length(part) as f64 * f64::from(bounds.axes.len() as u32 + 1).exp2();
        let most_images =
            SPARSE_SHARE * costs[cheapest] / (2.0 * terms * field.cost() + 4.0 * problem.image_cost(field));
        if !is_dense && most_images >= 8.0 {
            match sparse::interpolate(problem, field, most_images as usize, random)? {
                sparse::Outcome::Found(part, terms) => return Ok(Some((Images { problem, part, grid: None }, terms))),
                sparse::Outcome::BadPoint => return Ok(None),
                sparse::Outcome::TooLong => {}
            }
        }
        let mut grid = Grid::new(&problem.inputs(), Some(problem.main), bounds.clone())?;
        if !problem.scale.is_number() && bounds.axes.len() > 1 {
            let Some(tight) = tightened(problem, part, &mut grid, bounds, field, random)? else { return Ok(None) };
            grid.set_bounds(tight);
        }
        Ok(on_grid(problem, part, &grid, field, random)?
            .map(|terms| (Images { problem, part, grid: Some(grid) }, terms)))
    }

    /// The part's coefficients over another field, at the monomials that the first one found.
    pub fn on<F: Field>(&self, field: &F, monomials: &[Monomial], random: &mut Random) -> Result<Option<Dense<F>>> {
        let Some(grid) = &self.grid else {
            return sparse::on_support(self.problem, self.part, field, monomials, random);
        };
        let Some(terms) = on_grid(self.problem, self.part, grid, field, random)? else { return Ok(None) };
        let mut terms = terms.into_iter().peekable();
        let values =
            monomials.iter().map(|monomial| terms.next_if(|term| term.0 == *monomial).map_or(F::ZERO, |term| term.1));
        Ok(Some(values.collect()).filter(|_| terms.next().is_none()))
    }
}

fn on_grid<F: Field>(
    problem: &Problem,
    part: Part,
    grid: &Grid,
    field: &F,
    random: &mut Random,
) -> Result<Option<Terms<F>>> {
    let function = |values: &[F::Element]| Some(problem.part(field, part, values, &problem.monic_gcd(field, values)?));
    let Some(results) = grid.interpolate(field, problem.length(part), &function, random)? else { return Ok(None) };
    let mut terms = Terms::<F>::new();
    for (point, mut monomial) in grid.monomials().enumerate() {
        for (power, coefficients) in (0..).zip(&results).filter(|(_, coefficients)| coefficients[point] != F::ZERO) {
            monomial[problem.main] = power;
            terms.push((monomial.clone(), coefficients[point]));
        }
    }
    Ok(Some(terms))
}

/// The bounds count all of Γ, of which lc(G) may be any part. One line along each axis shows the true degree.
fn tightened<F: Field>(
    problem: &Problem,
    part: Part,
    grid: &mut Grid,
    mut bounds: Bounds,
    field: &F,
    random: &mut Random,
) -> Result<Option<Bounds>> {
    for axis in 0..bounds.axes.len() {
        let variable = bounds.axes[axis].0;
        let axes =
            bounds.axes.iter().map(|&(other, degree)| (other, if other == variable { degree } else { 0 })).collect();
        grid.set_bounds(Bounds { axes, total_degree: bounds.total_degree });
        let Some(terms) = on_grid(problem, part, grid, field, random)? else { return Ok(None) };
        bounds.axes[axis].1 = terms.iter().map(|term| term.0[variable]).max().unwrap_or(0);
    }
    Ok(Some(bounds))
}
