use super::Int;
use super::Repr::{Big, Small};
use num_bigint::BigInt;
use num_traits::Zero;

/// A running sum of products, which allocates nothing while its factors fit a word.
#[derive(Clone, Default)]
pub struct ProductSum {
    low: i128,
    high: BigInt,
}

impl ProductSum {
    #[inline]
    pub fn add(&mut self, a: &Int, b: &Int) {
        if let (Small(a), Small(b)) = (&a.0, &b.0) {
            let product = i128::from(*a) * i128::from(*b);
            self.low = self.low.checked_add(product).unwrap_or_else(|| {
                self.high += self.low;
                product
            });
        } else {
            match (a * b).0 {
                Big(product) => self.high += product,
                Small(product) => self.high += product,
            }
        }
    }

    /// The sum so far, leaving zero.
    #[inline]
    pub fn take(&mut self) -> Int {
        let low = std::mem::take(&mut self.low);
        if self.high.is_zero() { low.into() } else { Int::from_big(std::mem::take(&mut self.high) + low) }
    }
}
