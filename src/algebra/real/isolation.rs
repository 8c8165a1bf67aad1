//! A cell for each real root, by Descartes' rule of signs.
//!
//! A cell with two or more sign changes is halved, and a root that is met at a middle is divided out of
//! the polynomial to its right. The cells that this ends with decide the printed intervals, so every
//! shortcut has to end with the same ones. The sign changes of a cell are at least those of its parts
//! together. So if a small part has all of them, every halving on the way to it is known, and a cluster
//! of roots is reached by Newton's steps with ever more levels (Sagraloff).

use super::bernstein::Bernstein;
use super::cell::{Cell, Fraction, without_root};
use super::refinement::Located;
use crate::algebra::{Arrange, Int, Result, budget, parallel};
use std::borrow::Cow;

/// After so many halvings that part no roots, there seems to be a cluster.
const HALVINGS_BEFORE_JUMPS: u64 = 4;

/// Subtrees are shared among threads once there are so many.
const SHARED_SUBTREES: usize = 12;

struct Node {
    cell: Cell,
    form: Bernstein,
    /// The roots to its left that have been divided out.
    removed: Vec<Fraction>,
    /// The least number of sign changes of its parent, and the halvings since that last fell.
    changes_above: usize,
    idle_halvings: u64,
    jump_levels: u64,
}

struct Search<'a> {
    poly: &'a [Int],
    within: Option<&'a [Fraction; 2]>,
}

/// The roots of a squarefree polynomial, ascending. Those outside a closed interval may be left out.
pub fn isolate(poly: &[Int], within: Option<&[Fraction; 2]>) -> Result<Vec<Located>> {
    let (search, has_zero) = (Search { poly, within }, poly[0].is_zero());
    let mut found: Vec<Located> =
        has_zero.then(|| Located::exact(Cell { index: Int::ZERO, scale: 0 })).into_iter().collect();
    let mut pending = Vec::new();
    for (nodes, roots) in parallel::both(poly.len() > 100, |side| Ok(search.start(side == 0)))? {
        pending.extend(nodes);
        found.extend(roots);
    }
    while !pending.is_empty() {
        let goes_deep = pending.len() >= SHARED_SUBTREES;
        let subtrees = parallel::consume_small(pending, |node| {
            let (mut pending, mut found) = (Vec::new(), Vec::new());
            search.examine(node, &mut pending, &mut found);
            while let Some(node) = pending.pop_if(|_| goes_deep) {
                search.examine(node, &mut pending, &mut found);
            }
            Ok((pending, found))
        })?;
        let (nodes, roots): (Vec<_>, Vec<_>) = subtrees.into_iter().unzip();
        pending = nodes.into_iter().flatten().collect();
        found.extend(roots.into_iter().flatten());
        budget::report("roots", found.len(), 0);
    }
    found.arrange_by(|a, b| a.cell.compare(&b.cell).then(b.is_exact().cmp(&a.is_exact())));
    Ok(found)
}

/// The bits that a cell keeps for the halvings that will part so many roots.
fn spare_bits(changes: usize) -> u64 {
    100 + 12 * changes as u64
}

impl Search<'_> {
    /// The cell that holds all negative or all positive roots, unless the signs of the coefficients settle it.
    fn start(&self, is_negative: bool) -> (Option<Node>, Option<Located>) {
        let (poly, has_zero) = (self.poly, self.poly[0].is_zero());
        let terms = poly.iter().enumerate().filter(|(_, coefficient)| !coefficient.is_zero());
        let terms: Vec<(usize, u64, bool)> =
            terms.map(|(power, c)| (power, c.bits(), c.is_negative() != (is_negative && power % 2 == 1))).collect();
        let (lowest, (degree, leading_bits, leading_sign)) = (terms[0], terms[terms.len() - 1]);
        // Roots lie below 2·max |a_(n-k)/a_n|^(1/k), over the terms whose sign is not the leading one's (Kioustelidis).
        let opposed = terms.iter().filter(|term| term.2 != leading_sign);
        let scale =
            opposed.map(|term| (term.1 + 1).saturating_sub(leading_bits).div_ceil((degree - term.0) as u64) + 1).max();
        let cell = Cell { index: Int::from(-i32::from(is_negative)), scale: scale.unwrap_or(0) as i64 };
        match terms.windows(2).filter(|pair| pair[0].2 != pair[1].2).count() {
            0 => (None, None),
            1 => (None, Some(Located::inside(cell, if is_negative { leading_sign } else { lowest.2 }))),
            _ => {
                // Between its roots, a polynomial is rarely much smaller than at 0.
                let (unit, is_divided) =
                    (lowest.1 as i64 - (degree + degree / 4) as i64 - 80, has_zero && !is_negative);
                let form = Bernstein::on(&poly[usize::from(is_divided)..], &cell, unit, has_zero && is_negative);
                let removed = is_divided.then_some((Int::ZERO, Int::ONE)).into_iter().collect();
                (Some(Node { cell, form, removed, changes_above: 0, idle_halvings: 0, jump_levels: 4 }), None)
            }
        }
    }

    fn form_on(&self, node: &Node, cell: &Cell, unit: i64) -> Bernstein {
        let rest = node
            .removed
            .iter()
            .fold(Cow::from(self.poly), |poly, root| without_root(&poly, root).map_or(poly, Cow::from));
        Bernstein::on(&rest, cell, unit, node.form.ends_at_root && cell.next().compare(&node.cell.next()).is_eq())
    }

    fn examine(&self, mut node: Node, pending: &mut Vec<Node>, found: &mut Vec<Located>) {
        if self.within.is_some_and(|[low, high]| {
            node.cell.next().compare_with(low).is_le() || node.cell.compare_with(high).is_ge()
        }) {
            return;
        }
        let (mut changes, mut bits) = (node.form.sign_changes(), 2 * spare_bits(2) as i64);
        while *changes.start() < 2 && changes.start() != changes.end() {
            node.form = self.form_on(&node, &node.cell, node.form.unit - bits);
            (changes, bits) = (node.form.sign_changes(), 2 * bits);
        }
        let changes = match changes.into_inner() {
            (0, _) => return,
            (1, _) => return found.push(Located::inside(node.cell, node.form.is_negative_at_start())),
            (least, most) => (least, most),
        };
        node.idle_halvings = if changes.0 == node.changes_above { node.idle_halvings + 1 } else { 0 };
        node.changes_above = changes.0;
        if node.idle_halvings < HALVINGS_BEFORE_JUMPS {
            node.form.keep_bits(spare_bits(changes.0) + 2 * node.jump_levels);
        } else if let Some((cell, form)) = self.jump(&node, changes.1) {
            return pending.push(Node { cell, form, jump_levels: 2 * node.jump_levels, ..node });
        } else {
            node.jump_levels = (node.jump_levels / 4).max(2);
            node.idle_halvings = if node.jump_levels == 2 { 0 } else { node.idle_halvings };
        }
        let ([mut left, mut right], middle) = (node.form.halves(), node.cell.part(1, &Int::ONE));
        let mut removed = node.removed.clone();
        if right.may_start_at_root() && without_root(self.poly, &middle.fraction()).is_some() {
            found.push(Located::exact(middle.clone()));
            removed.push(middle.fraction());
            left.ends_at_root = true;
            right.remove_first_root(middle.scale + middle.fraction().1.bits() as i64 - 1);
        }
        pending.push(Node { cell: middle, form: right, removed, ..node });
        pending.push(Node { cell: node.cell.part(1, &Int::ZERO), form: left, ..node });
    }

    /// A small part of a cell that has all its sign changes, of which there are at most so many.
    fn jump(&self, node: &Node, changes: usize) -> Option<(Cell, Bernstein)> {
        let levels = node.jump_levels;
        let cell = node.cell.part(levels, &node.form.cluster_part(levels)?);
        // Its values are smaller by the levels for each root, and the next jump needs twice as many bits of them.
        let fall = (levels * (changes as u64 + 2) + spare_bits(changes)) as i64;
        let form = self.form_on(node, &cell, node.form.unit.min(node.form.magnitude() - fall));
        (*form.sign_changes().start() == changes).then_some((cell, form))
    }
}
