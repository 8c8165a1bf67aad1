//! A stable sort that is compiled once.
//!
//! The standard one is compiled anew for each comparison, which made it a large part of the build. That is worth its
//! time only where terms or rows are sorted by the thousand.

use std::cmp::Ordering;

pub trait Arrange<T> {
    fn arrange_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    /// Each key is computed once.
    fn arrange_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);
}

impl<T> Arrange<T> for [T] {
    fn arrange_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        let swaps = sorting_swaps(self.len(), &mut |a, b| compare(&self[a], &self[b]));
        swap_all(self, &swaps);
    }

    fn arrange_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        let mut keys = Vec::with_capacity(self.len());
        for item in self.iter() {
            keys.push(key(item));
        }
        swap_all(self, &sorting_swaps(keys.len(), &mut |a, b| keys[a].cmp(&keys[b])));
    }
}

fn swap_all<T>(items: &mut [T], swaps: &[[usize; 2]]) {
    for &[a, b] in swaps {
        items.swap(a, b);
    }
}

fn sorting_swaps(count: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<[usize; 2]> {
    let (mut sources, mut swaps) = (Vec::from_iter(0..count), Vec::new());
    sources.sort_by(|&a, &b| compare(a, b));
    // Each cycle of the permutation is followed once, and its places are marked as their own sources.
    for start in 0..count {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == start {
                break;
            }
            swaps.push([place, source]);
            place = source;
        }
    }
    swaps
}

#[test]
fn it_agrees_with_the_standard_stable_sort() {
    let mut random = super::random::Random::new(1);
    for count in 0..200 {
        let mut expected = Vec::from_iter((0..count).map(|place| (random.below(20), place)));
        let (mut by_order, mut by_key) = (expected.clone(), expected.clone());
        expected.sort_by_key(|item| item.0);
        by_order.arrange_by(|a, b| a.0.cmp(&b.0));
        by_key.arrange_by_key(|item| item.0);
        assert_eq!([&by_order, &by_key], [&expected; 2]);
    }
}
