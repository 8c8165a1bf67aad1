//! M_{i,j}(μ): the matrix that gives member μ of level i as σ·λ·det M, from the members of level j.

use super::{Counts, Layout, MultiPrs, Row};
use crate::algebra::{Poly, Result, Univariate, budget, gcd};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Debug, Serialize, Deserialize)]
pub struct PrsMatrix {
    #[serde(with = "crate::sharing")]
    pub multi: Arc<MultiPrs>,
    pub level: usize,
    pub member: usize,
    pub counts: Counts,
    /// An error if the matrix is too large to build.
    #[serde(with = "stored_layout")]
    layout: Result<Layout>,
}

impl PrsMatrix {
    pub fn new(multi: Arc<MultiPrs>, level: usize, member: usize, over: usize) -> Result<PrsMatrix> {
        let counts = Counts::new(&multi.history, multi.level_stages[level], member, multi.level_stages[over])?;
        let layout = Layout::new(&multi.history, &counts, member);
        Ok(PrsMatrix { multi, level, member, counts, layout })
    }

    pub fn layout(&self) -> Result<&Layout> {
        self.layout.as_ref().map_err(Clone::clone)
    }

    /// The members that the entries come from.
    pub fn sources(&self) -> &[Arc<Univariate>] {
        &self.multi.stages[self.counts.floor]
    }

    /// The level of the sources, and whether they lie part of the way through the step after it.
    pub fn source_level(&self) -> (usize, bool) {
        let level = self.multi.level_of(self.counts.floor);
        (level, self.multi.level_stages[level] != self.counts.floor)
    }

    /// λ in lowest terms.
    pub fn lambda(&self) -> Result<(Poly, Poly)> {
        let (above, below) = self.multi.evaluate(&self.counts.lambda)?;
        gcd::lowest_terms(&above, &below)
    }

    /// A row's entries in the C-blocks. `None` is a place that no coefficient falls on.
    pub fn coefficients(&self, row: Row) -> Result<Vec<Option<&Poly>>> {
        let (layout, source) = (self.layout()?, self.sources()[row.member].coefficients());
        let mut entries = Vec::with_capacity(layout.rows.len());
        for (block, shift) in layout.blocks.iter().zip(layout.shifts(row)) {
            let entry = |offset: i64| source.get(usize::try_from(block.base - shift? + offset).ok()?);
            entries.extend((0..block.width).map(entry));
        }
        Ok(entries)
    }

    pub fn row(&self, index: usize) -> Result<Vec<Poly>> {
        let (layout, ring) = (self.layout()?, self.multi.ring());
        budget::spend(8 * layout.rows.len())?;
        let row = layout.rows[index];
        let first = match u32::try_from(row.shift) {
            Ok(shift) if row.home == 0 => {
                self.sources()[row.member].to_poly().mul(&Poly::variable_power(ring, self.multi.variable(), shift))?
            }
            _ => Poly::zero(ring),
        };
        let rest = self.coefficients(row)?.into_iter().map(|entry| entry.cloned().unwrap_or_else(|| Poly::zero(ring)));
        Ok([first].into_iter().chain(rest).collect())
    }
}

/// A layout, or the order that was too large for one.
mod stored_layout {
    use super::Layout;
    use crate::algebra::limits::Limit;
    use crate::algebra::{self, Error, Int};
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    pub fn serialize<S: Serializer>(layout: &algebra::Result<Layout>, out: S) -> Result<S::Ok, S::Error> {
        match layout {
            Ok(layout) => Ok::<_, &Int>(layout).serialize(out),
            Err(Error::Limit(Limit::MatrixOrder(order))) => Err::<&Layout, _>(order).serialize(out),
            Err(_) => Err(serde::ser::Error::custom("the layout was interrupted")),
        }
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(input: D) -> Result<algebra::Result<Layout>, D::Error> {
        Ok(Result::<Layout, Int>::deserialize(input)?.map_err(|order| Limit::MatrixOrder(order).into()))
    }
}
