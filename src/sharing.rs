//! Serialization that keeps shared parts shared, for fields marked `#[serde(with = "crate::sharing")]`.
//!
//! Serde alone writes what an `Arc` holds once for each owner: a ring for every polynomial, and a result for every
//! place that records it. Here the first owner writes it, and the others refer to it by number.

use rustc_hash::FxHashMap;
use serde::de::{DeserializeOwned, Error};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::any::{Any, TypeId};
use std::cell::RefCell;
use std::sync::{Arc, OnceLock};

#[derive(Default)]
struct Table {
    /// In the order in which they were completed. While it is held here, a part's address is no other's.
    parts: Vec<Box<dyn Any>>,
    numbers: FxHashMap<(TypeId, usize), usize>,
}

thread_local! {
    // Serde hands no state down to a field.
    static TABLE: RefCell<Table> = RefCell::default();
}

/// Writes or reads one whole value.
pub fn scope<T>(work: impl FnOnce() -> T) -> T {
    struct Restore(Table);
    impl Drop for Restore {
        fn drop(&mut self) {
            TABLE.set(std::mem::take(&mut self.0));
        }
    }
    let _restore = Restore(TABLE.take());
    work()
}

pub fn serialize<T: Holder, S: Serializer>(holder: &T, out: S) -> Result<S::Ok, S::Error> {
    holder.write(out)
}

pub fn deserialize<'de, T: Holder, D: Deserializer<'de>>(input: D) -> Result<T, D::Error> {
    T::read(input)
}

/// An `Arc`, or options, lists and lazy cells around one.
pub trait Holder: Sized {
    fn write<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error>;
    fn read<'de, D: Deserializer<'de>>(input: D) -> Result<Self, D::Error>;
}

/// What a lazy cell holds without an `Arc`.
pub trait Unshared: Serialize + DeserializeOwned {}

#[derive(Serialize, Deserialize)]
enum Mention<T> {
    Only(T),
    First(T),
    Again(usize),
}

impl<T: ?Sized + 'static> Holder for Arc<T>
where
    Arc<T>: Serialize + DeserializeOwned,
{
    fn write<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        if Arc::strong_count(self) == 1 {
            return Mention::Only(self).serialize(out);
        }
        let identity = (TypeId::of::<T>(), Arc::as_ptr(self).addr());
        if let Some(number) = TABLE.with_borrow(|table| table.numbers.get(&identity).copied()) {
            return Mention::<&Self>::Again(number).serialize(out);
        }
        let written = Mention::First(self).serialize(out)?;
        TABLE.with_borrow_mut(|table| {
            table.numbers.insert(identity, table.parts.len());
            table.parts.push(Box::new(self.clone()));
        });
        Ok(written)
    }

    fn read<'de, D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        match Mention::<Self>::deserialize(input)? {
            Mention::Only(part) => Ok(part),
            Mention::First(part) => {
                TABLE.with_borrow_mut(|table| table.parts.push(Box::new(part.clone())));
                Ok(part)
            }
            Mention::Again(number) => TABLE
                .with_borrow(|table| table.parts.get(number)?.downcast_ref::<Self>().cloned())
                .ok_or_else(|| D::Error::custom("no such part was read")),
        }
    }
}

impl<T: Unshared> Holder for T {
    fn write<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        self.serialize(out)
    }

    fn read<'de, D: Deserializer<'de>>(input: D) -> Result<T, D::Error> {
        T::deserialize(input)
    }
}

struct Writing<'a, T>(&'a T);

impl<T: Holder> Serialize for Writing<'_, T> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        self.0.write(out)
    }
}

struct Reading<T>(T);

impl<'de, T: Holder> Deserialize<'de> for Reading<T> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        T::read(input).map(Reading)
    }
}

impl<T: Holder> Holder for Option<T> {
    fn write<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        self.as_ref().map(Writing).serialize(out)
    }

    fn read<'de, D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        Ok(Option::<Reading<T>>::deserialize(input)?.map(|read| read.0))
    }
}

impl<T: Holder> Holder for OnceLock<T> {
    fn write<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        self.get().map(Writing).serialize(out)
    }

    fn read<'de, D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        Ok(Option::<T>::read(input)?.map_or_else(OnceLock::new, OnceLock::from))
    }
}

impl<T: Holder> Holder for Vec<T> {
    fn write<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_seq(self.iter().map(Writing))
    }

    fn read<'de, D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        Ok(Vec::<Reading<T>>::deserialize(input)?.into_iter().map(|read| read.0).collect())
    }
}
