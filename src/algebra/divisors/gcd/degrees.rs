//! Upper bounds on the degrees of a gcd, from one image in each variable.

use crate::algebra::dense::{self, Dense};
use crate::algebra::interpolation::Powers;
use crate::algebra::numbers::Field;
use crate::algebra::random::Random;
use crate::algebra::{Poly, Result, budget, parallel};

/// From this size on, each of the two polynomials is worth a thread.
pub const SHARED_FROM_TERMS: usize = 3000;

pub struct Degrees {
    pub by_variable: Vec<u32>,
    /// The total degree lies between these. Cofactors without a constant term share a power of t in
    /// the image, which cannot be told from the gcd's own.
    pub total: [u32; 2],
}

impl Degrees {
    /// `None` for a point that gives no bound, since both leading coefficients vanish there.
    pub fn of_gcd<F: Field>(field: &F, f: &Poly, g: &Poly, random: &mut Random) -> Result<Option<Degrees>> {
        let point: Dense<F> = (0..f.ring().variable_count()).map(|_| field.random_nonzero(random)).collect();
        // Leaving a variable's value in only scales that variable, which changes no degree. The last
        // image is in a factor t of all the variables.
        let images = |poly: &Poly| {
            let degrees = poly.degrees();
            let lengths = degrees.iter().map(|&degree| degree as usize + 1).chain([poly.total_degree() as usize + 1]);
            budget::reserve(2.0 * (lengths.clone().sum::<usize>() * size_of::<F::Element>()) as f64)?;
            let mut images: Vec<Dense<F>> = lengths.map(|length| vec![F::ZERO; length]).collect();
            for ((exponents, _), value) in
                poly.terms().zip(Powers::new(field, &point, &degrees, poly.term_count()).of_terms(poly))
            {
                let powers = exponents.iter().map(|&exponent| exponent as usize);
                for (image, power) in images.iter_mut().zip(powers.clone().chain([powers.sum()])) {
                    image[power] = field.add(image[power], value);
                }
            }
            Ok(images)
        };
        let [f_images, g_images] = parallel::both(f.term_count() > SHARED_FROM_TERMS, |side| images([f, g][side]))?;
        let (mut degrees, mut valuation) = (Vec::new(), 0);
        for (a, b) in f_images.into_iter().zip(g_images) {
            let is_trivial = a.len() == 1
                || b.len() == 1
                || degrees.len() == point.len() && degrees.iter().all(|&degree| degree == 0);
            if !is_trivial && a.last() == Some(&F::ZERO) && b.last() == Some(&F::ZERO) {
                return Ok(None);
            }
            let image = (!is_trivial).then(|| dense::gcd(field, dense::trimmed::<F>(a), dense::trimmed::<F>(b)));
            valuation = image.iter().flatten().take_while(|&&coefficient| coefficient == F::ZERO).count() as u32;
            degrees.push(image.map_or(0, |image| image.len() as u32 - 1));
        }
        Ok(degrees.pop().map(|total| Degrees { by_variable: degrees, total: [total - valuation, total] }))
    }
}
