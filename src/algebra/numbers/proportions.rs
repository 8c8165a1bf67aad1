//! Lists of fractions from their images modulo ever more primes.
//!
//! Only one number of a list is watched: a random combination of its entries. Once that is a fraction,
//! its denominator clears the whole list, whose integers then need about half of the primes.

use super::lifting::{Lifted, MARGIN_BITS, fraction};
use super::remainders::Moduli;
use super::{Field, WordField};
use crate::algebra::dense::integers;
use crate::algebra::random::Random;
use crate::algebra::{Int, Result, budget, limits, parallel};
use std::time::{Duration, Instant};

/// Room for a denominator that the combination lost, and for entries that cancel in it.
const SPARE_BITS: u64 = 80;

/// Lists that each start with 1.
pub type Image = Vec<Vec<u64>>;

/// What the combination says of a list.
struct Guess {
    denominator: Int,
    numerator_bits: u64,
}

/// For each list, the coprime integers in its proportions, the first of them positive. They are found from
/// the images at other primes, and so are confirmed by the `known` one.
///
/// `None` if most primes have no image, which is what an unlucky first prime leads to.
pub fn lift(
    known: (&WordField, &Image),
    fields: impl Iterator<Item = WordField>,
    image: impl Fn(&WordField) -> Result<Option<Image>> + Sync,
) -> Result<Option<Vec<Vec<Int>>>> {
    lift_in_groups(known, fields, 1, |group| Ok(image(&group[0])?.map(|image| vec![image])))
}

/// The same where the images of a group of primes are found together. The first few primes, which
/// often suffice, still come one at a time.
pub fn lift_in_groups(
    (first, known): (&WordField, &Image),
    mut fields: impl Iterator<Item = WordField>,
    group_size: usize,
    images_of: impl Fn(&[WordField]) -> Result<Option<Vec<Image>>> + Sync,
) -> Result<Option<Vec<Vec<Int>>>> {
    let (mut used, mut images, mut failures) = (Vec::<WordField>::new(), Vec::<Image>::new(), 0);
    let (mut found, mut is_worth_threads) = (Vec::<Vec<Int>>::new(), false);
    while found.len() < known.len() {
        budget::report("primes", used.len(), 0);
        let size = if used.len() < 2 { 1 } else { group_size };
        let groups = if used.len() < 2 * size { 1 } else { (used.len() / 7 / size + 1).next_multiple_of(2) };
        let (round, start) = (Vec::from_iter(fields.by_ref().take(groups * size)), Instant::now());
        let new = parallel::map_when(is_worth_threads, groups, |group| images_of(&round[group * size..][..size]))?;
        for (group, new) in round.chunks(size).zip(new) {
            failures += usize::from(new.is_none());
            used.extend(group.iter().filter(|_| new.is_some()));
            images.extend(new.into_iter().flatten());
        }
        is_worth_threads |= start.elapsed() > Duration::from_millis(1);
        if failures > used.len() {
            return Ok(None);
        }
        budget::spend(20 * used.len() * used.len().min(200))?;
        let (moduli, mut guesses) = (Moduli::new(used.clone()), Vec::<Guess>::new());
        limits::check_bits(moduli.product().bits() as f64 / 2.0)?;
        for list in found.len()..known.len() {
            let likely = guesses.last().map(|guess| &guess.denominator).or(found.last().map(|list| &list[0]));
            let Some(guess) = guess(&moduli, &images, list, likely)? else { break };
            guesses.push(guess);
        }
        let lists = parallel::map_small(guesses.len(), |index| {
            let (list, integers) =
                (found.len() + index, cleared(&used, &images, found.len() + index, &guesses[index])?);
            let scale = integers.as_ref().map_or(0, |integers| first.reduce(&integers[0]));
            let agrees = |(integer, &residue): (&Int, &u64)| first.reduce(integer) == first.mul(scale, residue);
            Ok(integers.filter(|integers| scale != 0 && integers.iter().zip(&known[list]).all(agrees)))
        })?;
        for integers in lists.into_iter().map_while(|integers| integers) {
            images.iter_mut().for_each(|image| image[found.len()] = Vec::new());
            found.push(integers);
        }
    }
    Ok(Some(found))
}

/// Neighbouring lists often have one denominator, which is the `likely` one.
fn guess(moduli: &Moduli, images: &[Image], list: usize, likely: Option<&Int>) -> Result<Option<Guess>> {
    let (modulus, length, mut random) =
        (moduli.product(), images[images.len() - 1][list].len(), Random::new(images.len() as u64));
    let weights: Vec<u64> = (0..length).map(|_| random.below(1 << 6) + 1).collect();
    budget::spend(length * (images.len() + 8) + 1000)?;
    let value = moduli.integer(|prime| moduli.fields[prime].dot(&images[prime][list], &weights));
    let scaled = likely.map(|likely| ((&value * likely).symmetric_modulo(modulus), likely.clone()));
    let found = match scaled.filter(|scaled| scaled.0.bits() + MARGIN_BITS <= modulus.bits()) {
        None => fraction(&value, modulus)?,
        found => found,
    };
    Ok(found.map(|(numerator, denominator)| Guess {
        numerator_bits: numerator.bits().max(denominator.bits()),
        denominator,
    }))
}

fn cleared(fields: &[WordField], images: &[Image], list: usize, guess: &Guess) -> Result<Option<Vec<Int>>> {
    let count = fields.len().min(((guess.numerator_bits + SPARE_BITS) / 49 + 1) as usize);
    let moduli = Moduli::new(fields[..count].to_vec());
    budget::spend(images[0][list].len() * (100 + 10 * count))?;
    let scales = moduli.residues(&guess.denominator);
    let integer = |entry: usize| moduli.integer(|prime| fields[prime].mul(images[prime][list][entry], scales[prime]));
    let lifted =
        Lifted { values: (0..images[0][list].len()).map(integer).collect(), modulus: moduli.product().clone() };
    let integers =
        if lifted.looks_complete() { Some(lifted.values) } else { lifted.fractions()?.map(|fractions| fractions.0) };
    Ok(integers.filter(|integers| !integers[0].is_zero()).map(|integers| {
        let content = integers::content(Int::ZERO, &integers).negated_if(integers[0].is_negative());
        if content.is_one() { integers } else { integers.iter().map(|integer| integer.over(&content)).collect() }
    }))
}

#[test]
fn lists_are_lifted_whatever_their_sizes() -> Result<()> {
    let mut random = Random::new(1);
    let mut lists: Vec<Vec<Int>> = Vec::new();
    for (leading_bits, bits) in [(1, 1), (1, 3000), (3000, 2), (40, 40), (700, 900), (5, 70)] {
        let leading = &random.integer(leading_bits).abs() + &Int::ONE;
        lists.push([leading, Int::ZERO, Int::ONE].into_iter().chain((0..9).map(|_| random.integer(bits))).collect());
    }
    let image = |field: &WordField| -> Image {
        let list = |list: &Vec<Int>| {
            list.iter().map(|c| field.mul(field.reduce(c), field.inverse(field.reduce(&list[0])))).collect()
        };
        lists.iter().map(list).collect()
    };
    let mut fields = super::primes::Drawn::new(random);
    let first = fields.draw();
    assert_eq!(lift((&first, &image(&first)), fields.clone(), |field| Ok(Some(image(field))))?, Some(lists.clone()));
    assert_eq!(lift((&first, &image(&first)), fields, |_| Ok(None))?, None);
    Ok(())
}
