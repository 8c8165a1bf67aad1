use super::*;
use crate::algebra::numbers::primality;
use crate::algebra::random::Random;

#[test]
fn every_instruction_set_computes_the_definitions() -> Result<()> {
    let (mut random, primes) = (Random::new(1), primes::small(LANES)?);
    crate::algebra::numbers::vectors::on_every_unit(|| {
        let batch = Batch::all_of(&primes).remove(0);
        for length in 0..40_usize {
            // Values at the top of their range are those that would overflow.
            let mut values = |count| -> Vec<Lanes> {
                (0..count)
                    .map(|_| {
                        Lanes(
                            batch.primes().map(|p| if length % 2 == 0 { p - 1 } else { random.below(p.into()) as u32 }),
                        )
                    })
                    .collect()
            };
            let (a, b, s) = (values(length), values(length), values(3));
            let expected = |pairs: &[(Lanes, Lanes)]| {
                Lanes(std::array::from_fn(|lane| {
                    let (p, sum) = (
                        Int::from(primes[lane]),
                        pairs.iter().map(|(a, b)| i128::from(a.0[lane]) * i128::from(b.0[lane])).sum::<i128>(),
                    );
                    (&Int::from(sum) * &Int::from(1_i64 << 32).inverse_modulo(&p).unwrap()).modulo(&p).to_i64().unwrap()
                        as u32
                }))
            };
            let (mut once, mut twice, mut shifted) = (a.clone(), a.clone(), a.clone());
            batch.combine(&mut once, &b, s[0], s[1]);
            batch.combine_twice(&mut twice, &b, &[s[0], s[1], s[2]]);
            batch.add_next(&mut shifted, &s[0]);
            for i in 0..length {
                let (below, next) =
                    (i.checked_sub(1).map_or(Lanes::default(), |i| b[i]), a.get(i + 1).copied().unwrap_or_default());
                assert_eq!(batch.mul(&a[i], &b[i]), expected(&[(a[i], b[i])]));
                assert_eq!(once[i], expected(&[(a[i], s[0]), (b[i], s[1])]));
                assert_eq!(twice[i], expected(&[(a[i], s[0]), (b[i], s[1]), (below, s[2])]));
                assert_eq!(shifted[i], expected(&[(a[i], batch.one), (next, s[0])]));
            }
            assert_eq!(batch.dot(&a, &b), expected(&a.iter().copied().zip(b).collect::<Vec<_>>()));
            let digit = (1 << DIGIT_BITS) - 1;
            let pairs: Vec<_> = a.iter().map(|a| (*a, Lanes([digit; LANES]))).collect();
            assert_eq!(batch.kernels.dot_digits(&batch.moduli, &a, &vec![digit; length]), expected(&pairs));
        }
    });
    Ok(())
}

#[test]
fn integers_up_to_the_bound_survive_reduction_and_reconstruction() -> Result<()> {
    let mut random = Random::new(2);
    for bits in [1, 474, 475, 3000, 70_000] {
        let largest = &Int::ONE << bits;
        let integers = vec![Int::ZERO, Int::from(-1), random.integer(bits), -&largest, largest];
        let (batches, digits) = (Batch::enough_for(bits as f64)?, integers.iter().map(Digits::new).collect::<Vec<_>>());
        let residues = batches.iter().map(|batch| batch.reduce(&digits)).collect::<Result<Vec<_>>>()?;
        assert_eq!(reconstruct(&batches, integers.len(), |batch, index| residues[batch][index])?, integers);
    }
    Ok(())
}

#[test]
fn the_primes_are_prime_distinct_and_as_large_as_the_bounds_assume() -> Result<()> {
    let count = LANES * primes::batches_for(crate::algebra::limits::MAX_INTEGER_BITS as f64);
    let small = primes::small(2 * count)?;
    assert!(small.is_sorted_by(|a, b| a > b) && f64::from(small[2 * count - 1]).log2() > 29.9);
    for p in small.into_iter().step_by(4999).map(u64::from).chain(
        primes::Drawn::new(crate::algebra::random::Random::new(1))
            .take(20)
            .chain(primes::smooth().take(20))
            .map(|field| field.p),
    ) {
        assert!(primality::is_prime(&p.into())?);
    }
    Ok(())
}
