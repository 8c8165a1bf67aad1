//! Proofs that rows with integer entries reduce to zero over QQ.
//!
//! One way is to reduce them exactly. The other is to bound the denominator and the size of a remainder
//! along the chains of pivots, and to see it vanish modulo more primes than its numerators have room for.

use super::blocks::Workspace;
use super::echelon::Elimination;
use super::matrix::Row;
use crate::algebra::numbers::digits::Digits;
use crate::algebra::numbers::{Field, WordField, primes};
use crate::algebra::{Arrange, Int, ProductSum, Result, budget, limits, parallel};
use std::collections::BTreeSet;
use std::sync::OnceLock;
use std::time::{Duration, Instant};

const WORTH_THREADS: Duration = Duration::from_millis(2);

/// The leading coefficients are sorted into so many classes by size, since long ones are rare in a chain.
const CLASSES: usize = 7;

/// That some rows lie in the span of some pivots.
pub struct Claim<'a> {
    column_count: usize,
    /// From the left.
    pivots: Vec<&'a Row>,
    rows: &'a [Row],
}

impl<'a> Claim<'a> {
    pub fn new(column_count: usize, mut pivots: Vec<&'a Row>, rows: &'a [Row]) -> Claim<'a> {
        pivots.arrange_by_key(|pivot| pivot.columns[0]);
        Claim { column_count, pivots, rows }
    }

    fn elements(&self) -> BTreeSet<usize> {
        self.pivots.iter().copied().chain(self.rows).map(|row| row.element).collect()
    }

    /// The work of its reduction modulo one prime.
    fn modular_cost(&self) -> usize {
        let entries: usize = self.pivots.iter().map(|pivot| pivot.columns.len() + 10).sum();
        3 * entries * self.rows.len().div_ceil(8) / 2 + 10 * self.column_count + 500
    }
}

/// The coefficients of the elements. The first of a pivot's is not zero.
pub struct Integers {
    pub lists: Vec<Vec<Int>>,
    digits: Vec<OnceLock<Digits>>,
}

impl Integers {
    pub fn new(lists: Vec<Vec<Int>>) -> Integers {
        Integers { digits: lists.iter().map(|_| OnceLock::new()).collect(), lists }
    }

    fn digits(&self, element: usize) -> &Digits {
        // Cutting may wait for a turn in a race, which is why it happens outside the cell's lock.
        let cell = &self.digits[element];
        cell.get().unwrap_or_else(|| {
            let digits = Digits::new(&self.lists[element]);
            cell.get_or_init(|| digits)
        })
    }

    /// Some elements modulo a prime of 50 bits, monic, and nothing for the others. `None` if the prime divides a first coefficient.
    pub fn images(&self, field: &WordField, elements: impl Iterator<Item = usize> + Clone) -> Option<Vec<Vec<u64>>> {
        let powers = Digits::powers(field, elements.clone().map(|element| self.digits(element)));
        let mut images = vec![Vec::new(); self.lists.len()];
        elements.clone().for_each(|element| images[element] = self.digits(element).residues(field, &powers));
        let leading: Vec<u64> = elements.clone().map(|element| images[element][0]).collect();
        if leading.contains(&0) {
            return None;
        }
        elements
            .zip(field.inverses(&leading))
            .for_each(|(element, inverse)| field.scale(&mut images[element], inverse));
        Some(images)
    }

    pub fn all_vanish(&self, claims: &[Claim]) -> Result<bool> {
        let mut modular = Vec::new();
        for (index, claim) in claims.iter().enumerate().filter(|(_, claim)| !claim.rows.is_empty()) {
            budget::report("proving", index, claims.len());
            let (elements, pivots) = (claim.elements(), by_column(claim));
            let count = primes::smooth_count_for(self.remainder_bits(claim)?);
            let images: usize =
                elements.iter().flat_map(|&element| &self.lists[element]).map(|integer| integer.words() + 6).sum();
            let start = Instant::now();
            // The last row is the highest, and shows what the others would cost.
            let work = count as f64 * (claim.modular_cost() + images) as f64 / claim.rows.len() as f64;
            let (last, others) = (&claim.rows[claim.rows.len() - 1], &claim.rows[..claim.rows.len() - 1]);
            match budget::attempt(if others.is_empty() { work / 2.0 } else { work }, || {
                self.vanish_exactly(&pivots, std::slice::from_ref(last))
            })? {
                None => modular.push((claim, elements, count)),
                Some(false) => return Ok(false),
                Some(true) => {
                    let is_worth_threads = start.elapsed() * others.len() as u32 > WORTH_THREADS;
                    let chunks: Vec<&[Row]> = others.chunks(others.len() / 16 + 1).collect();
                    if parallel::map_when(is_worth_threads, chunks.len(), |chunk| {
                        self.vanish_exactly(&pivots, chunks[chunk])
                    })?
                    .contains(&false)
                    {
                        return Ok(false);
                    }
                }
            }
        }
        self.vanish_modulo_primes(&modular)
    }

    /// Each claim comes with its elements, and with the number of primes that prove it.
    fn vanish_modulo_primes(&self, claims: &[(&Claim, BTreeSet<usize>, usize)]) -> Result<bool> {
        let (most, workspace) = (claims.iter().map(|claim| claim.2).max().unwrap_or(0), Workspace::new());
        let (mut fields, mut done) = (primes::smooth(), 0);
        while done < most {
            budget::report("proving", done, most);
            let open: Vec<_> = claims.iter().filter(|claim| claim.2 > done).collect();
            let elements: BTreeSet<usize> = open.iter().flat_map(|claim| &claim.1).copied().collect();
            let length = open.iter().map(|claim| claim.2 - done).min().unwrap_or(1).min(done + 1);
            let round: Vec<WordField> = fields.by_ref().take(length.next_multiple_of(2)).collect();
            let verdicts = parallel::map(round.len(), |index| {
                let Some(images) = self.images(&round[index], elements.iter().copied()) else { return Ok(None) };
                for (claim, ..) in &open {
                    let elimination = Elimination::new(
                        &round[index],
                        &workspace,
                        &images,
                        claim.column_count,
                        claim.pivots.iter().copied(),
                    );
                    if elimination.remainders(claim.rows)?.iter().any(|row| !row.columns.is_empty()) {
                        return Ok(Some(false));
                    }
                }
                Ok(Some(true))
            })?;
            if verdicts.contains(&Some(false)) {
                return Ok(false);
            }
            done += verdicts.iter().flatten().count();
        }
        Ok(true)
    }

    /// A bound on the integers that a remainder has after its denominator is cleared.
    ///
    /// A remainder is a sum over chains of pivots. With L_c the lcm of the leading coefficients up to class c, a
    /// chain's denominator divides the product of (L_c/L_(c-1))^e, for e its pivots from class c on. The sum of
    /// the absolute values grows in each link by at most that of the pivot's tail over its leading coefficient.
    fn remainder_bits(&self, claim: &Claim) -> Result<f64> {
        let norm_bits =
            |list: &[Int]| list.iter().map(Int::bits).max().unwrap_or(0) as f64 + (list.len().max(1) as f64).log2();
        let used: BTreeSet<usize> = claim.pivots.iter().map(|pivot| pivot.element).collect();
        let mut by_size = Vec::from_iter(used);
        by_size.arrange_by_key(|&element| self.lists[element][0].bits());
        let longest = by_size.last().map_or(0, |&element| self.lists[element][0].bits());
        // A link counts once for each class up to its own, and has its growth in the last place.
        let (mut links, mut lcm, mut lcm_bits) =
            (vec![[0_f64; CLASSES + 1]; self.lists.len()], Int::ONE, [0_f64; CLASSES]);
        for &element in &by_size {
            let (leading, tail) = (&self.lists[element][0], &self.lists[element][1..]);
            let class = (CLASSES - 1).saturating_sub((1.5 * (longest as f64 / leading.bits() as f64).log2()) as usize);
            lcm = lcm.lcm(leading);
            lcm_bits[class..].fill(lcm.log2());
            links[element][..=class].fill(1.0);
            links[element][CLASSES] = (norm_bits(tail) - leading.log2()).max(0.0);
        }
        budget::reserve((claim.column_count * size_of_val(&links[0])) as f64)?;
        let mut chains = vec![[0_f32; CLASSES + 1]; claim.column_count];
        let longest_from = |chains: &[[f32; CLASSES + 1]], columns: &[u32]| {
            budget::charge(2 * columns.len());
            let higher = |a: [f32; CLASSES + 1], b: &[f32; CLASSES + 1]| {
                std::array::from_fn(|i| if a[i] > b[i] { a[i] } else { b[i] })
            };
            columns.iter().fold([0.0; CLASSES + 1], |longest, &column| higher(longest, &chains[column as usize]))
        };
        for Row { element, columns } in claim.pivots.iter().rev() {
            let rest = longest_from(&chains, &columns[1..]);
            chains[columns[0] as usize] = std::array::from_fn(|i| (rest[i] + links[*element][i] as f32).next_up());
        }
        let row_bits = |row: &Row| {
            let (chain, below) = (longest_from(&chains, &row.columns), [&[0.0], &lcm_bits[..]].concat());
            let denominator: f64 =
                (0..CLASSES).map(|class| f64::from(chain[class]) * (lcm_bits[class] - below[class])).sum();
            norm_bits(&self.lists[row.element]) + f64::from(chain[CLASSES]) + denominator
        };
        Ok(1.001 * claim.rows.iter().map(row_bits).fold(0.0, f64::max) + 2.0)
    }

    /// Without fractions: where a pivot's leading coefficient does not divide, the whole row is scaled.
    fn vanish_exactly(&self, pivots: &[Option<&Row>], rows: &[Row]) -> Result<bool> {
        budget::reserve((pivots.len() * size_of::<ProductSum>()) as f64)?;
        let (mut sums, mut is_live) = (vec![ProductSum::default(); pivots.len()], vec![false; pivots.len()]);
        for row in rows {
            budget::spend(2 * pivots.len())?;
            let mut live = Vec::new();
            let mut add =
                |sums: &mut [ProductSum], live: &mut Vec<u32>, columns: &[u32], values: &[Int], factor: &Int| {
                    for (&column, value) in columns.iter().zip(values) {
                        let words = [factor.words(), value.words()];
                        budget::charge(if words == [1, 1] { 6 } else { Int::product_cost(words[0], words[1]) + 40 });
                        sums[column as usize].add(factor, value);
                        live.extend((!std::mem::replace(&mut is_live[column as usize], true)).then_some(column));
                    }
                };
            add(&mut sums, &mut live, &row.columns, &self.lists[row.element], &Int::ONE);
            for column in row.columns[0] as usize..pivots.len() {
                let Some(value) =
                    (!sums[column].is_untouched()).then(|| sums[column].take()).filter(|value| !value.is_zero())
                else {
                    continue;
                };
                let Some(pivot) = pivots[column] else { return Ok(false) };
                let (leading, tail) = (&self.lists[pivot.element][0], &self.lists[pivot.element][1..]);
                budget::spend(2 * Int::product_cost(value.words(), leading.words()) + 12 * value.words() + 80)?;
                limits::check_bits(value.bits() as f64)?;
                let factor = value.div_exact(leading).unwrap_or_else(|| {
                    let common = value.gcd(leading);
                    let scale = leading.over(&common);
                    live.retain(|&other| other as usize > column);
                    for sum in &live {
                        let old = sums[*sum as usize].take();
                        budget::charge(Int::product_cost(old.words(), scale.words()) + 5 * old.words() + 80);
                        sums[*sum as usize].add(&old, &scale);
                    }
                    value.over(&common)
                });
                add(&mut sums, &mut live, &pivot.columns[1..], tail, &-&factor);
            }
            is_live.fill(false);
        }
        Ok(true)
    }
}

fn by_column<'a>(claim: &Claim<'a>) -> Vec<Option<&'a Row>> {
    let mut pivots = vec![None; claim.column_count];
    claim.pivots.iter().for_each(|&pivot| pivots[pivot.columns[0] as usize] = Some(pivot));
    pivots
}

#[test]
fn both_proofs_see_a_remainder_that_vanishes_at_all_but_the_last_of_many_primes() -> Result<()> {
    let mut random = crate::algebra::random::Random::new(1);
    for length in [1, 2, 5, 30] {
        // The pivots l_i·x_i - t_i·x_(i+1) take x_0 to a fraction times x_n, which the row offsets but for an error.
        let mut lists: Vec<Vec<Int>> = Vec::new();
        for _ in 0..length {
            let bits = [1, 20, 300][random.below(3) as usize];
            lists.push([bits, 60].map(|bits| &random.integer(bits).abs() + &Int::ONE).into());
        }
        let pivots: Vec<Row> = (0..length).map(|i| Row { element: i as usize, columns: vec![i, i + 1] }).collect();
        let [below, above] = [0, 1].map(|side| lists.iter().fold(Int::ONE, |product, list| &product * &list[side]));
        let (rows, above) =
            ([Row { element: length as usize, columns: vec![0, length] }], above.negated_if(length % 2 == 0));
        let claim = Claim::new(length as usize + 1, pivots.iter().collect(), &rows);
        for error in [Int::ZERO, primes::smooth().take(40).fold(Int::ONE, |product, field| &product * &field.size())] {
            let integers = Integers::new([&lists[..], &[vec![below.clone(), &above + &error]]].concat());
            let count = primes::smooth_count_for(integers.remainder_bits(&claim)?);
            assert_eq!(integers.vanish_modulo_primes(&[(&claim, claim.elements(), count)])?, error.is_zero());
            assert_eq!(integers.vanish_exactly(&by_column(&claim), &rows)?, error.is_zero());
        }
    }
    Ok(())
}
