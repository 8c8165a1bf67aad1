//! An evaluated worksheet as a page for others to read.
//!
//! The user's text stays text: prose and formulas are parsed, and each format is written from the
//! resulting trees with its own escaping.

mod html;
mod ipynb;
mod latex;
mod markdown;
mod mathjax;
mod prose;

use crate::diagnostic::Severity;
use crate::eval::Value;
use crate::print::Style;
use crate::render::typeset::{self, Math, Typeset};
use crate::render::{Document, Medium, Room};
use crate::syntax::{Form, Kind, Section, Span};
use crate::worksheet::{Finding, PROBABLE, Snapshot};
pub use html::{cell_outputs, html};
pub use ipynb::ipynb;
pub use latex::latex;
pub use markdown::markdown;

const SUMMARY_WIDTH: usize = 80;
const TABLE_ROWS: usize = 40;

/// A value that is too long to typeset is still given as text, up to this length.
const LONGEST_AS_TEXT: usize = 200_000;

enum Block<'a> {
    Title(String),
    Prose(Vec<prose::Node>),
    /// Lines of source, and what their statements show.
    Code(Span, Vec<Output<'a>>),
}

/// What one statement shows.
struct Output<'a> {
    index: usize,
    /// The name that it binds, or its expression if that is short.
    subject: Option<Math>,
    subject_text: String,
    value: Option<&'a Value>,
    summary: String,
    /// What a result with a history means, if its entries do not say so.
    answer: Option<Document>,
    work: Option<Document>,
    is_probable: bool,
    findings: Vec<Finding>,
}

impl<'a> Output<'a> {
    /// `None` for a statement that has nothing to add to its own text.
    fn new(snapshot: &'a Snapshot, index: usize) -> Option<Output<'a>> {
        let room = Room { rows: TABLE_ROWS, medium: Medium::Text { width: SUMMARY_WIDTH, zoom_out: 0 } };
        let (statement, findings) = (snapshot.plan.statement(index), snapshot.findings(index));
        let is_telling = match snapshot.outcome(index).filter(|outcome| outcome.error.is_none()) {
            Some(outcome) => {
                statement.form == Form::Expression || (statement.form == Form::Binding && !outcome.is_spelled_out)
            }
            None => true,
        };
        let source = &snapshot.parsed().text[snapshot.plan.item(index).absolute(statement.span(statement.value))];
        let targets = statement.targets.iter().map(|&target| statement.name_at(target));
        let subject_text = match statement.bound_name() {
            Some(name) => name.to_owned(),
            None if statement.form == Form::Binding => format!("[{}]", crate::print::joined(targets, ", ")),
            None => Some(source)
                .filter(|source| source.chars().count() <= 48 && !source.contains(['\n', '\r']))
                .unwrap_or("")
                .to_owned(),
        };
        let (subject, summary) = (
            statement.bound_name().map(|name| typeset::name(name, None)),
            snapshot.hint(index, SUMMARY_WIDTH).unwrap_or_default(),
        );
        let (value, is_probable) = (snapshot.value(index).filter(|_| is_telling), snapshot.is_probable(index));
        let summary = summary.strip_prefix(PROBABLE).unwrap_or(&summary).to_owned();
        let mut work =
            value.filter(|value| matches!(value, Value::Structure(_))).map(|_| room.run(|| snapshot.explain(index)));
        let answer = work.as_mut().and_then(Document::take_answer);
        (is_telling || is_probable || !findings.is_empty()).then_some(Output {
            index,
            subject,
            subject_text,
            value,
            summary,
            answer,
            work: work.filter(Document::has_content).map(Document::without_advice),
            is_probable,
            findings,
        })
    }

    fn typeset(&self) -> Option<Typeset> {
        typeset::for_page(self.value.filter(|_| self.needs_entries())?)
    }

    fn needs_entries(&self) -> bool {
        self.answer.as_ref().is_none_or(Document::is_abridged)
    }

    /// `name =`, or a bare `=`.
    fn lead(&self) -> Vec<Math> {
        self.subject.iter().cloned().chain([Math::Operator('=')]).collect()
    }

    /// The summary, unless it would only repeat the value or the diagnostic.
    fn remark(&self) -> Option<&str> {
        let is_new = self.answer.is_none()
            && if self.value.is_some() { !self.summary.starts_with('=') } else { self.findings.is_empty() };
        Some(self.summary.as_str()).filter(|summary| is_new && !summary.is_empty())
    }

    fn printed(&self) -> Option<String> {
        self.value.filter(|_| self.needs_entries())?.within(Style::Plain, LONGEST_AS_TEXT)
    }

    fn messages(&self) -> impl Iterator<Item = (Severity, String)> {
        let findings = self.findings.iter().map(|finding| {
            let expected = if finding.severity == Severity::Hint { ", as pinned" } else { "" };
            (finding.severity, format!("{}{expected}: {}", finding.code.name(), finding.message))
        });
        let caveat = || (Severity::Information, "probable: it rests on proof: false".to_owned());
        findings.chain(self.is_probable.then(caveat))
    }

    fn value_text(&self) -> Option<String> {
        self.printed().or(self.remark().map(str::to_owned)).map(|value| match self.subject_text.as_str() {
            "" => value,
            subject => format!("{subject} = {value}"),
        })
    }

    fn text(&self) -> String {
        let answer = self.answer.iter().map(Document::terminal);
        crate::print::joined(answer.chain(self.value_text()).chain(self.messages().map(|message| message.1)), "\n")
    }
}

/// Whether the statement's pin holds, and spells out its value.
fn is_pinned_in_full(snapshot: &Snapshot, index: usize) -> bool {
    let pin = snapshot.plan.links[index].pin.map(|pin| &snapshot.plan.statement(pin).kind);
    pin == Some(&Kind::PinnedValue) && !snapshot.has_failed(index)
}

/// The page in order. Code is cut after each statement that shows something, so results stand by their source.
fn blocks(snapshot: &Snapshot) -> Vec<Block<'_>> {
    let (plan, parsed) = (&snapshot.plan, snapshot.parsed());
    let mut statements = plan.statements().peekable();
    let mut blocks = Vec::new();
    for (span, section) in parsed.sections() {
        match section {
            Section::Cell(title) => blocks.extend((!title.is_empty()).then_some(Block::Title(title))),
            Section::Prose(text) => blocks.push(Block::Prose(prose::parse(&text))),
            Section::Code => {
                let (mut start, mut outputs) = (span.start, Vec::new());
                while let Some(index) = statements.next_if(|&index| plan.item(index).start < span.end) {
                    outputs.extend(Output::new(snapshot, index));
                    let last = plan.links[index].pin.filter(|&pin| plan.item(pin).start < span.end).unwrap_or(index);
                    let line = parsed.line_of(plan.item(last).span().end);
                    let end = parsed.line_span(line).end.clamp(start, span.end);
                    if !outputs.is_empty() && statements.peek().is_none_or(|&next| plan.item(next).start > end) {
                        // The result takes the place of a pin that would only repeat it.
                        let own_end = plan.item(index).span().end.max(start);
                        let is_replaced = last != index
                            && is_pinned_in_full(snapshot, index)
                            && outputs.last().is_some_and(|output| output.index == index && output.value.is_some())
                            && parsed.text.get(own_end..plan.item(last).start).is_some_and(|gap| gap.trim().is_empty());
                        blocks.push(Block::Code(
                            start..if is_replaced { own_end } else { end },
                            std::mem::take(&mut outputs),
                        ));
                        start = parsed.rope.line_to_byte(line + 1);
                    }
                }
                blocks.extend((start < span.end).then_some(Block::Code(start..span.end, outputs)));
            }
        }
    }
    blocks
}

/// Source lines with plain line breaks and no tabs.
fn source(snapshot: &Snapshot, span: &Span) -> String {
    snapshot.parsed().text[span.clone()].replace("\r\n", "\n").replace('\r', "\n").replace('\t', "    ")
}
