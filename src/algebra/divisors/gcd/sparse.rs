//! Sparse interpolation of a gcd's part (Ben-Or and Tiwari; Hu and Monagan).
//!
//! At points in geometric progression each coefficient in the main variable gives power sums, whose
//! recurrence has the values of its monomials as roots. Moving the start by powers of a base multiplies
//! each term by a power that spells its exponents in a few variables, and a table of logarithms reads
//! them off. In a small field two monomials may share a value. Those are left to a further round.

use super::images::{PARTS, Part, Problem};
use super::progression::{Blocks, ByTerm, Progression};
use crate::algebra::dense::{self, Dense};
use crate::algebra::interpolation::sparse::{Vandermonde, recurrence};
use crate::algebra::interpolation::{Monomial, Powers, Terms};
use crate::algebra::numbers::Field;
use crate::algebra::random::Random;
use crate::algebra::{Result, budget, parallel};
use rustc_hash::{FxHashMap, FxHashSet};

const MAX_ROUNDS: usize = 8;

pub enum Outcome<F: Field> {
    Found(Part, Terms<F>),
    BadPoint,
    /// It would take more images than it was allowed.
    TooLong,
}

/// A random progression, with the main variable left alone.
struct Round<'a, F: Field> {
    field: &'a F,
    blocks: &'a Blocks<'a>,
    start: Powers<'a, F>,
    ratio: Powers<'a, F>,
    values: ByTerm<F>,
    ratios: ByTerm<F>,
}

impl<'a, F: Field> Round<'a, F> {
    fn new(problem: &Problem, field: &'a F, blocks: &'a Blocks<'a>, random: &mut Random) -> Self {
        let [start, ratio] = [0; 2].map(|_| {
            let coordinate =
                |variable| if variable == problem.main { field.one() } else { field.random_nonzero(random) };
            blocks.powers(field, &(0..problem.scale.ring().variable_count()).map(coordinate).collect::<Vec<_>>())
        });
        let values = blocks.values(&start, |_, _, coefficient| field.reduce(coefficient));
        let ratios = blocks.values(&ratio, |_, _, _| field.one());
        Round { field, blocks, start, ratio, values, ratios }
    }

    fn progression<'r>(&'r self, values: ByTerm<F>, parts: &'r [Part]) -> Progression<'r, F> {
        Progression::new(self.field, self.blocks, values, &self.ratios, parts)
    }

    /// The power sums that are left without some known terms, with the start moved or not.
    fn without(&self, sums: &[F::Element], known: &Terms<F>, moved: Option<&Powers<F>>) -> Dense<F> {
        let value = |(monomial, value): &(Monomial, F::Element)| {
            self.start.times(moved.map_or(*value, |moved| moved.times(*value, monomial)), monomial)
        };
        let mut values: Dense<F> = known.iter().map(value).collect();
        let ratios: Dense<F> = known.iter().map(|term| self.ratio.times(self.field.one(), &term.0)).collect();
        let rest = |&sum: &F::Element| {
            dense::charge(self.field, values.len());
            let rest = self.field.sub(sum, self.field.sum(&values));
            self.field.multiply_add(&mut values, &ratios, F::ZERO);
            rest
        };
        sums.iter().map(rest).collect()
    }
}

/// Whichever part has the fewest terms in its longest coefficient.
pub fn interpolate<F: Field>(
    problem: &Problem,
    field: &F,
    most_images: usize,
    random: &mut Random,
) -> Result<Outcome<F>> {
    let (blocks, mut parts) = (Blocks::new(problem), PARTS.to_vec());
    let mut known: Vec<Terms<F>> = vec![Vec::new(); problem.lengths[0].max(problem.lengths[1])];
    for _ in 0..MAX_ROUNDS {
        let round = Round::new(problem, field, &blocks, random);
        let mut progression = round.progression(round.values.clone(), &parts);
        let mut recurrences: Vec<Vec<Option<Dense<F>>>> =
            parts.iter().map(|&part| vec![None; problem.length(part)]).collect();
        let winner = loop {
            budget::report("images", progression.count, 0);
            if progression.count > most_images {
                return Ok(Outcome::TooLong);
            }
            if !progression.extend_to(progression.count * 5 / 4 + 4) {
                return Ok(Outcome::BadPoint);
            }
            // A recurrence that is found is kept, and the first that is missing ends the search.
            let is_complete = |(recurrences, sums): (&mut Vec<Option<Dense<F>>>, &Vec<Dense<F>>)| {
                recurrences.iter_mut().zip(sums).zip(&known).all(|((found, sums), known)| {
                    *found = found.take().or_else(|| recurrence(field, &round.without(sums, known, None)));
                    found.is_some()
                })
            };
            if let Some(winner) = recurrences.iter_mut().zip(&progression.sums).position(is_complete) {
                break winner;
            }
        };
        let (sums, part) = (progression.sums.swap_remove(winner), parts[winner]);
        let recurrences: Vec<Dense<F>> = recurrences.swap_remove(winner).into_iter().flatten().collect();
        let Some(is_complete) = decode(problem, part, &round, (&sums, &recurrences), &mut known, random)? else {
            return Ok(Outcome::BadPoint);
        };
        if is_complete {
            let with_power = |(power, terms): (u32, Terms<F>)| {
                terms.into_iter().map(move |(mut monomial, value)| {
                    monomial[problem.main] = power;
                    (monomial, value)
                })
            };
            return Ok(Outcome::Found(part, (0..).zip(known).flat_map(with_power).collect()));
        }
        parts = vec![part];
    }
    Ok(Outcome::BadPoint)
}

/// Adds the terms that the recurrences stand for, and returns whether all could be read. `None` at a bad point.
fn decode<F: Field>(
    problem: &Problem,
    part: Part,
    round: &Round<F>,
    (sums, recurrences): (&[Dense<F>], &[Dense<F>]),
    known: &mut [Terms<F>],
    random: &mut Random,
) -> Result<Option<bool>> {
    let (field, parts, longest) = (round.field, [part], recurrences.iter().map(Vec::len).max().unwrap_or(1) - 1);
    let code = Code::new(problem, part, field, longest, random);
    let mut moves = Vec::new();
    for point in code.points(field, problem.scale.ring().variable_count()) {
        let powers = round.blocks.powers(field, &point);
        let mut moved =
            round.progression(round.blocks.values(&powers, |block, place, _| round.values[block][place]), &parts);
        if !moved.extend_to(longest) {
            return Ok(None);
        }
        moves.push((moved.sums.swap_remove(0), powers));
    }
    let found = parallel::map_small(recurrences.len(), |power| {
        let Some(nodes) = dense::roots(field, recurrences[power].clone(), &mut Random::new(power as u64)) else {
            return Ok(vec![None]);
        };
        let system = Vandermonde::new(field, &nodes);
        let solve =
            |sums: &[F::Element], moved| system.solve(&round.without(&sums[..nodes.len()], &known[power], moved));
        let (plain, moved): (_, Vec<_>) =
            (solve(&sums[power], None), moves.iter().map(|(sums, powers)| solve(&sums[power], Some(powers))).collect());
        let term = |(term, inverse): (usize, F::Element)| {
            let monomial = code.monomial(
                moved.iter().map(|moved| field.mul(moved[term], inverse)),
                problem.scale.ring().variable_count(),
            )?;
            let is_right = round.ratio.times(field.one(), &monomial) == nodes[term];
            is_right.then(|| (field.inverse(round.start.times(inverse, &monomial)), monomial))
        };
        Ok(field.inverses(&plain).into_iter().enumerate().map(term).collect::<Vec<_>>())
    })?;
    let is_complete = found.iter().flatten().all(Option::is_some);
    for (known, found) in known.iter_mut().zip(found) {
        known.extend(found.into_iter().flatten().map(|(value, monomial)| (monomial, value)));
    }
    Ok(Some(is_complete))
}

/// How exponents are spelled by powers of a base.
struct Code<F: Field> {
    base: F::Element,
    /// The variables in groups whose exponents fit the table, each with its stride there and its number of values.
    groups: Vec<Vec<Digit>>,
    logarithms: FxHashMap<F::Element, u64>,
}

struct Digit {
    variable: usize,
    stride: u64,
    radix: u64,
}

impl<F: Field> Code<F> {
    /// A group takes so many images, and a larger table saves groups.
    fn new(problem: &Problem, part: Part, field: &F, images: usize, random: &mut Random) -> Code<F> {
        const LARGEST_TABLE: u64 = 1 << 16;
        let group_cost = (images + 20) * (problem.polys[0].term_count() + problem.polys[1].term_count());
        let room = (group_cost as u64 / 64)
            .min(LARGEST_TABLE)
            .min(field.size().to_i64().map_or(u64::MAX, |size| size as u64 / 4));
        let (mut groups, mut range): (Vec<Vec<Digit>>, u64) = (Vec::new(), 1);
        for (variable, degree) in problem.bounds(part).axes.into_iter().filter(|axis| axis.1 > 0) {
            let radix = u64::from(degree) + 1;
            let filled = groups.last().and_then(|group| group.last()).map(|digit| digit.stride * digit.radix);
            let stride = filled.filter(|filled| filled * radix <= room).unwrap_or(1);
            groups.extend((stride == 1).then(Vec::new));
            groups.last_mut().into_iter().for_each(|group| group.push(Digit { variable, stride, radix }));
            range = range.max(stride * radix);
        }
        loop {
            budget::charge(30 * range as usize);
            let base = field.random_nonzero(random);
            let logarithms: FxHashMap<_, _> = field.powers(base).zip(0..range).collect();
            if logarithms.len() as u64 == range {
                return Code { base, groups, logarithms };
            }
        }
    }

    /// For each group, the factors that move the start.
    fn points(&self, field: &F, variable_count: usize) -> impl Iterator<Item = Dense<F>> {
        self.groups.iter().map(move |group| {
            let mut point = vec![field.one(); variable_count];
            group.iter().for_each(|digit| point[digit.variable] = field.pow(self.base, digit.stride));
            point
        })
    }

    /// From what each group's move multiplied a term by.
    fn monomial(&self, factors: impl Iterator<Item = F::Element>, variable_count: usize) -> Option<Monomial> {
        let mut monomial = Monomial::from_elem(0, variable_count);
        for (group, factor) in self.groups.iter().zip(factors) {
            let number = self.logarithms.get(&factor)?;
            group.iter().for_each(|digit| monomial[digit.variable] = (number / digit.stride % digit.radix) as u32);
        }
        Some(monomial)
    }
}

/// A part's coefficients at known monomials, which rise in the main variable. `None` at a bad point.
pub fn on_support<F: Field>(
    problem: &Problem,
    part: Part,
    field: &F,
    monomials: &[Monomial],
    random: &mut Random,
) -> Result<Option<Dense<F>>> {
    let (blocks, parts) = (Blocks::new(problem), [part]);
    let (round, groups) =
        (Round::new(problem, field, &blocks, random), || monomials.chunk_by(|a, b| a[problem.main] == b[problem.main]));
    let mut progression = round.progression(round.values.clone(), &parts);
    if !progression.extend_to(groups().map(<[_]>::len).max().unwrap_or(0)) {
        return Ok(None);
    }
    let mut coefficients = Vec::with_capacity(monomials.len());
    for group in groups() {
        let at =
            |powers: &Powers<F>| group.iter().map(|monomial| powers.times(field.one(), monomial)).collect::<Dense<F>>();
        let nodes = at(&round.ratio);
        if nodes.iter().collect::<FxHashSet<_>>().len() < nodes.len() {
            return Ok(None);
        }
        let mut solution = Vandermonde::new(field, &nodes).solve(&progression.sums[0][group[0][problem.main] as usize]);
        field.multiply_add(&mut solution, &field.inverses(&at(&round.start)), F::ZERO);
        coefficients.extend(solution);
    }
    Ok(Some(coefficients))
}
