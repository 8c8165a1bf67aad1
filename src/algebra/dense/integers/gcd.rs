//! Gcds and resultants from their images modulo primes.

use super::{content, div_exact};
use crate::algebra::numbers::lifting::Lifted;
use crate::algebra::numbers::remainders::Moduli;
use crate::algebra::numbers::{Field, Int, WordField, primes};
use crate::algebra::{Error, Result, budget, dense, parallel};

/// From this length on, an image is worth a thread.
const SHARED_FROM: usize = 300;

/// [h, a/h, b/h] for the gcd h, up to sign, of two primitive polynomials.
///
/// A prime that divides neither leading coefficient can only raise the degree of the gcd. So a
/// candidate that has the degree of an image and divides both is the gcd. Candidates come from the
/// images of h and of both cofactors, since any of the three may be by far the shortest.
pub fn gcd(a: &[Int], b: &[Int]) -> Result<[Vec<Int>; 3]> {
    let leading = [&a[a.len() - 1], &b[b.len() - 1]];
    let scale = leading[0].gcd(leading[1]);
    let mut fields = primes::smooth().filter(|field| leading.iter().all(|leading| field.reduce(leading) != 0));
    let (mut lifted, mut used) = ([0; 3].map(|_| Lifted::new(a.len() + 1)), 0);
    loop {
        budget::report("primes", used, 0);
        let moduli = Moduli::new(fields.by_ref().take(used / 2 + 1).collect());
        let residues = [moduli.images(a), moduli.images(b)];
        used += moduli.fields.len();
        let images = parallel::map_when(b.len().min(a.len()) >= SHARED_FROM, moduli.fields.len(), |index| {
            let (field, a, b) = (&moduli.fields[index], &residues[0][index], &residues[1][index]);
            let monic = dense::gcd(field, a.clone(), b.clone());
            let [first, second] = [a, b].map(|poly| dense::quotient(field, poly, &monic));
            Ok([dense::scaled(field, monic, field.reduce(&scale)), first, second])
        })?;
        let lowest = images.iter().min_by_key(|image| image[0].len()).ok_or(Error::Broken("the primes ran out"))?;
        if lowest[0].len() == 1 {
            return Ok([vec![Int::ONE], a.to_vec(), b.to_vec()]);
        }
        if lowest[0].len() < lifted[0].values.len() {
            lifted = lowest.each_ref().map(|image| Lifted::new(image.len()));
        }
        let lucky = moduli.fields.iter().zip(&images).filter(|(_, image)| image[0].len() == lifted[0].values.len());
        let (lucky, images): (Vec<WordField>, Vec<_>) = lucky.unzip();
        for (part, lifted) in lifted.iter_mut().enumerate().filter(|_| !lucky.is_empty()) {
            lifted.add_all(&lucky, &images.iter().map(|image| &image[part]).collect::<Vec<_>>())?;
            if lifted.looks_complete()
                && let Some(found) = from_candidate(a, b, part, &lifted.values)
            {
                return Ok(found);
            }
        }
    }
}

/// All three parts, from a multiple of one.
fn from_candidate(a: &[Int], b: &[Int], part: usize, multiple: &[Int]) -> Option<[Vec<Int>; 3]> {
    let content = content(Int::ZERO, multiple);
    let candidate: Vec<Int> = multiple.iter().map(|coefficient| coefficient.over(&content)).collect();
    if part == 0 {
        let is_long = a.len().min(b.len()) >= SHARED_FROM;
        let mut cofactors = parallel::each(is_long, 2, |side| div_exact([a, b][side], &candidate)).into_iter();
        return Some([candidate, cofactors.next()??, cofactors.next()??]);
    }
    let gcd = div_exact([a, b][part - 1], &candidate)?;
    let other = div_exact([b, a][part - 1], &gcd)?;
    Some(if part == 1 { [gcd, candidate, other] } else { [gcd, other, candidate] })
}

/// The resultant of two nonzero polynomials, given that it is below 2^bits. Each prime takes one half-gcd.
pub fn resultant(a: &[Int], b: &[Int], bits: f64) -> Result<Int> {
    /// The residues of the input are held for this many primes at a time.
    const AT_ONCE: usize = 64;
    let leading = [&a[a.len() - 1], &b[b.len() - 1]];
    let fields = primes::smooth().filter(|field| leading.iter().all(|leading| field.reduce(leading) != 0));
    let (moduli, mut values) = (Moduli::new(fields.take(primes::smooth_count_for(bits)).collect()), Vec::new());
    for fields in moduli.fields.chunks(AT_ONCE) {
        budget::report("modular images", values.len(), moduli.fields.len());
        let group = Moduli::new(fields.to_vec());
        let (a, b) = (group.images(a), group.images(b));
        values.extend(parallel::map(fields.len(), |i| Ok(dense::resultant(&fields[i], a[i].clone(), b[i].clone())))?);
    }
    Ok(moduli.integer(|prime| values[prime]))
}
