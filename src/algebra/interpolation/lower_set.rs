//! The exponent vectors that a result can have, and interpolation at points that are indexed by them.
//!
//! There are exactly as many such points as unknown coefficients. On this lower set Newton's
//! interpolation goes one axis at a time: first to divided differences on every axis, and then to
//! coefficients on every axis. The nodes of an axis are a·rⁱ, for which each of the two steps is one
//! product of polynomials (Bostan and Schost).

use crate::algebra::dense::{self, Dense};
use crate::algebra::numbers::Field;
use crate::algebra::random::Random;
use crate::algebra::{Poly, budget, parallel};

/// Bounds on the degrees of a result.
#[derive(Debug, Clone)]
pub struct Bounds {
    /// The variables that it involves, each with its degree.
    pub axes: Vec<(usize, u32)>,
    pub total_degree: u32,
}

impl Bounds {
    /// An estimate from above of the number of monomials.
    pub fn point_count(&self) -> f64 {
        let in_box: f64 = self.axes.iter().map(|axis| f64::from(axis.1) + 1.0).product();
        in_box.min((1..=self.axes.len()).map(|k| (f64::from(self.total_degree) + k as f64) / k as f64).product())
    }

    /// The products that it takes to evaluate some polynomials at a point that is new only on the last axis.
    pub fn evaluation_products<'a>(&self, inputs: impl IntoIterator<Item = &'a Poly>) -> f64 {
        self.axes.last().map_or(0.0, |axis| inputs.into_iter().map(|input| input.degree(axis.0).max(0) as f64).sum())
    }

    pub fn highest_degree(&self) -> u32 {
        self.axes.iter().map(|axis| axis.1).max().unwrap_or(0)
    }
}

/// The monomials within some bounds, in rising lexicographic order.
pub struct LowerSet {
    width: usize,
    count: usize,
    exponents: Vec<u32>,
}

impl LowerSet {
    pub fn new(bounds: &Bounds) -> LowerSet {
        let (width, mut degree) = (bounds.axes.len(), 0);
        let (mut set, mut point) = (LowerSet { width, count: 0, exponents: Vec::new() }, vec![0; width]);
        'points: loop {
            budget::charge(width + 4);
            set.exponents.extend_from_slice(&point);
            set.count += 1;
            for (exponent, axis) in point.iter_mut().zip(&bounds.axes).rev() {
                if *exponent < axis.1 && degree < bounds.total_degree {
                    (*exponent, degree) = (*exponent + 1, degree + 1);
                    continue 'points;
                }
                degree -= std::mem::take(exponent);
            }
            return set;
        }
    }

    pub fn len(&self) -> usize {
        self.count
    }

    pub fn point(&self, index: usize) -> &[u32] {
        &self.exponents[index * self.width..][..self.width]
    }

    /// The lines along an axis that have several points. One step along it keeps the order of the
    /// points, so a single pass finds every point's successor.
    pub fn lines(&self, axis: usize) -> Vec<Vec<u32>> {
        let (mut successors, mut lower) = (vec![0_u32; self.count], 0);
        for index in (0..self.count).filter(|&index| self.point(index)[axis] > 0) {
            budget::charge(2 * self.width);
            let is_below = |lower: usize| {
                (0..self.width).all(|v| self.point(lower)[v] + u32::from(v == axis) == self.point(index)[v])
            };
            while !is_below(lower) {
                lower += 1;
            }
            successors[lower] = index as u32;
        }
        let next = |&index: &u32| Some(successors[index as usize]).filter(|&next| next != 0);
        let starts = (0..self.count).filter(|&index| self.point(index)[axis] == 0 && successors[index] != 0);
        starts.map(|start| std::iter::successors(Some(start as u32), next).collect()).collect()
    }

    /// Replaces the values of several polynomials by their coefficients.
    pub fn interpolate<F: Field>(&self, field: &F, nodes: &[Nodes<F>], values: &[Dense<F>]) -> Vec<Dense<F>> {
        let lines: Vec<Vec<Vec<u32>>> = (0..self.width).map(|axis| self.lines(axis)).collect();
        parallel::each(values.len() * self.count > 5000, values.len(), |output| {
            let (mut values, mut line) = (values[output].clone(), Vec::new());
            for step in [Nodes::to_differences, Nodes::to_coefficients] {
                for (lines, nodes) in lines.iter().zip(nodes) {
                    for points in lines {
                        line.clear();
                        line.extend(points.iter().map(|&point| values[point as usize]));
                        if line.iter().any(|&value| value != F::ZERO) {
                            step(nodes, field, &mut line);
                            points.iter().zip(&line).for_each(|(&point, &value)| values[point as usize] = value);
                        }
                    }
                }
            }
            values
        })
    }
}

/// The nodes a·rⁱ of one axis, with what interpolation needs. Below, u_i = Π (r^j - 1) over 0 < j ≤ i.
pub struct Nodes<F: Field> {
    pub nodes: Dense<F>,
    /// 1/u_i.
    before: Dense<F>,
    /// (-1)ⁱ·r^(i(i-1)/2)/u_i, the inverse series of `before`.
    kernel: Dense<F>,
    reversed_kernel: Dense<F>,
    /// u_i/r^(i(i-1)/2).
    between: Dense<F>,
    /// 1/(u_i·aⁱ).
    after: Dense<F>,
}

impl<F: Field> Nodes<F> {
    /// Up to this length, a line is transformed in place by inner products.
    const SHORT_LINE: usize = 64;

    /// So many distinct nodes, which are fewer than the field has elements.
    pub fn new(field: &F, count: usize, random: &mut Random) -> Nodes<F> {
        let (one, start) = (field.one(), field.random_nonzero(random));
        let powers = loop {
            dense::charge(field, 40 * count);
            let powers: Dense<F> = field.powers(field.random_nonzero(random)).take(count).collect();
            if !powers[1..].contains(&one) {
                break powers;
            }
        };
        let running = |factors: &mut dyn Iterator<Item = F::Element>| -> Dense<F> {
            let products = factors.scan(one, |product, factor| {
                *product = field.mul(*product, factor);
                Some(*product)
            });
            [one].into_iter().chain(products).take(count).collect()
        };
        let times = |a: &[F::Element], b: &[F::Element]| -> Dense<F> {
            a.iter().zip(b).map(|(&a, &b)| field.mul(a, b)).collect()
        };
        let u = running(&mut powers[1..].iter().map(|&power| field.sub(power, one)));
        let (before, triangular) = (field.inverses(&u), running(&mut powers.iter().copied()));
        let kernel = times(&running(&mut powers.iter().map(|&power| field.neg(power))), &before);
        Nodes {
            nodes: powers.iter().map(|&power| field.mul(start, power)).collect(),
            reversed_kernel: kernel.iter().rev().copied().collect(),
            between: times(&u, &field.inverses(&triangular)),
            after: times(&before, &field.powers(field.inverse(start)).take(count).collect::<Vec<_>>()),
            kernel,
            before,
        }
    }

    /// From values to u_i times the coefficients in Newton's basis.
    fn to_differences(&self, field: &F, line: &mut Dense<F>) {
        field.multiply_add(line, &self.before, F::ZERO);
        if line.len() > Self::SHORT_LINE {
            self.convolve(field, line);
        } else {
            dense::charge(field, line.len() * (line.len() + 20) / 2);
            for i in (1..line.len()).rev() {
                line[i] = field.dot(line, &self.reversed_kernel[self.kernel.len() - 1 - i..]);
            }
        }
        field.multiply_add(line, &self.between, F::ZERO);
    }

    fn to_coefficients(&self, field: &F, line: &mut Dense<F>) {
        if line.len() > Self::SHORT_LINE {
            line.reverse();
            self.convolve(field, line);
            line.reverse();
        } else {
            dense::charge(field, line.len() * (line.len() + 20) / 2);
            for i in 0..line.len() - 1 {
                line[i] = field.dot(&line[i..], &self.kernel);
            }
        }
        field.multiply_add(line, &self.after, F::ZERO);
    }

    /// The coefficients of the polynomial with these values at the first nodes.
    pub fn interpolate(&self, field: &F, mut values: Dense<F>) -> Dense<F> {
        self.to_differences(field, &mut values);
        self.to_coefficients(field, &mut values);
        values
    }

    fn convolve(&self, field: &F, line: &mut Dense<F>) {
        let length = line.len();
        *line = dense::product(field, line, &self.kernel[..length]);
        line.resize(length, F::ZERO);
    }
}
