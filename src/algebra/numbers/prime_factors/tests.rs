use super::{PrimeFactors, certificate};
use crate::algebra::numbers::primality::is_prime;
use crate::algebra::random::Random;
use crate::algebra::{Int, Result};

fn prime(random: &mut Random, bits: u64) -> Int {
    std::iter::repeat_with(|| random.integer(bits).abs()).find(|n| is_prime(n).unwrap()).unwrap()
}

#[test]
fn planted_primes_are_found() -> Result<()> {
    let mut random = Random::new(3);
    for sizes in [&[3, 3, 15, 15][..], &[16, 16], &[31, 31], &[20, 45, 45], &[9, 38, 130], &[30, 420]] {
        let mut planted = std::collections::BTreeMap::new();
        for &bits in sizes {
            *planted.entry(prime(&mut random, bits)).or_insert(0) += if bits < 100 { 1 + random.below(3) } else { 1 };
        }
        let mut found = PrimeFactors::default();
        found.add(&planted.iter().fold(Int::ONE, |product, (prime, exponent)| &product * &prime.pow(*exponent)))?;
        assert_eq!(Vec::from_iter(found.primes.into_iter().map(|(p, found)| (p, found.0))), Vec::from_iter(planted));
    }
    Ok(())
}

#[test]
fn jacobi_sums_tell_primes_from_composites() -> Result<()> {
    let mut random = Random::new(4);
    for bits in (0..20).map(|step| 80 + 12 * step) {
        assert!(certificate::is_prime(&prime(&mut random, bits))?);
        assert!(!certificate::is_prime(&(&prime(&mut random, bits) * &prime(&mut random, 50)))?);
    }
    // A strong pseudoprime to the first 13 prime bases.
    assert!(!certificate::is_prime(&Int::from_decimal("3317044064679887385961981").unwrap())?);
    Ok(())
}
