//! The tree of a formula.

use super::symbols::Accent;

/// A longer number may break across lines.
const DIGITS_UNBROKEN: usize = 30;
const DIGITS_IN_A_PIECE: usize = 10;
const WIDEST_FRACTION: usize = 60;

#[derive(Debug, Clone)]
pub enum Math {
    Row(Vec<Math>),
    Identifier(String),
    /// An upright word, such as `deg`.
    Function(String),
    Text(String),
    Number(String),
    Operator(char),
    /// An operator that is struck through.
    Negated(char),
    /// In ems.
    Space(f32),
    Fraction(Box<[Math; 2]>),
    /// One above the other, as in a binomial coefficient.
    Stack(Box<[Math; 2]>),
    Root {
        radicand: Box<Math>,
        index: Option<Box<Math>>,
    },
    Accented(&'static Accent, Box<Math>),
    Scripted {
        base: Box<Math>,
        below: Option<Box<Math>>,
        above: Option<Box<Math>>,
        placing: Placing,
    },
    /// Between brackets that grow with it.
    Fenced(Option<char>, Box<Math>, Option<char>),
    Styled(Look, Box<Math>),
    /// A value: square brackets, and entries flush right.
    Matrix(Vec<Vec<Math>>),
    Table(Box<Table>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Placing {
    Beside,
    OverAndUnder,
    /// Over and under in a displayed formula, and otherwise beside.
    Movable,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Look {
    Upright,
    Italic,
    Bold,
    BoldItalic,
    SansSerif,
    Monospace,
    Blackboard,
    Calligraphic,
    Fraktur,
    DisplaySize,
    TextSize,
}

#[derive(Debug, Clone)]
pub struct Table {
    pub layout: Layout,
    pub rows: Vec<Vec<Math>>,
    /// `l`, `c` or `r` for each column.
    pub columns: Vec<char>,
    /// The rows that have a line above them, and the columns that have one on their left. One past the last may be among them.
    pub ruled_rows: Vec<usize>,
    pub ruled_columns: Vec<usize>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    Array,
    Cases,
    Aligned,
    Gathered,
    Substack,
}

impl Math {
    pub fn scripted(base: Math, below: Option<Math>, above: Option<Math>, placing: Placing) -> Math {
        match (below, above) {
            (None, None) => base,
            (below, above) => {
                Math::Scripted { base: Box::new(base), below: below.map(Box::new), above: above.map(Box::new), placing }
            }
        }
    }

    pub(super) fn is_prime(&self) -> bool {
        matches!(self, Math::Identifier(name) if name == "′")
    }

    /// An estimate, in digits.
    pub fn width(&self) -> usize {
        let widest = |parts: &[Math]| parts.iter().map(Math::width).max().unwrap_or(0);
        let of_columns = |rows: &[Vec<Math>]| {
            let count = rows.iter().map(Vec::len).max().unwrap_or(0);
            let column = |column| rows.iter().filter_map(|row| row.get(column)).map(Math::width).max().unwrap_or(0);
            (0..count).map(|position| column(position) + 2).sum()
        };
        match self {
            Math::Row(parts) => parts.iter().map(Math::width).sum(),
            Math::Identifier(text) | Math::Function(text) | Math::Text(text) | Math::Number(text) => {
                text.chars().count()
            }
            Math::Operator('+' | '−' | '=') | Math::Negated(_) => 2,
            Math::Operator(_) | Math::Space(_) => 1,
            Math::Fraction(parts) | Math::Stack(parts) => widest(&parts[..]) + 1,
            Math::Root { radicand: inner, .. } | Math::Fenced(_, inner, _) => inner.width() + 2,
            Math::Accented(_, inner) | Math::Styled(_, inner) => inner.width(),
            Math::Scripted { base, below, above, .. } => {
                base.width() + below.iter().chain(above).map(|script| script.width()).max().unwrap_or(0)
            }
            Math::Matrix(rows) => of_columns(rows),
            Math::Table(table) => of_columns(&table.rows),
        }
    }

    /// The same in pieces that each fit a line. A long number is cut, and a long fraction is written with a stroke.
    pub fn into_short_pieces(self) -> Vec<Math> {
        match self {
            _ if self.width() <= DIGITS_UNBROKEN => vec![self],
            Math::Row(parts) => parts.into_iter().flat_map(Math::into_short_pieces).collect(),
            Math::Number(digits) if digits.is_ascii() => (digits.as_bytes().chunks(DIGITS_IN_A_PIECE))
                .map(|digits| Math::Number(String::from_utf8_lossy(digits).into_owned()))
                .collect(),
            Math::Fraction(ref parts)
                if self.width() > WIDEST_FRACTION
                    && let [above @ Math::Number(_), below @ Math::Number(_)] = &**parts =>
            {
                let parts = [
                    Math::Operator('('),
                    above.clone(),
                    Math::Identifier("/".to_owned()),
                    below.clone(),
                    Math::Operator(')'),
                ];
                Math::Row(parts.into()).into_short_pieces()
            }
            _ => vec![self],
        }
    }

    /// Whether a line may end between this piece and the next.
    pub fn may_break_before(&self, next: &Math) -> bool {
        matches!((self, next), (Math::Operator('+' | '−' | '=' | ','), _) | (Math::Number(_), Math::Number(_)))
            || matches!(self, Math::Identifier(stroke) if stroke == "/")
    }
}
