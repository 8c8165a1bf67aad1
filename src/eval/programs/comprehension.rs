//! Comprehensions. Their rows are computed in parallel, and those of a statement's own are kept one by one.

use super::journal::{Row, locked};
use super::{Rows, Sample};
use crate::algebra::{Arrange, Error, budget, parallel};
use crate::diagnostic::{Diagnostic, NodeId, Place};
use crate::digest::{Digest, Digester, digest};
use crate::eval::{Evaluator, Failure, Fallible, Value};
use crate::print::{self, Style};
use crate::syntax::{Clause, Expression};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

/// Rows are gathered and computed so many at a time.
const BATCH: usize = 4096;

/// So many first rows are always cached and shown, and fewer keep the values of their subexpressions.
const KEPT_ROWS: usize = 1000;
const SAMPLED_ROWS: usize = 12;

/// Later rows are cached only if they have taken longer than this.
const WORTH_CACHING: Duration = Duration::from_micros(20);

/// With no more rows than this, each may be long, and so all start on threads at once.
const FEW_ROWS: usize = 64;

type Locals = smallvec::SmallVec<[(NodeId, Value); 2]>;

struct Run {
    body: NodeId,
    first_node: NodeId,
    /// The locals from this one on are the comprehension's.
    first_local: usize,
    /// The place of its table, and the meaning of its body, unless it is itself repeated.
    table: Option<(usize, Digest)>,
    pending: Vec<Locals>,
    values: Vec<Value>,
    entries: usize,
    started: Instant,
}

impl Evaluator<'_> {
    pub(in crate::eval) fn comprehension(&mut self, node: NodeId, body: NodeId, clauses: &[Clause]) -> Fallible<Value> {
        let first_node = self.statement.first_node(body);
        let table = (!self.is_repeated).then(|| {
            let (meaning, mut tables) = (self.meaning_of(first_node, body), locked(&self.journal.tables));
            tables.push(Rows { node, ..Rows::default() });
            (tables.len() - 1, meaning)
        });
        if table.is_some() {
            Value::check_entries(self.least_entries(node))?;
        }
        let (first_local, started) = (self.locals.len(), Instant::now());
        let mut run =
            Run { body, first_node, first_local, table, pending: Vec::new(), values: Vec::new(), entries: 0, started };
        let listed = self.enumerate(clauses, &mut run);
        self.locals.truncate(first_local);
        // A row before a failing clause may fail too, and comes first.
        self.flush(&mut run).and(listed)?;
        Value::written_list(run.values)
    }

    /// A lower bound on the entries of a value at all depths, from the ranges that depend on no local name.
    fn least_entries(&mut self, node: NodeId) -> usize {
        let statement = self.statement;
        let is_plain =
            |inner: NodeId| !matches!(statement.node(inner), Expression::Local { .. } | Expression::Call { .. });
        match statement.node(statement.without_groups(node)) {
            Expression::Range { low, high } if (statement.first_node(node)..node).all(is_plain) => {
                self.range(*low, *high).map_or(0, |range| range.length)
            }
            Expression::Comprehension { body, clauses } => {
                clauses.iter().fold(self.least_entries(*body).saturating_add(1), |count, clause| match clause {
                    Clause::For { source, .. } if matches!(statement.node(*source), Expression::Range { .. }) => {
                        count.saturating_mul(self.least_entries(*source))
                    }
                    _ => 0,
                })
            }
            _ => 0,
        }
    }

    /// Of the nodes of a body, wherever they stand, and of all that they read but local names.
    fn meaning_of(&self, first: NodeId, last: NodeId) -> Digest {
        let mut digester = Digester::default();
        digester.add((&self.scope, self.counting));
        for node in first..=last {
            let expression = self.statement.node(node);
            let input =
                if let Expression::Name(name) = expression { self.inputs[*name as usize].as_ref() } else { None };
            digester.add((expression.shape_from(first), self.statement.name_at(node), input.map(|input| input.digest)));
        }
        digester.into_digest()
    }

    fn enumerate(&mut self, clauses: &[Clause], run: &mut Run) -> Fallible<()> {
        budget::spend(16)?;
        let Some((clause, later)) = clauses.split_first() else {
            run.pending.push(self.locals.iter().cloned().collect());
            return if run.pending.len() == BATCH { self.flush(run) } else { Ok(()) };
        };
        let (known, was_repeated) = (self.locals.len(), self.is_repeated);
        let place = |this: &Self, failure: Failure| this.at_row(failure, &this.locals[run.first_local..known]);
        let (pattern, source) = match *clause {
            Clause::If(test) if self.truth(test).map_err(|failure| place(self, failure))? => {
                return self.enumerate(later, run);
            }
            Clause::If(_) => return Ok(()),
            Clause::For { pattern, source } => (pattern, source),
        };
        let items: Fallible<Box<dyn Iterator<Item = Value>>> = match *self.statement.node(source) {
            Expression::Range { low, high } => self.range(low, high).map(|range| Box::new(range.values()) as _),
            _ => self
                .value_when(false, source)
                .and_then(|list| self.scope.items(&list))
                .map(|items| Box::new(items.into_iter()) as _),
        };
        let mut items = items.map_err(|failure| place(self, failure.at(Place::Node(source))))?;
        self.is_repeated = true;
        let listed = stacker::maybe_grow(64 << 10, 1 << 20, || {
            items.try_for_each(|item| {
                self.locals.truncate(known);
                self.bind(pattern, item).and_then(|()| self.enumerate(later, run))
            })
        });
        self.is_repeated = was_repeated;
        listed
    }

    fn label(&self, locals: &[(NodeId, Value)]) -> String {
        let assignment = |(name, value): &(NodeId, Value)| {
            format!("{} = {}", self.statement.name_at(*name), value.brief(Style::Pretty, 24))
        };
        print::joined(locals.iter().map(assignment), ", ")
    }

    fn at_row(&self, failure: Failure, locals: &[(NodeId, Value)]) -> Failure {
        failure.amend(|error| self.with_row(error, locals))
    }

    fn with_row(&self, mut finding: Diagnostic, locals: &[(NodeId, Value)]) -> Diagnostic {
        // A recursion through a comprehension would add a clause at each level.
        if !locals.is_empty() && finding.message.matches("; at ").count() < 3 {
            finding.message += &format!("; at {}", self.label(locals));
        }
        finding
    }

    fn flush(&mut self, run: &mut Run) -> Fallible<()> {
        let (pending, done) = (std::mem::take(&mut run.pending), run.values.len());
        let is_costly = run.started.elapsed() > WORTH_CACHING * done as u32;
        let is_kept =
            |index: usize| done + index < KEPT_ROWS || pending.len() < BATCH && index + SAMPLED_ROWS >= pending.len();
        self.update_table(run, |rows| {
            rows.count += pending.len();
            rows.names = pending.first().map_or(rows.names.clone(), |locals| {
                locals[run.first_local..].iter().map(|local| self.statement.name_at(local.0).to_owned()).collect()
            });
            let own = |index: usize| pending[index][run.first_local..].iter().map(|local| local.1.clone()).collect();
            rows.kept.extend(
                (0..pending.len()).filter(|&index| is_kept(index)).map(|index| (done + index, (own(index), None))),
            );
        });
        let (failures, findings) = (Mutex::new(Vec::new()), Mutex::new(Vec::new()));
        let task = |index: usize| match self.row(run, &pending[index], done + index, is_costly) {
            Ok((value, row)) => {
                locked(&findings)
                    .extend(row.filter(|row| !row.notes.is_empty() || !row.samples.is_empty()).map(|row| (index, row)));
                if is_kept(index) {
                    self.update_table(run, |rows| {
                        rows.done += 1;
                        rows.kept.entry(done + index).or_default().1 = Some(value.clone());
                    });
                }
                Ok(value)
            }
            Err(failure) => Err((locked(&failures).push((index, failure)), Error::Cancelled).1),
        };
        let are_few = run.table.is_some() && pending.len() <= FEW_ROWS;
        let values =
            if are_few { parallel::map(pending.len(), task) } else { parallel::map_small(pending.len(), task) };
        let mut findings = std::mem::take(&mut *locked(&findings));
        findings.arrange_by_key(|finding| finding.0);
        findings.iter().for_each(|(_, row)| self.take_findings(row, run.first_node));
        if let Some((index, failure)) =
            std::mem::take(&mut *locked(&failures)).into_iter().min_by_key(|failure| failure.0)
        {
            return Err(self.at_row(failure, &pending[index][run.first_local..]));
        }
        let values = values?;
        run.entries += values.iter().map(|value| 1 + value.entry_count()).sum::<usize>();
        run.values.extend(values);
        self.update_table(run, |rows| rows.done = run.values.len());
        Value::check_entries(run.entries)
    }

    fn update_table(&self, run: &Run, update: impl FnOnce(&mut Rows)) {
        if let Some((place, _)) = run.table {
            update(&mut locked(&self.journal.tables)[place]);
        }
    }

    fn take_findings(&mut self, row: &Row, first: NodeId) {
        row.notes.iter().for_each(|note| self.note_once(note.clone().moved(|node| node.wrapping_add(first))));
        let moved = |sample: &Sample| Sample {
            values: sample.values.iter().map(|(node, text)| (node + first, text.clone())).collect(),
            ..sample.clone()
        };
        locked(&self.journal.samples).extend(row.samples.iter().map(moved));
    }

    /// The entry, and what else the row left, if anything.
    fn row(&self, run: &Run, locals: &Locals, position: usize, is_costly: bool) -> Fallible<(Value, Option<Arc<Row>>)> {
        let cache = self.journal.cache.as_ref().zip(run.table).filter(|_| position < KEPT_ROWS || is_costly);
        let key = |meaning: Digest| {
            let (names, values): (Vec<&str>, Vec<Value>) =
                locals.iter().map(|local| (self.statement.name_at(local.0), local.1.clone())).unzip();
            Value::fingerprint_of(&values).map(|values| digest((meaning, names, values)))
        };
        let cache = cache.map(|(cache, (_, meaning))| key(meaning).map(|key| (cache, key))).transpose()?;
        if let Some(row) = cache.and_then(|(cache, key)| cache.get(&key)) {
            row.is_probable.then(|| self.journal.mark_probable());
            *locked(&self.journal.spared) += row.elapsed;
            return Ok((row.value.clone(), Some(row)));
        }
        let started = cache.map(|_| Instant::now());
        let mut body = self.for_row(locals.iter().cloned().collect());
        body.sample = (run.table.is_some() && position < SAMPLED_ROWS).then(Vec::new);
        let value = body.value(run.body).and_then(|value| self.scope.finish(value))?;
        if cache.is_none() && body.notes.is_empty() && body.sample.is_none() {
            return Ok((value, None));
        }
        let (own, relative) = (&locals[run.first_local..], |node: NodeId| node.wrapping_sub(run.first_node));
        let notes = body.notes.into_iter().map(|note| self.with_row(note, own).moved(relative)).collect();
        let sample = |values: Vec<(NodeId, String)>| Sample {
            function: None,
            label: self.label(own),
            values: values.into_iter().map(|(node, text)| (relative(node), text)).collect(),
        };
        let samples = body.sample.map(sample).into_iter().collect();
        let (is_probable, elapsed) = (self.journal.is_probable(), started.map_or(Duration::ZERO, |at| at.elapsed()));
        let row = Arc::new(Row { value: value.clone(), notes, samples, is_probable, elapsed });
        cache.into_iter().for_each(|(cache, key)| cache.insert(key, row.clone()));
        Ok((value, Some(row)))
    }
}
