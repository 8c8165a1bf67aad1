//! From the tree of an expression to its nodes. What is not recognised is an error, and never gets a default meaning.

use super::doubts::{self, Enclosure};
use super::tree::kind;
use super::words::Phrase;
use super::{Argument, Comparison, Declared, Expression, NameId, Operator, Span, mistakes, names, plain};
use crate::algebra::Int;
use crate::algebra::limits::MAX_INTEGER_BITS;
use crate::diagnostic::{Code, Diagnostic, NodeId, Place};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::ops::Range;
use tree_sitter::{Node, TreeCursor};

/// Levels of syntax inside one another. A bracket with a sum and a product in it takes three.
pub const MAX_NESTING: usize = 10_000;

/// Named arguments whose value is a word from a fixed list, and not a name that is read.
const CHOICE_ARGUMENTS: [&str; 3] = ["method", "form", "order"];

pub(super) struct Lowering<'t> {
    pub text: &'t str,
    start: usize,
    cursor: TreeCursor<'t>,
    depth: usize,
    brackets: usize,
    enclosure: Enclosure,
    name_ids: FxHashMap<&'t str, NameId>,
    clean_name_ids: FxHashMap<String, NameId>,
    pub nodes: Vec<Expression>,
    pub spans: Vec<Range<u32>>,
    pub names: Vec<String>,
    pub declared: Declared,
    pub phrases: Vec<Phrase>,
    pub word_count: usize,
    pub error: Option<Diagnostic>,
    pub doubt: Option<Diagnostic>,
    /// The error is about a token that the scanner supplied, whose cause may be what comes next.
    pub error_is_repair: bool,
}

impl<'t> Lowering<'t> {
    pub fn new(statement: Node<'t>, text: &'t str) -> Self {
        Lowering {
            text,
            start: statement.start_byte(),
            cursor: statement.walk(),
            depth: 0,
            brackets: 0,
            enclosure: Enclosure::Plain,
            name_ids: FxHashMap::default(),
            clean_name_ids: FxHashMap::default(),
            nodes: Vec::new(),
            spans: Vec::new(),
            names: Vec::new(),
            declared: Declared::default(),
            phrases: Vec::new(),
            word_count: 0,
            error: None,
            doubt: None,
            error_is_repair: false,
        }
    }

    pub fn children(&mut self, node: Node<'t>) -> SmallVec<[Node<'t>; 4]> {
        node.children(&mut self.cursor).filter(|child| !child.is_extra()).collect()
    }

    pub fn span(&self, node: Node) -> Span {
        node.start_byte() - self.start..node.end_byte() - self.start
    }

    pub fn source(&self, node: Node) -> &'t str {
        &self.text[node.byte_range()]
    }

    /// Only a statement's first mistake is reported.
    pub fn fail(&mut self, error: Diagnostic) {
        self.error.get_or_insert(error);
    }

    /// So is only its first doubt. `find` is given the text from the statement's start.
    fn look_for(&mut self, find: impl FnOnce(&str, Enclosure) -> Option<Diagnostic>) {
        if self.doubt.is_none() {
            self.doubt = find(&self.text[self.start..], self.enclosure);
        }
    }

    fn fail_on_repair(&mut self, error: Diagnostic) {
        self.error_is_repair |= self.error.is_none();
        self.fail(error);
    }

    pub fn push(&mut self, expression: Expression, span: Span) -> NodeId {
        self.nodes.push(expression);
        self.spans.push(span.start as u32..span.end as u32);
        self.nodes.len() as NodeId - 1
    }

    /// Takes the last node back, to be added with another span.
    pub fn pop(&mut self) -> Expression {
        self.spans.pop();
        self.nodes.pop().unwrap_or(Expression::Missing)
    }

    /// Turns a name into a label, and returns its text; `None` if the node is no name.
    pub fn make_label(&mut self, id: NodeId) -> Option<&str> {
        let Expression::Name(name) = self.nodes[id as usize] else { return None };
        self.nodes[id as usize] = Expression::Label(name);
        Some(&self.names[name as usize])
    }

    pub fn expression(&mut self, node: Node<'t>) -> NodeId {
        let span = self.span(node);
        let expression = match kind(node) {
            "identifier" => self.identifier(self.source(node), &span),
            "number" => self.number(self.source(node), &span),
            "boolean" => self.source(node).parse().map_or_else(|_| self.unreadable(span.clone()), Expression::Boolean),
            "superscript" => self.superscript(self.source(node), &span),
            "missing_operand" => {
                self.fail_on_repair(mistakes::missing_operand(&self.text[self.start..node.start_byte()]));
                Expression::Missing
            }
            _ if self.depth == MAX_NESTING => {
                let message = format!(
                    "this expression is nested more than {MAX_NESTING} levels deep; bind its inner parts to names"
                );
                self.error = Some(Diagnostic::new(Code::Limit, Place::Value, message));
                self.error_is_repair = false;
                Expression::Missing
            }
            kind => {
                self.depth += 1;
                let expression = stacker::maybe_grow(64 << 10, 4 << 20, || self.compound(kind, node));
                self.depth -= 1;
                expression
            }
        };
        self.push(expression, span)
    }

    fn compound(&mut self, compound: &str, node: Node<'t>) -> Expression {
        let children = self.children(node);
        match (compound, &children[..]) {
            ("sum", _) => Expression::Sum(self.chain(&children, Operator::Plus)),
            ("product", _) => Expression::Product(self.chain(&children, Operator::Times)),
            ("unary", &[sign, operand]) if kind(sign) == "-" => Expression::Negation(self.expression(operand)),
            ("unary", &[sign, operand]) if kind(sign) == "+" => Expression::Group(self.expression(operand)),
            ("power", &[base, sign, exponent] | &[base, sign @ exponent])
                if matches!(kind(sign), "^" | "superscript") =>
            {
                Expression::Power { base: self.expression(base), exponent: self.expression(exponent) }
            }
            ("comparison", &[left, sign, right]) if let Some(comparison) = comparison(self.source(sign)) => {
                Expression::Comparison { left: self.expression(left), comparison, right: self.expression(right) }
            }
            ("phrase", _) => self.phrase(&children, self.brackets > 0),
            ("range", &[low, _, high]) => Expression::Range { low: self.expression(low), high: self.expression(high) },
            ("group", _) => match self.bracketed(&children, Enclosure::Plain, Self::expression)[..] {
                [inner] => Expression::Group(inner),
                [] => self.empty_brackets(node),
                _ => self.unreadable(self.span(node)),
            },
            ("list", _) => self.list(&children),
            ("index", [list, brackets @ ..]) => {
                match (self.expression(*list), self.bracketed(brackets, Enclosure::Plain, Self::expression)) {
                    (_, indices) if indices.is_empty() => self.empty_brackets(node),
                    (list, indices) => Expression::Index { list, indices },
                }
            }
            ("field_access", &[owner, field]) => {
                Expression::Field { owner: self.expression(owner), field: self.field(field) }
            }
            ("call" | "extended_field", &[function, arguments]) => {
                let takes_choices = self.source(function) != "subs";
                let function = self.expression(function);
                self.call(function, arguments, takes_choices)
            }
            ("extended_field", &[function, modulus, generators]) => {
                let (span, function) = (self.span(function).start..self.span(modulus).end, self.expression(function));
                let field = self.call(function, modulus, false);
                let field = self.push(field, span);
                self.call(field, generators, false)
            }
            _ => self.unreadable(self.span(node)),
        }
    }

    fn call(&mut self, function: NodeId, arguments: Node<'t>, takes_choices: bool) -> Expression {
        let brackets = self.children(arguments);
        let arguments =
            self.bracketed(&brackets, Enclosure::Separated, |this, node| this.argument(node, takes_choices));
        Expression::Call { function, arguments }
    }

    /// A comprehension takes the brackets as its own.
    fn list(&mut self, children: &[Node<'t>]) -> Expression {
        let is_row = matches!(children, [_, only, _] if kind(*only) != "phrase");
        let items =
            self.bracketed(children, if is_row { Enclosure::Row } else { Enclosure::Separated }, Self::expression);
        let written = children.iter().skip(1).filter(|child| kind(**child) != ",");
        let is_bare = |(&item, node): (&NodeId, &Node)| {
            kind(*node) == "phrase" && matches!(self.nodes[item as usize], Expression::Comprehension { .. })
        };
        match (items.iter().zip(written).position(is_bare), &items[..]) {
            (None, _) => Expression::List(items),
            (_, [_]) => self.pop(),
            (Some(position), _) => {
                let message = "a comprehension needs brackets of its own; join lists with `concat`";
                self.fail(Diagnostic::new(Code::Syntax, Place::Node(items[position]), message));
                Expression::List(items)
            }
        }
    }

    fn unreadable(&mut self, span: Span) -> Expression {
        self.fail(mistakes::syntax(span, "this cannot be read as an expression"));
        Expression::Missing
    }

    /// The operands of a sum or product, each with the operator before it.
    fn chain(&mut self, children: &[Node<'t>], unwritten: Operator) -> Box<[(Operator, NodeId)]> {
        let mut operands = Vec::with_capacity(children.len() / 2 + 1);
        let mut written = None;
        for (position, &child) in children.iter().enumerate() {
            written = match kind(child) {
                "+" => Some(Operator::Plus),
                "-" => {
                    let (before, after) =
                        (self.span(children[position - 1]).end, self.span(children[position + 1]).start);
                    let sign = self.span(child);
                    self.look_for(|_, enclosure| doubts::signed_entry(before, sign, after, enclosure));
                    Some(Operator::Minus)
                }
                "*" => Some(Operator::Times),
                "/" => Some(Operator::Over),
                "identifier" if plain::is_run(self.source(child)) => {
                    operands.extend(self.run(self.source(child), self.span(child).start, written.unwrap_or(unwritten)));
                    None
                }
                _ => {
                    if position > 0 && written.is_none() {
                        self.check_juxtaposition(children[position - 1], child);
                    }
                    operands.push((written.unwrap_or(unwritten), self.expression(child)));
                    None
                }
            };
        }
        operands.into()
    }

    fn check_juxtaposition(&mut self, left: Node, right: Node) {
        let (before, after) = (self.span(left), self.span(right));
        if let Some(error) = mistakes::juxtaposition(&self.text[self.start..], before.clone(), after.clone()) {
            self.fail(error);
        }
        self.look_for(|text, enclosure| doubts::unwritten_product(text, before.end..after.start, enclosure));
        if matches!(kind(left), "call" | "index" | "field_access") {
            self.look_for(|text, _| doubts::evaluation(text, before, after));
        }
    }

    /// The items between an opening bracket and its closing one.
    fn bracketed<T>(
        &mut self,
        children: &[Node<'t>],
        enclosure: Enclosure,
        mut lower: impl FnMut(&mut Self, Node<'t>) -> T,
    ) -> Box<[T]> {
        let [open, items @ .., close] = children else {
            self.unreadable(children.first().map_or(0..0, |only| self.span(*only)));
            return Box::default();
        };
        let outer = std::mem::replace(&mut self.enclosure, enclosure);
        self.brackets += 1;
        let lowered = items.iter().filter(|item| kind(**item) != ",").map(|&item| lower(self, item)).collect();
        (self.enclosure, self.brackets) = (outer, self.brackets - 1);
        match (kind(*open), kind(*close)) {
            ("(", ")") | ("[", "]") | ("{", "}") => {}
            (_, "unclosed") => {
                let end = self.span(*items.last().unwrap_or(open)).end;
                self.fail_on_repair(mistakes::unclosed(self.source(*open), self.span(*open), end));
            }
            _ => drop(self.unreadable(self.span(*close))),
        }
        lowered
    }

    fn empty_brackets(&mut self, node: Node) -> Expression {
        self.fail(mistakes::syntax(self.span(node), "expected an expression inside these brackets"));
        Expression::Missing
    }

    fn argument(&mut self, node: Node<'t>, takes_choices: bool) -> Argument {
        let parts = if kind(node) == "named_argument" { self.children(node) } else { SmallVec::new() };
        let [name, separator, value] = parts[..] else { return Argument { label: None, value: self.expression(node) } };
        let label = self.expression(name);
        let is_choice = self.make_label(label).map(|label| takes_choices && CHOICE_ARGUMENTS.contains(&label));
        if is_choice.is_none() {
            self.fail(mistakes::syntax(
                self.span(name),
                "expected the name of an argument here, as in `method: trial`",
            ));
        } else if kind(separator) != ":" {
            self.fail(mistakes::equals_for_colon(self.source(name), self.span(name).end..self.span(value).start));
        }
        let value = self.expression(value);
        if is_choice == Some(true) {
            self.make_label(value);
        }
        Argument { label: Some(label), value }
    }

    fn field(&mut self, node: Node<'t>) -> NodeId {
        let span = self.span(node);
        if span.len() == 1 {
            self.fail(mistakes::syntax(span.clone(), "expected the name of a field after `.`, as in `s.degrees`"));
        }
        let name = self.name(&self.source(node)[1..], span.start + 1);
        self.push(Expression::Label(name), span.start + 1..span.end)
    }

    pub fn identifier(&mut self, written: &'t str, span: &Span) -> Expression {
        if matches!(written, "e" | "E") {
            self.look_for(|text, _| doubts::scientific_notation(text, span.start));
        }
        Expression::Name(self.name(written, span.start))
    }

    fn name(&mut self, written: &'t str, start: usize) -> NameId {
        if let Some(&id) = self.name_ids.get(written) {
            return id;
        }
        let name = names::clean(written).unwrap_or_else(|(offset, character)| {
            self.fail(mistakes::foreign_character(character, start + offset));
            written.to_owned()
        });
        let id = *self.clean_name_ids.entry(name).or_insert_with_key(|name| {
            self.names.push(name.clone());
            self.names.len() as NameId - 1
        });
        self.name_ids.insert(written, id);
        id
    }

    pub fn number(&mut self, written: &str, span: &Span) -> Expression {
        let (whole, fraction) = written.split_once('.').unwrap_or((written, ""));
        let fraction = fraction.trim_end_matches('0');
        if (whole.len() + fraction.len()) as f64 * 10_f64.log2() > MAX_INTEGER_BITS as f64 {
            let message = format!("this number is longer than the limit of {MAX_INTEGER_BITS} bits");
            self.fail(Diagnostic::new(Code::Limit, Place::Bytes(span.clone()), message));
            return Expression::Missing;
        }
        let digits = match (whole, fraction) {
            ("", "") if written.starts_with(".0") => Some(Int::ZERO),
            (_, "") => Int::from_decimal(whole),
            _ => Int::from_decimal(&[whole, fraction].concat()),
        };
        match digits {
            Some(digits) if fraction.is_empty() => Expression::Integer(digits),
            Some(digits) => Expression::Decimal(Box::new((digits, fraction.len()))),
            None => self.unreadable(span.clone()),
        }
    }

    pub fn superscript(&mut self, written: &str, span: &Span) -> Expression {
        let unsigned = written.strip_prefix('⁻').unwrap_or(written);
        let Some(digits) = names::superscript_digits(unsigned).filter(|digits| !digits.is_empty()) else {
            self.fail(mistakes::syntax(span.clone(), "expected digits in this exponent"));
            return Expression::Missing;
        };
        let number = self.number(&digits, span);
        if unsigned == written { number } else { Expression::Negation(self.push(number, span.clone())) }
    }
}

/// Goes by the sign as it is written, since a C compiler may recode the names of tokens.
fn comparison(sign: &str) -> Option<Comparison> {
    Some(match sign {
        "==" => Comparison::Equal,
        "!=" | "≠" => Comparison::Unequal,
        "<" => Comparison::Less,
        "<=" | "≤" => Comparison::AtMost,
        ">" => Comparison::Greater,
        ">=" | "≥" => Comparison::AtLeast,
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::Parser;

    #[test]
    fn each_sign_keeps_its_name_and_its_meaning() {
        use Comparison::*;
        let ascii = [("==", Equal), ("!=", Unequal), ("<", Less), ("<=", AtMost), (">", Greater), (">=", AtLeast)];
        for (sign, meant) in ascii.into_iter().chain([("≠", Unequal), ("≤", AtMost), ("≥", AtLeast)]) {
            let parsed = Parser::new(&format!("3 {sign} 2")).parse();
            let token = parsed.tree.root_node().descendant_for_byte_range(2, 2 + sign.len()).unwrap();
            assert_eq!(kind(token), sign);
            let statement = &parsed.items[0].statement;
            let lowered = statement.node(statement.value);
            assert!(matches!(lowered, Expression::Comparison { comparison, .. } if *comparison == meant), "{sign}");
        }
    }

    /// The tree of one text over the bytes of another stands for a grammar that has tokens unknown here.
    #[test]
    fn an_unknown_token_is_an_error() {
        for (known, unknown) in [("3 < 2", "3 ? 2"), ("false", "maybe"), ("12", "1z"), ("1.25", "1.2z")] {
            let parsed = Parser::new(known).parse();
            let value = parsed.tree.root_node().child(0).unwrap().child(0).unwrap();
            for (text, code) in [(known, None), (unknown, Some(Code::Syntax))] {
                let mut lowering = Lowering::new(value, text);
                lowering.expression(value);
                assert_eq!(lowering.error.map(|error| error.code), code, "{text}");
            }
        }
    }

    #[test]
    fn zero_may_be_written_with_a_point() {
        for text in [".0", ".000", "0.", "0.0"] {
            let statement = &Parser::new(text).parse().items[0].statement;
            assert_eq!((statement.node(statement.value), &statement.error), (&Expression::Integer(Int::ZERO), &None));
        }
    }
}
