use super::*;
use crate::algebra::Univariate;
use crate::algebra::prs::{Method, Sequence};
use crate::algebra::resultant::{resultant, sturm_habicht};
use crate::algebra::testing::{Case, division_free_determinant, for_each_case};

fn pair(case: &mut Case) -> Result<(Univariate, Univariate)> {
    let (f, g) = case.pair(if case.ring.variable_count() == 1 { 7 } else { 3 })?;
    Ok(if f.degree() >= g.degree() { (f, g) } else { (g, f) })
}

#[test]
fn each_matrix_has_the_resultant_in_its_determinant() {
    for_each_case(150, |case| {
        let (f, g) = pair(case)?;
        let (n, m, expected) = (f.degree(), g.degree(), resultant(&f.to_poly(), &g.to_poly(), 0)?);
        let determinant = |rows| determinant(&case.ring, rows);
        assert_eq!(determinant(sylvester(&f, &g, Form::Bruno)?)?, expected);
        let reversed = expected.negated_if(n % 4 >= 2);
        assert_eq!(determinant(sylvester(&f, &g, Form::Trudi)?)?, reversed);
        let padded = reversed.mul(&f.leading().pow(n - m)?)?;
        assert_eq!(determinant(sylvester(&f, &g, Form::Of1853)?)?, padded);
        let bezout = bezout(&f, &g)?;
        assert_eq!(transpose(&bezout), bezout);
        assert_eq!(determinant(bezout)?, padded);
        Ok(())
    });
}

#[test]
fn triangularization_finds_a_multiple_of_every_subresultant_member() {
    for_each_case(600, |case| {
        let (f, g) = pair(case)?;
        let expected = Sequence::new(f.clone(), g.clone(), Method::Subresultant)?;
        for before_pivot in [false, true] {
            let found = Sequence::new(f.clone(), g.clone(), Method::Matrix { before_pivot })?;
            assert_eq!(found.len(), expected.len());
            for (found, expected) in found.members()?.into_iter().zip(expected.members()?) {
                assert_eq!(found.scaled(expected.leading())?, expected.scaled(found.leading())?);
            }
        }
        Ok(())
    });
}

#[test]
fn van_vleck_minors_equal_their_definition_and_have_sturm_signs() {
    for_each_case(300, |case| {
        let (f, g) = pair(case)?;
        let sequence = Sequence::new(f.clone(), g.clone(), Method::Subresultant)?;
        if !sequence.is_normal() || f.degree() > g.degree() + 1 || f.degree() > 5 {
            return Ok(());
        }
        let rows = sylvester(&f, &g, Form::Of1853)?;
        let minors = Triangular::new(&case.ring, rows.clone())?.leading_minors(&f)?;
        assert_eq!(minors.len() + 1 + usize::from(f.degree() == g.degree()), sequence.len());
        for (i, minor) in (1..).zip(&minors) {
            for (offset, found) in minor.coefficients().iter().rev().enumerate() {
                let columns = |row: &Vec<Poly>| [&row[..2 * i - 1], &row[2 * i - 1 + offset..][..1]].concat();
                assert_eq!(
                    *found,
                    division_free_determinant(&case.ring, &rows[..2 * i].iter().map(columns).collect::<Vec<_>>())?
                );
            }
        }
        if f.degree() > g.degree() {
            for (minor, signed) in minors.iter().zip(&sturm_habicht(f.clone(), g)?[1..]) {
                assert_eq!(minor.to_poly(), signed.mul(f.leading())?);
            }
        }
        Ok(())
    });
}
