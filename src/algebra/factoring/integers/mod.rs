//! One variable over ZZ: factors modulo a prime are lifted, and then recombined.

mod hensel;
mod knapsack;
mod lattice;

use super::Reason;
use super::finite::ByDegree;
use crate::algebra::dense::{self, Dense, integers};
use crate::algebra::numbers::lifting::Lifted;
use crate::algebra::numbers::{WordField, primes};
use crate::algebra::{Arrange, Int, Result, budget, limits};
use hensel::{Lifting, product_modulo};
use knapsack::Knapsack;

/// With more factors than this modulo a prime, the lattice costs more than trying another prime.
const MANY_FACTORS: usize = 20;

/// So does the lifting, with longer coefficients than this.
const LONG_BITS: u64 = 400;

const MOST_PRIMES: usize = 4;

pub type Found = Vec<(Vec<Int>, Reason)>;

/// The irreducible factors of a squarefree primitive polynomial with a positive leading coefficient, which
/// x does not divide. A polynomial in x^k is factored in that power first, and k is put back prime by prime.
pub fn factors(poly: &[Int]) -> Result<Found> {
    let powers = (0..poly.len()).filter(|&power| !poly[power].is_zero());
    let mut stride = powers.fold(0, num_integer::gcd).max(1);
    let mut found = split(poly.iter().step_by(stride).cloned().collect())?;
    while let Some(prime) =
        (2..=stride).rev().find(|&k| stride.is_multiple_of(k) && (2..=k.isqrt()).all(|d| k % d != 0))
    {
        let parts = found.into_iter().map(|(factor, reason)| inflated(&factor, &reason, prime));
        (found, stride) = (parts.collect::<Result<Vec<Found>>>()?.concat(), stride / prime);
    }
    Ok(found)
}

/// The factors of factor(x^prime). Φₙ(x^p) is Φₙₚ, times Φₙ unless p divides n.
fn inflated(factor: &[Int], reason: &Reason, prime: usize) -> Result<Found> {
    budget::spend(factor.len() * prime)?;
    let mut poly = vec![Int::ZERO; (factor.len() - 1) * prime + 1];
    poly.iter_mut().step_by(prime).zip(factor).for_each(|(place, coefficient)| *place = coefficient.clone());
    let order = match (reason, factor) {
        (Reason::Cyclotomic(order), _) => *order,
        (_, [constant, leading]) if leading.is_one() && constant.bits() == 1 => 1 + usize::from(constant.is_one()),
        _ => return split(poly),
    };
    let higher = Reason::Cyclotomic(order * prime);
    Ok(match (order % prime != 0).then(|| integers::div_exact(&poly, factor)).flatten() {
        Some(quotient) => vec![(factor.to_vec(), reason.clone()), (quotient, higher)],
        None => vec![(poly, higher)],
    })
}

fn primitive(poly: Vec<Int>) -> Vec<Int> {
    let content = integers::content(Int::ZERO, &poly).negated_if(poly[poly.len() - 1].is_negative());
    poly.iter().map(|coefficient| coefficient.over(&content)).collect()
}

fn split(poly: Vec<Int>) -> Result<Found> {
    match &poly[..] {
        [_, _] => Ok(vec![(poly, Reason::Linear)]),
        [c, b, a] => {
            let discriminant = &(b * b) - &(&(a * c) << 2);
            let root = discriminant.abs().sqrt();
            Ok(match &root * &root == discriminant {
                true => [b - &root, b + &root].map(|b| (primitive(vec![b, a << 1]), Reason::Linear)).into(),
                false => vec![(poly, Reason::Discriminant)],
            })
        }
        _ => by_primes(poly),
    }
}

/// The degrees of the factors modulo a prime; `None` if it divides an outer coefficient or the discriminant.
fn modulo(field: &WordField, poly: &[Int]) -> Option<ByDegree<WordField>> {
    let image = dense::monic(field, integers::image(field, poly));
    let is_lucky = image.len() == poly.len()
        && image[0] != 0
        && dense::gcd(field, image.clone(), dense::derivative(field, &image)).len() == 1;
    is_lucky.then(|| ByDegree::new(field, image))
}

/// The degrees that a factor can have, as far as some primes tell.
struct Degrees {
    is_possible: Vec<bool>,
    primes: Vec<u64>,
}

impl Degrees {
    fn new(poly: &[Int]) -> Degrees {
        Degrees { is_possible: vec![true; poly.len()], primes: Vec::new() }
    }

    /// Takes in the degrees modulo one more prime, and says why there is no proper factor, if that follows.
    fn restrict(&mut self, prime: u64, degrees: &[usize]) -> Option<Reason> {
        let mut is_sum = vec![false; self.is_possible.len()];
        is_sum[0] = true;
        for &degree in degrees {
            budget::charge(is_sum.len());
            (degree..is_sum.len()).rev().for_each(|sum| is_sum[sum] |= is_sum[sum - degree]);
        }
        if self.is_possible.iter().zip(&is_sum).any(|(is_possible, is_sum)| *is_possible && !is_sum) {
            self.primes.push(prime);
        }
        self.is_possible.iter_mut().zip(is_sum).for_each(|(is_possible, is_sum)| *is_possible &= is_sum);
        match degrees {
            [_] => Some(Reason::Modulo(prime)),
            _ if self.is_possible.iter().filter(|&&is_possible| is_possible).count() > 2 => None,
            _ => Some(Reason::Degrees(self.primes.clone())),
        }
    }
}

/// A reason with primes small enough to check by hand, for an irreducible polynomial that has one.
pub fn plain_reason(poly: &[Int]) -> Option<Reason> {
    const PRIMES: [u64; 11] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31];
    let (leading, lower) = poly.split_last()?;
    let content = integers::content(Int::ZERO, lower);
    let divides = |divisor: u64, integer: &Int| integer.modulo(&divisor.into()).is_zero();
    let is_eisenstein = |&p: &u64| divides(p, &content) && !divides(p, leading) && !divides(p * p, &poly[0]);
    if let Some(prime) = PRIMES.into_iter().find(is_eisenstein) {
        return Some(Reason::Eisenstein(prime));
    }
    let (mut degrees, mut first) = (Degrees::new(poly), None);
    for field in PRIMES.map(WordField::new) {
        match modulo(&field, poly).and_then(|found| degrees.restrict(field.p, &found.degrees())) {
            Some(reason @ Reason::Modulo(_)) => return Some(reason),
            reason => first = first.or(reason),
        }
    }
    first
}

fn by_primes(poly: Vec<Int>) -> Result<Found> {
    // Only the first has fast transforms. All such primes are 1 modulo 2²⁴, and so split the same special polynomials.
    let others = primes::Drawn::new(crate::algebra::random::Random::new(poly.len() as u64));
    let fields = primes::smooth().take(1).chain(others);
    let lucky = fields.filter_map(|field| Some((field, modulo(&field, &poly)?)));
    let (mut degrees, mut tried) = (Degrees::new(&poly), Vec::new());
    let is_long = integers::bits(&poly) > LONG_BITS;
    for (field, found) in lucky {
        let own = found.degrees();
        if let Some(reason) = degrees.restrict(field.p, &own) {
            return Ok(vec![(poly.clone(), reason)]);
        }
        let is_repeated = tried.iter().any(|(count, _, _)| *count == own.len() && own.len() > MANY_FACTORS);
        tried.push((own.len(), field, found));
        if tried.len() == MOST_PRIMES || is_repeated || own.len() <= MANY_FACTORS && !is_long {
            break;
        }
    }
    let Some((_, field, found)) = tried.into_iter().min_by_key(|trial| trial.0) else { return Ok(Vec::new()) };
    recombined(&field, poly, found.factors(&field), 0.0)
}

/// The factor over ZZ that a monic p-adic one stands for, with its cofactor, if the modulus suffices to show it.
fn divisor(poly: &[Int], monic: &[Int], modulus: &Int) -> Result<Option<(Vec<Int>, Vec<Int>)>> {
    let scaled = Lifted { values: product_modulo(monic, &poly[poly.len() - 1..], modulus), modulus: modulus.clone() };
    let candidate = match scaled.looks_complete() && scaled.values.len() == monic.len() {
        true => Some(scaled.values),
        false => Lifted { values: monic.iter().rev().cloned().collect(), ..scaled }
            .fractions()?
            .map(|(numerators, _)| numerators.into_iter().rev().collect()),
    };
    let candidate =
        candidate.map(primitive).filter(|factor| !factor[0].is_zero() && poly[0].div_exact(&factor[0]).is_some());
    Ok(candidate.and_then(|factor| integers::div_exact(poly, &factor).map(|cofactor| (factor, cofactor))))
}

/// The true factors, from those modulo a prime. The lifting starts with so many bits.
fn recombined(field: &WordField, poly: Vec<Int>, local: Vec<Dense<WordField>>, mut bits: f64) -> Result<Found> {
    if local.len() <= 1 {
        return Ok(Vec::from_iter((local.len() == 1).then_some((poly, Reason::Modulo(field.p)))));
    }
    let sizes: Vec<f64> = poly.iter().map(Int::log2).collect();
    let first_bound = [0, poly.len() - 3].map(|power| knapsack::coefficient_bound(&sizes, power));
    let enough = first_bound[0].min(first_bound[1]) + 2.5 * local.len() as f64 + 8.0;
    let (mut lifting, mut knapsack) = (Lifting::new(field, &local), None);
    loop {
        limits::check_bits(bits)?;
        lifting.raise(&poly, bits);
        let (modulus, lifted) = (lifting.modulus(), lifting.factors());
        if local.len() > MANY_FACTORS && knapsack.is_none() {
            // Factors that are true ones by themselves would only widen the lattice.
            let (mut found, mut rest, mut others) = (Found::new(), poly.clone(), Vec::new());
            for (factor, image) in lifted.iter().zip(&local) {
                match divisor(&rest, factor, &modulus)? {
                    Some((factor, cofactor)) => (rest, ()) = (cofactor, found.push((factor, Reason::Modulo(field.p)))),
                    None => others.push(image.clone()),
                }
            }
            if 8 * found.len() >= local.len() {
                return Ok([found, recombined(field, rest, others, bits)?].concat());
            }
        }
        if modulus.log2() >= enough {
            let knapsack = knapsack.get_or_insert_with(|| Knapsack::new(local.len()));
            if let Some(found) = solved(knapsack, &poly, &lifted, &modulus, field.p)? {
                return Ok(found);
            }
        }
        let doubled = 2.0 * modulus.log2() - 1.0;
        bits = if modulus.log2() >= enough { doubled } else { enough.min(4.0 * modulus.log2() - 1.0) };
    }
}

/// Feeds the lattice all that one modulus tells, until its classes are true factors.
fn solved(
    knapsack: &mut Knapsack,
    poly: &[Int],
    lifted: &[&[Int]],
    modulus: &Int,
    prime: u64,
) -> Result<Option<Found>> {
    let mut refuted = None;
    let mut check = |knapsack: &Knapsack| match knapsack.classes() {
        classes if classes == refuted => Ok(None),
        Some(classes) => true_factors(poly, lifted, modulus, refuted.insert(classes), prime),
        None => Ok(None),
    };
    if let Some(found) = check(knapsack)? {
        return Ok(Some(found));
    }
    let sides = [true, false].map(|is_reversed| {
        let ordered = |poly: &[Int]| if is_reversed { poly.iter().rev().cloned().collect() } else { poly.to_vec() };
        (ordered(poly), lifted.iter().map(|factor| ordered(factor)).collect::<Vec<Vec<Int>>>())
    });
    let mut powers = 0..2.min(poly.len() / 2);
    while !powers.is_empty() {
        let mut is_exhausted = true;
        for (poly, factors) in &sides {
            for column in knapsack::columns(poly, factors, modulus, powers.clone()) {
                is_exhausted = false;
                if knapsack.feed(&column)?
                    && let Some(found) = check(knapsack)?
                {
                    return Ok(Some(found));
                }
            }
        }
        powers = powers.end..if is_exhausted { 0 } else { (3 * powers.end).min(poly.len() / 2) };
    }
    Ok(None)
}

/// The factor of each class, if all are true ones. The largest is what the others leave.
fn true_factors(
    poly: &[Int],
    lifted: &[&[Int]],
    modulus: &Int,
    classes: &[Vec<usize>],
    prime: u64,
) -> Result<Option<Found>> {
    fn product(factors: &[&[Int]], modulus: &Int) -> Vec<Int> {
        match factors.split_at(factors.len() / 2) {
            ([], only) => only[0].to_vec(),
            (left, right) => product_modulo(&product(left, modulus), &product(right, modulus), modulus),
        }
    }
    let mut classes: Vec<Vec<&[Int]>> =
        classes.iter().map(|class| class.iter().map(|&i| lifted[i]).collect()).collect();
    classes.arrange_by_key(|class| class.iter().map(|factor| factor.len() - 1).sum::<usize>());
    let (mut found, mut rest) = (Found::new(), poly.to_vec());
    for (position, class) in classes.iter().enumerate() {
        let reason =
            if class.len() == 1 { Reason::Modulo(prime) } else { Reason::Lattice { prime, count: class.len() } };
        let is_last = position + 1 == classes.len();
        let split = if is_last { Some((rest, Vec::new())) } else { divisor(&rest, &product(class, modulus), modulus)? };
        let Some((factor, cofactor)) = split else { return Ok(None) };
        found.push((factor, reason));
        rest = cofactor;
    }
    Ok(Some(found))
}
