//! What an expression can evaluate to.

use super::structures::Structure;
use super::{Failure, Fallible, Function, Irrational, Rounded};
use crate::algebra::matrix::numbers::Number;
use crate::algebra::{Int, Poly, Result, Ring, budget};
use crate::diagnostic::{Code, counted};
use crate::digest::{Digest, Digester};
use serde::{Deserialize, Serialize};
use std::any::Any;
use std::sync::Arc;

const MAX_LIST_DEPTH: usize = 100;
const MAX_LIST_ENTRIES: usize = 20_000_000;

/// Cheap to clone.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Value {
    Poly(#[serde(with = "crate::sharing")] Arc<Poly>),
    /// A degree, a length or the like. It stays an integer even over GF(p).
    Count(Int),
    /// An element of GF(p) that was written as an integer, and can still serve as an exponent.
    Residue(#[serde(with = "crate::sharing")] Arc<(Int, Ring)>),
    Irrational(#[serde(with = "crate::sharing")] Arc<Irrational>),
    Rounded(#[serde(with = "crate::sharing")] Arc<Rounded>),
    Boolean(bool),
    /// `false`, as two polynomials were found to differ. It keeps their difference, for `solve`.
    Equation(#[serde(with = "crate::sharing")] Arc<Poly>),
    List(#[serde(with = "crate::sharing")] Arc<List>),
    /// A result that carries its history, and works wherever the list that it prints as would.
    Structure(#[serde(with = "super::structures::stored")] Arc<dyn Structure>),
    /// It holds syntax, so a value with one in it is never stored. Serde needs a skipped variant to come last.
    #[serde(skip)]
    Function(Arc<Function>),
}

#[derive(Debug, Serialize, Deserialize)]
pub struct List {
    pub items: Vec<Value>,
    depth: usize,
    /// Entries at every depth, those of a shared list counted each time.
    entries: usize,
}

impl From<Poly> for Value {
    fn from(poly: Poly) -> Value {
        Value::Poly(Arc::new(poly))
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Value {
        Value::Boolean(truth)
    }
}

impl Value {
    pub fn count(count: impl Into<Int>) -> Value {
        Value::Count(count.into())
    }

    pub fn list(items: impl IntoIterator<Item = impl Into<Value>>) -> Value {
        let items: Vec<Value> = items.into_iter().map(Into::into).collect();
        let (mut depth, mut entries) = (1, items.len());
        for item in &items {
            if let Value::List(inner) = item {
                (depth, entries) = (depth.max(inner.depth + 1), entries.saturating_add(inner.entries));
            }
        }
        Value::List(Arc::new(List { items, depth, entries }))
    }

    pub fn try_list<E>(
        items: impl IntoIterator<Item = std::result::Result<impl Into<Value>, E>>,
    ) -> std::result::Result<Value, E> {
        Ok(Value::list(items.into_iter().collect::<std::result::Result<Vec<_>, E>>()?))
    }

    /// A list that a worksheet spells out, which is the only way to nest without end.
    pub fn written_list(items: Vec<Value>) -> Fallible<Value> {
        match Value::list(items) {
            Value::List(list) if list.depth > MAX_LIST_DEPTH => {
                Err(Failure::new(Code::Limit, format!("depth limit: lists nest at most {MAX_LIST_DEPTH} deep")))
            }
            list => Value::check_entries(list.entry_count()).map(|()| list),
        }
    }

    pub fn check_entries(count: usize) -> Fallible<()> {
        match count {
            ..=MAX_LIST_ENTRIES => Ok(()),
            _ => Err(Failure::new(Code::Limit, format!("size limit: a list holds at most {MAX_LIST_ENTRIES} entries"))),
        }
    }

    /// At all depths of a plain list.
    pub fn entry_count(&self) -> usize {
        if let Value::List(list) = self { list.entries } else { 0 }
    }

    pub fn counts(counts: impl IntoIterator<Item = impl Into<Int>>) -> Value {
        Value::list(counts.into_iter().map(Value::count))
    }

    /// One row of a matrix. Its zeros share one allocation.
    pub fn row(entries: impl IntoIterator<Item = Poly>) -> Value {
        let mut zero = None;
        let share = |entry: Poly| {
            if entry.is_zero() { zero.get_or_insert_with(|| Value::from(entry)).clone() } else { entry.into() }
        };
        Value::list(entries.into_iter().map(share))
    }

    pub fn matrix(rows: impl IntoIterator<Item = Vec<Poly>>) -> Value {
        Value::list(rows.into_iter().map(Value::row))
    }

    pub fn structure(structure: impl Structure) -> Value {
        Value::Structure(Arc::new(structure))
    }

    pub fn downcast<T: Structure>(&self) -> Option<Arc<T>> {
        let Value::Structure(structure) = self else { return None };
        (structure.clone() as Arc<dyn Any + Send + Sync>).downcast().ok()
    }

    /// Whether the value itself was found without a proof. What it was computed from is another matter.
    pub fn is_probable(&self) -> bool {
        matches!(self, Value::Structure(structure) if structure.is_probable())
    }

    /// The integer that this value stands for as an exponent, index or size.
    pub fn as_integer(&self) -> Option<&Int> {
        match self {
            Value::Count(count) => Some(count),
            Value::Residue(residue) => Some(&residue.0),
            _ => self.as_poly().filter(|poly| poly.ring().characteristic().is_none())?.as_integer(),
        }
    }

    /// A ring element that is held as one, however it prints.
    pub fn as_poly(&self) -> Option<&Arc<Poly>> {
        match self {
            Value::Poly(poly) => Some(poly),
            Value::Rounded(rounded) => Some(&rounded.poly),
            _ => None,
        }
    }

    pub fn as_truth(&self) -> Option<bool> {
        match self {
            Value::Boolean(truth) => Some(*truth),
            Value::Equation(_) => Some(false),
            _ => None,
        }
    }

    pub fn has_fractions(&self) -> bool {
        match self {
            Value::List(list) => list.items.iter().any(Value::has_fractions),
            Value::Structure(structure) => structure.has_fractions(),
            _ => self.as_poly().is_some_and(|poly| !poly.denominator().is_one()),
        }
    }

    /// The length of a list or structure.
    pub fn len(&self) -> Option<usize> {
        match self {
            Value::List(list) => Some(list.items.len()),
            Value::Structure(structure) => Some(structure.len()),
            _ => None,
        }
    }

    /// Fails for a structure whose entries are too many ever to build.
    pub fn check_size(&self) -> Result<()> {
        if let Value::Structure(structure) = self { structure.check_size() } else { Ok(()) }
    }

    /// The entries of a list or structure, as they are stored; none for any other value.
    pub fn raw_items(&self) -> Result<Arc<List>> {
        match self {
            Value::List(list) => Ok(list.clone()),
            Value::Structure(structure) => Value::list(structure.items()?).raw_items(),
            _ => Value::list(Vec::<Value>::new()).raw_items(),
        }
    }

    /// What the value is, for a message: "a list of 3 entries".
    pub fn noun(&self) -> String {
        match self {
            Value::Poly(poly) if !poly.is_number() => "a polynomial".to_owned(),
            Value::Poly(poly) if poly.as_integer().is_none() && poly.ring().flat().is_some() => {
                format!("an element of {}", crate::print::domain(poly.ring().domain()))
            }
            Value::Function(_) => "a function".to_owned(),
            Value::Poly(poly) if poly.ring().modulus().is_some() => "an element of a prime field".to_owned(),
            Value::Poly(poly) if !poly.denominator().is_one() => "a fraction".to_owned(),
            Value::Poly(_) | Value::Count(_) | Value::Residue(_) => "a number".to_owned(),
            Value::Irrational(_) => "an irrational number".to_owned(),
            Value::Rounded(rounded) => Value::Poly(rounded.poly.clone()).noun(),
            Value::Boolean(_) | Value::Equation(_) => "a truth value".to_owned(),
            Value::List(list) => match self.shape() {
                Some((rows, columns)) => format!("a {rows}×{columns} matrix"),
                None => format!("a list of {}", counted(list.items.len(), "entry")),
            },
            Value::Structure(structure) => structure.noun().to_owned(),
        }
    }

    /// The rows and columns of a plain list of equal rows.
    pub fn shape(&self) -> Option<(usize, usize)> {
        let Value::List(list) = self else { return None };
        let width =
            |row: &Value| if let Value::List(row) = row { (row.depth == 1).then_some(row.items.len()) } else { None };
        let columns = width(list.items.first()?)?;
        list.items.iter().all(|row| width(row) == Some(columns)).then_some((list.items.len(), columns))
    }

    /// The entries of a plain matrix with at least one, if all are numbers.
    pub fn numbers(&self) -> Option<Vec<Vec<Number<'_>>>> {
        fn items(list: &Value) -> &[Value] {
            if let Value::List(list) = list { &list.items } else { &[] }
        }
        fn number(entry: &Value) -> Option<Number<'_>> {
            match entry {
                Value::Poly(poly) => Some([poly.as_numerator()?, poly.denominator()]),
                _ => Some([entry.as_integer()?, &Int::ONE]),
            }
        }
        self.shape().filter(|shape| shape.1 > 0)?;
        items(self).iter().map(|row| items(row).iter().map(number).collect()).collect()
    }

    /// The same for values that are equal and held alike, and for no others.
    pub fn fingerprint(&self) -> Result<Digest> {
        let mut digester = Digester::default();
        self.digest_into(&mut digester, &mut None)?;
        Ok(digester.into_digest())
    }

    pub fn fingerprint_of(values: &[Value]) -> Result<Digest> {
        let (mut digester, mut last_ring) = (Digester::default(), None);
        values.iter().try_for_each(|value| value.digest_into(&mut digester, &mut last_ring))?;
        Ok(digester.into_digest())
    }

    fn digest_into<'a>(&'a self, digester: &mut Digester, last_ring: &mut Option<&'a Ring>) -> Result<()> {
        digester.add(std::mem::discriminant(self));
        match self {
            Value::Function(function) => digester.add(function.identity),
            Value::Poly(poly) | Value::Equation(poly) if poly.ring().flat().is_some() => digester.add(poly),
            Value::Poly(poly) | Value::Equation(poly) => {
                // The ring is far longer than a typical entry of a list, and rarely changes.
                digester
                    .add(last_ring.replace(poly.ring()).is_none_or(|last| last != poly.ring()).then(|| poly.ring()));
                digester.add((poly.term_count(), poly.denominator()));
                for (exponents, coefficient) in poly.terms() {
                    budget::spend(coefficient.words() * 4 + 16)?;
                    exponents.iter().for_each(|exponent| digester.add(exponent));
                    digester.add(coefficient);
                }
            }
            Value::Count(count) => digester.add(count),
            Value::Residue(residue) => digester.add(residue),
            Value::Irrational(irrational) => digester.add((irrational.number.digest(), &irrational.ring)),
            Value::Rounded(rounded) => digester.add((&rounded.poly, &rounded.places)),
            Value::Boolean(truth) => digester.add(truth),
            Value::List(list) => {
                digester.add(list.items.len());
                for item in &list.items {
                    budget::spend(16)?;
                    item.digest_into(digester, last_ring)?;
                }
            }
            Value::Structure(structure) => digester.add((structure.noun(), structure.identity())),
        }
        Ok(())
    }

    /// An estimate, for the cache. A shared part is split among its owners.
    pub fn memory_bytes(&self) -> usize {
        size_of::<Value>()
            + match self {
                Value::Poly(poly) | Value::Equation(poly) => poly.memory_bytes() / Arc::strong_count(poly),
                Value::Irrational(irrational) => irrational.number.memory_bytes(),
                Value::Rounded(rounded) => rounded.poly.memory_bytes(),
                Value::List(list) => list.items.iter().map(Value::memory_bytes).sum(),
                Value::Structure(structure) => structure.memory_bytes(),
                Value::Count(_) | Value::Residue(_) | Value::Boolean(_) | Value::Function(_) => 0,
            }
    }
}
