//! Rectangular sequences: each main variable in turn is eliminated from the cyclic pairs of a level.

use crate::algebra::prs::{Method, Sequence};
use crate::algebra::xgcd::xgcd;
use crate::algebra::{Poly, Result, Ring, Univariate, budget, gcd};
use serde::{Deserialize, Serialize};

/// first·f + second·g = value, for two polynomials f and g.
#[derive(Debug, Clone)]
pub struct Remainder {
    pub value: Poly,
    pub cofactors: [Poly; 2],
}

/// The remainders of two nonzero polynomials, each with its cofactors and divided by their content.
/// That division keeps the identity, so each is still a member of their ideal (the paper's Theorem 3).
/// The results do not depend on how the sequence is scaled, so the subresultants serve.
pub struct Remainders {
    sequence: Sequence,
    is_exchanged: bool,
}

impl Remainders {
    pub fn new(f: &Poly, g: &Poly, variable: usize) -> Result<Remainders> {
        let is_exchanged = f.degree(variable) < g.degree(variable);
        Ok(Remainders {
            sequence: Sequence::new(
                Univariate::new(f, variable)?,
                Univariate::new(g, variable)?,
                Method::Subresultant,
            )?,
            is_exchanged,
        })
    }

    fn at(&self, index: usize) -> Result<Remainder> {
        let (member, cofactors) = (self.sequence.member(index)?, self.sequence.cofactors(index)?);
        let content =
            gcd::content(member.ring(), cofactors.first.coefficients().iter().chain(cofactors.second.coefficients()))?;
        let [value, first, second] =
            [member, &cofactors.first, &cofactors.second].map(|part| Ok(part.over(&content)?.to_poly()));
        let (first, second): (Result<Poly>, Result<Poly>) =
            if self.is_exchanged { (second, first) } else { (first, second) };
        Ok(Remainder { value: value?, cofactors: [first?, second?] })
    }

    /// As `of_degree` for a new sequence. The last remainder comes by interpolation where that is faster,
    /// since the sequence carries cofactors through every step, which soon outgrow its members.
    pub fn only(f: &Poly, g: &Poly, variable: usize, degree: i64) -> Result<Option<Remainder>> {
        if degree > 0 || f.degree(variable).min(g.degree(variable)) <= 1 {
            return Remainders::new(f, g, variable)?.of_degree(degree);
        }
        let [value, first, second] = xgcd(f, g, variable)?;
        Ok((value.degree(variable) == 0).then_some(Remainder { value, cofactors: [first, second] }))
    }

    /// The member of a degree, an input included.
    pub fn of_degree(&self, degree: i64) -> Result<Option<Remainder>> {
        (0..self.sequence.len())
            .rfind(|&index| self.sequence.degree(index) == degree)
            .map(|index| self.at(index))
            .transpose()
    }
}

/// The last member of a sequence, reduced as above and normalised. It generates the pair's
/// elimination ideal if their leading coefficients are coprime (Theorem A), and not always otherwise.
pub fn last_remainder(f: &Poly, g: &Poly, variable: usize) -> Result<Poly> {
    let remainders = Remainders::new(f, g, variable)?;
    remainders.at(remainders.sequence.len() - 1)?.value.normalised_primitive()
}

/// One polynomial of a level, as a combination of two from the level before.
#[derive(Debug, Serialize, Deserialize)]
pub struct Entry {
    pub value: Poly,
    sources: Vec<(usize, Poly)>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Rectangle {
    pub ring: Ring,
    pub variables: Vec<usize>,
    /// The input, and then one level a main variable. A pair with a common factor leaves no entry.
    pub levels: Vec<Vec<Entry>>,
    /// For each pair of the last round, its remainders that still involve the last main variable.
    pub remainders: Vec<Vec<Poly>>,
    /// Of the last level; zero if that is empty.
    pub gcd: Poly,
}

/// What a hover says of a polynomial.
#[derive(Debug, Clone, Hash, Serialize, Deserialize)]
pub struct Size {
    pub degrees: Vec<u32>,
    pub terms: usize,
    pub bits: u64,
}

impl Size {
    pub fn of(poly: &Poly) -> Size {
        Size { degrees: poly.degrees(), terms: poly.term_count(), bits: poly.bits() }
    }
}

/// (0, 1), (1, 2), …, (n - 1, 0). Two polynomials make one pair.
pub fn cyclic_pairs(count: usize) -> impl Iterator<Item = [usize; 2]> {
    (0..if count > 2 { count } else { count.saturating_sub(1) }).map(move |first| [first, (first + 1) % count])
}

impl Rectangle {
    pub fn new(ring: &Ring, polys: &[Poly], variables: &[usize]) -> Result<Rectangle> {
        let mut levels =
            vec![polys.iter().map(|poly| Entry { value: poly.clone(), sources: Vec::new() }).collect::<Vec<_>>()];
        let mut intermediate = Vec::new();
        for (round, &variable) in variables.iter().enumerate() {
            budget::report("variables", round, variables.len());
            let old = &levels[round];
            let with_variable: Vec<usize> =
                (0..old.len()).filter(|&index| old[index].value.degree(variable) > 0).collect();
            let mut level = Vec::new();
            for pair in cyclic_pairs(with_variable.len()).map(|pair| pair.map(|index| with_variable[index])) {
                let remainders = Remainders::new(&old[pair[0]].value, &old[pair[1]].value, variable)?;
                if round + 1 == variables.len() {
                    let positive =
                        (2..remainders.sequence.len()).filter(|&index| remainders.sequence.degree(index) > 0);
                    intermediate.push(
                        positive
                            .map(|index| remainders.at(index)?.value.normalised_primitive())
                            .collect::<Result<_>>()?,
                    );
                }
                level.extend(
                    remainders.of_degree(0)?.map(|remainder| {
                        (remainder.value, pair.into_iter().zip(remainder.cofactors).collect::<Vec<_>>())
                    }),
                );
            }
            // A polynomial without the variable is passed on.
            let passed = (0..old.len()).filter(|&index| old[index].value.degree(variable) == 0);
            level.extend(passed.map(|index| (old[index].value.clone(), vec![(index, Poly::one(ring))])));
            let mut entries: Vec<Entry> = Vec::new();
            for (combination, sources) in level {
                let value = combination.normalised_primitive()?;
                let scale = value.coefficient(0).over_field().over(&combination.coefficient(0).over_field())?;
                let sources = sources
                    .into_iter()
                    .map(|(index, cofactor)| Ok((index, cofactor.over_field().mul(&scale)?)))
                    .collect::<Result<_>>()?;
                if entries.iter().all(|entry| entry.value != value) {
                    entries.push(Entry { value, sources });
                }
            }
            levels.push(entries);
        }
        let gcd =
            gcd::gcd_of_all(ring, levels[variables.len()].iter().map(|entry| &entry.value))?.normalised_primitive()?;
        Ok(Rectangle { ring: ring.clone(), variables: variables.to_vec(), levels, remainders: intermediate, gcd })
    }

    pub fn last(&self) -> &[Entry] {
        &self.levels[self.variables.len()]
    }

    /// The u-cofactors of an entry of the last level: its cofactors with respect to the input, over
    /// the field of fractions, with a value for each main variable.
    pub fn u_cofactors(&self, index: usize, values: &[Poly]) -> Result<Vec<Poly>> {
        let ring = self.ring.over_field();
        let point: Vec<(usize, Poly)> =
            self.variables.iter().copied().zip(values.iter().cloned().map(Poly::over_field)).collect();
        let mut weights: Vec<Poly> =
            (0..self.last().len()).map(|other| Poly::integer(&ring, i32::from(other == index))).collect();
        for pair in self.levels.windows(2).rev() {
            let mut earlier = vec![Poly::zero(&ring); pair[0].len()];
            for (entry, weight) in pair[1].iter().zip(&weights).filter(|(_, weight)| !weight.is_zero()) {
                for (source, cofactor) in &entry.sources {
                    earlier[*source] = &earlier[*source] + &cofactor.substitute(&point)?.mul(weight)?;
                }
            }
            weights = earlier;
        }
        Ok(weights)
    }
}
