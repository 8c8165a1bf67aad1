//! The formulas in comments. pulldown-latex reads the TeX, and its events become our tree.
//!
//! Its own MathML is not used: it passes on the markup in `\operatorname{<script>}`, and three of the
//! four exports need TeX that is safe to run.

use super::math::{Layout, Look, Math, Placing, Table};
use super::symbols::{ACCENTS, FENCES, OPERATORS};
use pulldown_latex::event::{
    ArrayColumn, ColumnAlignment, Content, Dimension, DimensionUnit, EnvironmentFlow, Event, Font, Grouping,
    ScriptPosition, ScriptType, StateChange, Style, Visual,
};
use pulldown_latex::{Parser, Storage};
use std::iter::Peekable;
use std::panic::catch_unwind;

/// These keep a formula within TeX's own limits, whatever its macros expand to.
const MAX_BYTES: usize = 20_000;
const MAX_EVENTS: usize = 10_000;
const MAX_DEPTH: usize = 32;
const MAX_COLUMNS: usize = 50;

/// Common commands that the crate lacks.
const MACROS: &str = r"\def\mod{\quad\operatorname{mod}}\def\mbox{\text}\def\textnormal{\text}\def\emph{\textit}
\def\mathscr{\mathcal}\def\bm{\boldsymbol}\def\pmb{\boldsymbol}\def\boxed#1{\begin{array}{|c|}\hline#1\\\hline\end{array}}
\def\tag#1{\qquad(\text{#1})}\def\label#1{}\def\nonumber{}\def\notag{}\def\phantom#1{\quad}
\def\lcm{\operatorname{lcm}}\def\Z{\mathbb{Z}}\def\Q{\mathbb{Q}}\def\R{\mathbb{R}}\def\C{\mathbb{C}}\def\N{\mathbb{N}} ";

/// `None` if the text is malformed, too large, or uses an unknown command.
pub fn formula(tex: &str) -> Option<Math> {
    read(tex, 0)
}

fn read(tex: &str, depth: usize) -> Option<Math> {
    // A `%` would hide the rest of its line.
    if tex.len() > MAX_BYTES || tex.replace("\\%", "").contains('%') {
        return None;
    }
    let source = MACROS.to_owned() + &respelled(tex);
    let parse = || {
        let storage = Storage::new();
        let events: Vec<Event> = Parser::new(&source, &storage).take(MAX_EVENTS + 1).collect::<Result<_, _>>().ok()?;
        let mut reader =
            Reader { events: Some(events).filter(|all| all.len() <= MAX_EVENTS)?.into_iter().peekable(), depth };
        reader.row().filter(|_| reader.events.peek().is_none())
    };
    // The crate recurses over nested arguments, and a bug in it should cost one formula.
    stacker::maybe_grow(64 << 20, 128 << 20, || catch_unwind(parse).ok().flatten())
}

/// Where the crate differs from amsmath: it has no `\left<`, and takes a row's first `[` for an option of `\\`.
fn respelled(tex: &str) -> String {
    let rows = tex.split(r"\\").map(|row| {
        let is_entry = row.starts_with(char::is_whitespace) && row.trim_start().starts_with('[');
        if is_entry { format!("{{}}{row}") } else { row.to_owned() }
    });
    crate::print::joined(rows, r"\\").replace(r"\left<", r"\left\langle ").replace(r"\right>", r"\right\rangle ")
}

struct Reader<'a> {
    events: Peekable<std::vec::IntoIter<Event<'a>>>,
    depth: usize,
}

impl Reader<'_> {
    fn deeper(&mut self, read: impl FnOnce(&mut Self) -> Option<Math>) -> Option<Math> {
        self.depth += 1;
        let math = if self.depth <= MAX_DEPTH { read(self) } else { None };
        self.depth -= 1;
        math
    }

    /// Up to the end of the text, group or cell.
    fn row(&mut self) -> Option<Math> {
        let mut parts = Vec::new();
        while let Some(event) = self.events.next_if(|event| !matches!(event, Event::End | Event::EnvironmentFlow(_))) {
            match event {
                Event::StateChange(change) => {
                    let Some(look) = look(change) else { continue };
                    parts.push(Math::Styled(look, Box::new(self.deeper(Self::row)?)));
                }
                event => {
                    let part = self.deeper(|reader| reader.element(event))?;
                    push_raising_primes(&mut parts, part);
                }
            }
        }
        Some(if parts.len() == 1 { parts.remove(0) } else { Math::Row(parts) })
    }

    fn argument(&mut self) -> Option<Math> {
        let event = self.events.next()?;
        self.deeper(|reader| reader.element(event))
    }

    fn element(&mut self, event: Event) -> Option<Math> {
        Some(match event {
            Event::Content(content) => self.content(content)?,
            Event::Space { width, .. } => Math::Space(width.map_or(0.0, ems)),
            Event::Begin(grouping) => self.group(grouping).filter(|_| self.events.next() == Some(Event::End))?,
            Event::Visual(Visual::Fraction(rule)) => {
                let parts = Box::new([self.argument()?, self.argument()?]);
                if rule.is_some_and(|rule| rule.value == 0.0) { Math::Stack(parts) } else { Math::Fraction(parts) }
            }
            Event::Visual(Visual::SquareRoot) => Math::Root { radicand: Box::new(self.argument()?), index: None },
            Event::Visual(Visual::Root) => {
                Math::Root { radicand: Box::new(self.argument()?), index: Some(Box::new(self.argument()?)) }
            }
            Event::Visual(Visual::Negation) => match self.argument()? {
                Math::Operator(sign) => Math::Negated(sign),
                _ => return None,
            },
            Event::Script { ty, position } => self.scripted(ty, position)?,
            Event::End | Event::StateChange(_) | Event::EnvironmentFlow(_) => return None,
        })
    }

    fn content(&mut self, content: Content) -> Option<Math> {
        Some(match content {
            Content::Text(text) => text_with_formulas(text, self.depth)?,
            Content::Number(digits) => Math::Number(digits.to_owned()),
            Content::Function(name) => {
                Math::Function(Some(name.replace("\\,", " ")).filter(|name| !name.contains(['\\', '{']))?)
            }
            Content::Ordinary { content, .. } => match content {
                // The crate gives the micro sign for `\mu`, and the sign for parallels for `\|`.
                'µ' => Math::Identifier("μ".to_owned()),
                '∥' => Math::Identifier("‖".to_owned()),
                _ if content == '−' || OPERATORS.iter().any(|symbol| symbol.1 == content) => Math::Operator(content),
                _ => Math::Identifier(content.to_string()),
            },
            Content::Delimiter { content: bar @ ('|' | '‖'), .. } => Math::Identifier(bar.to_string()),
            Content::LargeOp { content, .. } if content.is_alphabetic() => Math::Function(content.to_string()),
            Content::LargeOp { content, .. }
            | Content::BinaryOp { content, .. }
            | Content::Delimiter { content, .. }
            | Content::Punctuation(content) => Math::Operator(content),
            Content::Relation { content, .. } => {
                let signs = String::from_utf8_lossy(content.encode_utf8_to_buf(&mut [0; 8])).replace('≔', ":=");
                let mut signs: Vec<Math> =
                    signs.chars().filter(|&sign| sign != '\u{FE00}').map(Math::Operator).collect();
                if signs.len() == 1 { signs.remove(0) } else { Math::Row(signs) }
            }
        })
    }

    fn scripted(&mut self, kind: ScriptType, position: ScriptPosition) -> Option<Math> {
        let base = self.argument()?;
        if let Some(&Event::Content(Content::Ordinary { content, stretchy })) = self.events.peek()
            && position == ScriptPosition::AboveBelow
            && kind != ScriptType::SubSuperscript
        {
            let fitting = ACCENTS
                .iter()
                .filter(|accent| (accent.mark, accent.is_above) == (content, kind == ScriptType::Superscript));
            // The crate does not tell `\bar` from `\overline`.
            let is_wide = stretchy || (content == '‾' && base.width() > 1);
            if let Some(accent) = fitting.max_by_key(|accent| accent.is_wide == is_wide) {
                self.events.next();
                return Some(Math::Accented(accent, Box::new(base)));
            }
        }
        let below = if kind == ScriptType::Superscript { None } else { Some(self.argument()?) };
        let above = if kind == ScriptType::Subscript { None } else { Some(self.argument()?) };
        let placing = match position {
            ScriptPosition::Right => Placing::Beside,
            ScriptPosition::AboveBelow => Placing::OverAndUnder,
            ScriptPosition::Movable => Placing::Movable,
        };
        Some(Math::scripted(base, below, above, placing))
    }

    fn group(&mut self, grouping: Grouping) -> Option<Math> {
        let letter = |alignment| match alignment {
            ColumnAlignment::Left => 'l',
            ColumnAlignment::Center => 'c',
            ColumnAlignment::Right => 'r',
        };
        let table = match grouping {
            Grouping::Normal | Grouping::Equation { .. } => return self.row(),
            Grouping::LeftRight(open, close) => {
                let [open, close] = [open, close].map(|bracket| bracket.map(|c| if c == '∥' { '‖' } else { c }));
                open.iter().chain(&close).all(|&bracket| FENCES.contains(bracket)).then_some(())?;
                return Some(Math::Fenced(open, Box::new(self.row()?), close));
            }
            Grouping::Cases { left: false } => {
                let table = Math::Table(Box::new(self.table(Layout::Array, &['l'])?));
                return Some(Math::Fenced(None, Box::new(table), Some('}')));
            }
            Grouping::Cases { left: true } => {
                self.table(Layout::Cases, &['l']).filter(|table| table.columns.len() <= 2)?
            }
            Grouping::Matrix { alignment } => self.table(Layout::Array, &[letter(alignment)])?,
            Grouping::Array(columns) => {
                let (mut letters, mut ruled_columns) = (Vec::new(), Vec::new());
                for column in columns {
                    match column {
                        ArrayColumn::Column(alignment) => letters.push(letter(alignment)),
                        ArrayColumn::Separator(_) => ruled_columns.push(letters.len()),
                    }
                }
                Table {
                    ruled_columns,
                    ..self.table(Layout::Array, if letters.is_empty() { &['c'] } else { &letters })?
                }
            }
            Grouping::Align { .. }
            | Grouping::Aligned
            | Grouping::Alignat { .. }
            | Grouping::Alignedat { .. }
            | Grouping::Split => self.table(Layout::Aligned, &['r', 'l'])?,
            Grouping::Gather { .. } | Grouping::Gathered | Grouping::Multline => {
                self.table(Layout::Gathered, &['c']).filter(|table| table.columns.len() == 1)?
            }
            Grouping::SubArray { .. } => {
                self.table(Layout::Substack, &['c']).filter(|table| table.columns.len() == 1)?
            }
        };
        Some(Math::Table(Box::new(table)))
    }

    /// `pattern` is repeated over the columns.
    fn table(&mut self, layout: Layout, pattern: &[char]) -> Option<Table> {
        let (mut rows, mut ruled_rows) = (vec![vec![self.row()?]], Vec::new());
        while let Some(Event::EnvironmentFlow(flow)) = self.events.next_if(|event| *event != Event::End) {
            match flow {
                EnvironmentFlow::Alignment => {}
                EnvironmentFlow::NewLine { horizontal_lines, .. } => {
                    ruled_rows.extend(horizontal_lines.first().map(|_| rows.len()));
                    rows.push(Vec::new());
                }
                EnvironmentFlow::StartLines { lines } => {
                    ruled_rows.extend(lines.first().map(|_| 0));
                    rows.last_mut()?.pop().filter(|cell| cell.width() == 0)?;
                }
            }
            let cell = self.row()?;
            rows.last_mut()?.push(cell);
        }
        if rows.len() > 1 {
            rows.pop_if(|row| matches!(&row[..], [Math::Row(parts)] if parts.is_empty()));
        }
        let count = rows.iter().map(Vec::len).max().filter(|&count| count <= MAX_COLUMNS)?;
        let columns = pattern.iter().copied().cycle().take(count).collect();
        (layout == Layout::Array || ruled_rows.is_empty()).then_some(Table {
            layout,
            rows,
            columns,
            ruled_rows,
            ruled_columns: Vec::new(),
        })
    }
}

/// The crate gives the primes of `f''` and `f'^2` as terms of their own.
fn push_raising_primes(parts: &mut Vec<Math>, part: Math) {
    let (prime, new_below, new_above) = match part {
        _ if parts.is_empty() || parts.last().is_some_and(Math::is_prime) => return parts.push(part),
        Math::Scripted { base, below, above, .. } if base.is_prime() => (*base, below, above),
        _ if part.is_prime() => (part, None, None),
        _ => return parts.push(part),
    };
    let (base, below, above) = match parts.pop() {
        Some(Math::Scripted { base, below, above, placing: Placing::Beside })
            if below.is_none() || new_below.is_none() =>
        {
            (*base, below.or(new_below), above)
        }
        last => (last.unwrap_or(Math::Row(Vec::new())), new_below, None),
    };
    let mut raised = match above.map(|above| *above) {
        Some(Math::Row(earlier)) => earlier,
        other => other.into_iter().collect(),
    };
    raised.extend([prime].into_iter().chain(new_above.map(|above| *above)));
    parts.push(Math::scripted(base, below.map(|below| *below), Some(Math::Row(raised)), Placing::Beside));
}

/// The crate leaves the argument of `\text` as it was written.
fn text_with_formulas(written: &str, depth: usize) -> Option<Math> {
    let (mut parts, mut words, mut rest) = (Vec::new(), String::new(), written.chars());
    if written == "&nbsp;" {
        return Some(Math::Space(0.3));
    }
    while let Some(character) = rest.next() {
        match character {
            '\\' => words.push(
                rest.next().map(|c| if ",; ".contains(c) { ' ' } else { c }).filter(|&c| " $%&#_{}".contains(c))?,
            ),
            '$' => {
                let (tex, after) = rest.as_str().split_once('$')?;
                parts.extend([Math::Text(std::mem::take(&mut words)), read(tex, depth + MAX_DEPTH / 4)?]);
                rest = after.chars();
            }
            '{' | '}' => {}
            _ => words.push(if character == '~' || character.is_whitespace() { ' ' } else { character }),
        }
    }
    Some(if parts.is_empty() { Math::Text(words) } else { Math::Row([parts, vec![Math::Text(words)]].concat()) })
}

/// Colours are dropped, since they could hide a part of a formula.
fn look(change: StateChange) -> Option<Look> {
    Some(match change {
        StateChange::Font(font) => match font? {
            Font::UpRight => Look::Upright,
            Font::Italic => Look::Italic,
            Font::Bold | Font::BoldSansSerif => Look::Bold,
            Font::BoldItalic | Font::BoldSymbol | Font::SansSerifBoldItalic => Look::BoldItalic,
            Font::SansSerif | Font::SansSerifItalic => Look::SansSerif,
            Font::Monospace => Look::Monospace,
            Font::DoubleStruck | Font::DoubleStruckItalic => Look::Blackboard,
            Font::Script | Font::BoldScript => Look::Calligraphic,
            Font::Fraktur | Font::BoldFraktur => Look::Fraktur,
        },
        StateChange::Style(Style::Display) => Look::DisplaySize,
        StateChange::Style(Style::Text) => Look::TextSize,
        StateChange::Style(Style::Script | Style::ScriptScript) | StateChange::Color(_) => return None,
    })
}

/// Roughly, and no more than a `\qquad`.
fn ems(width: Dimension) -> f32 {
    let unit = match width.unit {
        DimensionUnit::Mu => 1.0 / 18.0,
        DimensionUnit::Pt | DimensionUnit::Bp | DimensionUnit::Dd => 0.1,
        DimensionUnit::Mm | DimensionUnit::Ex => 0.35,
        DimensionUnit::Cm | DimensionUnit::In => 3.0,
        _ => 1.0,
    };
    (width.value * unit).clamp(-1.0, 2.0)
}
