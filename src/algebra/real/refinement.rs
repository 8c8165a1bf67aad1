//! Narrowing the cell of one root. The secant names one of many parts, and two signs confirm it. The
//! levels double with each success, so the digits do too (Abbott's quadratic interval refinement).

use super::cell::{Cell, shifted, without_root};
use super::expansion::{magnitude, taylor};
use crate::algebra::{Int, budget};
use serde::{Deserialize, Serialize};

/// Bits that a value has beyond those that the next secant needs.
const SPARE_BITS: i64 = 24;

/// A simple root: at the start of a cell, or the only one inside it.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Located {
    pub cell: Cell,
    /// The polynomial's sign just right of the start; `None` for a root at the start.
    is_negative_at_start: Option<bool>,
    /// Near the values at the two ends, once they are known.
    ends: Option<[Value; 2]>,
    levels: u64,
}

/// About mantissa·2^unit, with the right sign.
#[derive(Debug, Clone, Serialize, Deserialize)]
struct Value {
    mantissa: Int,
    unit: i64,
}

impl Value {
    fn at(poly: &[Int], point: &Cell, mut unit: i64) -> Value {
        if point.index.is_zero() {
            return Value { mantissa: poly[0].clone(), unit: 0 };
        }
        // At a short integer the exact value is as cheap, and may well be zero.
        if point.lies_on(0) && point.index.bits() as i64 + point.scale <= 12 {
            let (x, mut mantissa) = (point.at_scale(0).index, Int::ZERO);
            for coefficient in poly.iter().rev() {
                budget::charge(mantissa.words() + 8);
                mantissa = &mantissa * &x;
                mantissa += coefficient;
            }
            return Value { mantissa, unit: 0 };
        }
        for bits in (6..).map(|doublings| 1 << doublings) {
            let mantissa = taylor(poly, point, 1, unit).pop().unwrap_or(Int::ZERO);
            if mantissa.bits() > 8 {
                return Value { mantissa, unit };
            }
            if bits == 64 && without_root(poly, &point.fraction()).is_some() {
                break;
            }
            unit -= bits;
        }
        Value { mantissa: Int::ZERO, unit }
    }
}

impl Located {
    pub fn exact(point: Cell) -> Located {
        Located { cell: point, is_negative_at_start: None, ends: None, levels: 0 }
    }

    pub fn inside(cell: Cell, is_negative_at_start: bool) -> Located {
        Located { cell, is_negative_at_start: Some(is_negative_at_start), ends: None, levels: 2 }
    }

    pub fn is_exact(&self) -> bool {
        self.is_negative_at_start.is_none()
    }

    /// Whether the root lies to the right of a point inside the cell where the polynomial has this sign.
    pub fn is_right_of(&self, is_negative: bool) -> bool {
        self.is_negative_at_start == Some(is_negative)
    }

    /// Takes the cell of the opposite root, if that is the narrower.
    pub fn mirror(&mut self, opposite: &Located) {
        let Cell { index, scale } = if opposite.is_exact() { opposite.cell.clone() } else { opposite.cell.next() };
        let cell = Cell { index: -&index, scale };
        if self.is_exact() {
            return;
        }
        if opposite.is_exact() {
            *self = Located::exact(cell);
        } else if scale < self.cell.scale {
            (self.cell, self.ends, self.levels) = (cell, None, opposite.levels);
        }
    }

    /// Goes on until the cell has at most this scale, or the root is met.
    pub fn refine(&mut self, poly: &[Int], scale: i64) {
        while !self.is_exact() && self.cell.scale > scale {
            let at = |end: Cell| Value::at(poly, &end, magnitude(poly, &end) - 64);
            let ends = self.ends.get_or_insert_with(|| [self.cell.clone(), self.cell.next()].map(at)).clone();
            self.step(poly, ends, (self.cell.scale - scale) as u64);
        }
    }

    fn step(&mut self, poly: &[Int], mut ends: [Value; 2], levels_left: u64) {
        // Halving the levels that are left lets the last and longest step be a whole one.
        let levels = (0..)
            .map(|halvings| levels_left.div_ceil(1 << halvings))
            .find(|&levels| levels <= self.levels)
            .unwrap_or(1);
        let (parts, size) =
            (&Int::ONE << levels, ends.iter().map(|end| end.unit + end.mantissa.bits() as i64).max().unwrap_or(0));
        let [low, high] =
            ends.each_ref().map(|end| shifted(&end.mantissa.abs(), end.unit - size + levels as i64 + SPARE_BITS));
        let sum = &(&low + &high) + &Int::ONE;
        let guess = (&(&low << levels) + &(&sum >> 1)).over(&sum).clamp(Int::ONE, &parts - &Int::ONE);
        let unit = size - (levels + (2 * levels).min(levels_left - levels)) as i64 - SPARE_BITS;
        let (mut range, mut probe) = ([Int::ZERO, parts], guess);
        for _ in 0..2 {
            let point = self.cell.part(levels, &probe);
            let value = Value::at(poly, &point, unit);
            if value.mantissa.is_zero() {
                return *self = Located::exact(point);
            }
            let side = usize::from(!self.is_right_of(value.mantissa.is_negative()));
            let next = &probe + &Int::from(if side == 0 { 1 } else { -1 });
            (range[side], ends[side], probe) = (probe, value, next);
            if &range[1] - &range[0] == Int::ONE {
                (self.cell, self.ends, self.levels) = (self.cell.part(levels, &range[0]), Some(ends), 2 * levels);
                return;
            }
        }
        self.levels = levels / 2;
    }
}
