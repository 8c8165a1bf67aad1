//! Real roots to the nearest integer, which is all that a drawing on an integer grid needs.

use super::isolation::isolate;
use crate::algebra::{Int, Result};

/// The floor of each root of a squarefree polynomial, ascending, where it lies in a closed range.
pub fn root_floors(poly: &[Int], [low, high]: &[Int; 2]) -> Result<Vec<Int>> {
    let around = [(low - &Int::ONE, Int::ONE), (high + &Int::ONE, Int::ONE)];
    let floors = isolate(poly, Some(&around))?.into_iter().map(|mut root| {
        root.refine(poly, 0);
        root.cell.at_scale(0).index
    });
    Ok(floors.filter(|floor| low <= floor && floor <= high).collect())
}
