use super::*;
use crate::algebra::numbers::vectors::on_every_unit;
use crate::algebra::numbers::{Field, Int, primes};
use crate::algebra::random::Random;

/// Around each power of two at which the passes or the wrapping change.
const LENGTHS: [(usize, usize); 10] =
    [(1, 1), (3, 62), (33, 33), (64, 66), (129, 150), (9, 700), (1024, 1025), (2100, 2200), (40, 8200), (20, 33_000)];

#[test]
fn convolutions_equal_their_definition_on_every_unit() {
    let mut random = Random::new(1);
    let mut cases = Vec::new();
    for (case, (m, n)) in LENGTHS.into_iter().chain(LENGTHS.into_iter().take(7)).enumerate() {
        // Words at the ends of their range are those that would overflow.
        let (is_signed, bits) = (case % 2 == 0, [64, 20, 64, 45, 64][case % 5]);
        let extreme = if is_signed { u64::MAX << (bits - 1) } else { u64::MAX >> (64 - bits) };
        let mut word = || match (case % 3, is_signed) {
            (0, _) => extreme,
            (_, true) => (random.word() as i64 >> (64 - bits)) as u64,
            (_, false) => random.word() >> (64 - bits),
        };
        let [a, b] = [m, n].map(|length| (0..length).map(|_| word()).collect::<Vec<u64>>());
        let integer = |word: &u64| if is_signed { Int::from(*word as i64) } else { Int::from(*word) };
        let (left, right): (Vec<Int>, Vec<Int>) = (a.iter().map(integer).collect(), b.iter().map(integer).collect());
        let mut expected = vec![Int::ZERO; m + n - 1];
        for (i, a) in left.iter().enumerate() {
            right.iter().zip(&mut expected[i..]).for_each(|(b, sum)| *sum += &(a * b));
        }
        // The last cases ask for the fourth prime.
        cases.push((a, b, is_signed, if case > 13 { 170.0 } else { 2.0 * f64::from(bits) }, expected));
    }
    on_every_unit(|| {
        for (a, b, is_signed, bits, expected) in &cases {
            let factors = [a, b].map(|words| Words { words, is_signed: *is_signed });
            let convolution = convolve(&factors, &[&[(0, 1)]], *bits, None).remove(0);
            assert_eq!(convolution.len(), expected.len());
            for (index, expected) in expected.iter().enumerate() {
                let mut words = [0; 4];
                convolution.carry_into(index..index + 1, &mut words);
                assert_eq!(Int::from_twos_complement(&mut words), *expected, "{} by {}", a.len(), b.len());
            }
            for field in [2, 32003, (1 << 50) - (1 << 24) - 159, u64::MAX - 58].map(WordField::new) {
                assert!(convolution.modulo(&field).into_iter().eq(expected.iter().map(|sum| field.reduce(sum))));
            }
        }
    });
}

#[test]
fn sums_of_products_wrap_around_at_their_cycle() {
    let mut random = Random::new(2);
    on_every_unit(|| {
        for field in
            [7, 257, 998_244_353, (1 << 61) - 1].map(WordField::new).into_iter().chain(primes::smooth().take(1))
        {
            let factors =
                [300, 70, 0, 500].map(|length| (0..length).map(|_| field.random(&mut random)).collect::<Vec<_>>());
            let sum = [(0, 1), (3, 3), (2, 0)];
            for cycle in [64, 256, 2048] {
                let mut expected = vec![0; cycle.min(999)];
                for (a, b) in sum {
                    for (i, &a) in factors[a].iter().enumerate() {
                        for (j, &b) in factors[b].iter().enumerate() {
                            expected[(i + j) % cycle] = field.add(expected[(i + j) % cycle], field.mul(a, b));
                        }
                    }
                }
                assert_eq!(
                    convolve_modulo(&field, &factors.each_ref().map(|f| &f[..]), &[&sum], Some(cycle)),
                    [expected]
                );
            }
        }
    });
}
