//! The words of conditions, comprehensions and local names. None is reserved.
//!
//! The grammar takes each for a word wherever an operand follows it. Where the worksheet uses it as a name,
//! it is shown to the grammar again in disguise, and so reads as it would if there were no such word.

use super::{Form, Placed};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Word {
    If,
    Then,
    Else,
    For,
    In,
    Let,
    And,
    Or,
    Not,
    /// The `=` after `let`.
    Equals,
}

use Word::*;

pub const WORDS: [(&str, Word); 9] = [
    ("if", If),
    ("then", Then),
    ("else", Else),
    ("for", For),
    ("in", In),
    ("let", Let),
    ("and", And),
    ("or", Or),
    ("not", Not),
];

impl Word {
    pub fn named(text: &str) -> Option<Word> {
        WORDS.iter().find(|word| word.0 == text).map(|word| word.1)
    }
}

/// The words of one expression, without those inside its brackets, each with its offset in the statement.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Phrase {
    pub words: Vec<(Word, usize)>,
    /// It stands left of a binding's `=`.
    pub is_target: bool,
}

impl Phrase {
    /// The offsets of the words that are names here. A construct stays one unless all its words are names.
    fn names(&self, is_name: impl Fn(Word) -> bool) -> Vec<usize> {
        let (mut awaited, mut is_comprehension, mut names) = (Vec::new(), false, Vec::new());
        for (position, &(word, offset)) in self.words.iter().enumerate() {
            let opens = |others: &[Word]| {
                !is_name(word)
                    || self.words[position..].iter().any(|later| later.0 == others[0])
                        && !others.iter().all(|&other| is_name(other))
            };
            match word {
                _ if self.is_target => names.push(offset),
                Let => awaited.push(In),
                For if opens(&[In]) => (is_comprehension, ()) = (true, awaited.push(In)),
                If if is_comprehension && awaited.is_empty() => {}
                If if opens(&[Then, Else]) => awaited.extend([Else, Then]),
                _ if awaited.pop_if(|next| *next == word).is_some() => {}
                _ => names.extend(is_name(word).then_some(offset)),
            }
        }
        names
    }
}

/// Whether a text is variables side by side.
fn is_product(text: &str, variables: &[String]) -> bool {
    text.is_empty()
        || variables.iter().any(|name| text.strip_prefix(name.as_str()).is_some_and(|rest| is_product(rest, variables)))
}

/// The offsets of the words that the worksheet uses as names.
pub fn used_as_names(items: &[Placed]) -> Vec<usize> {
    let (mut bound, mut variables, mut offsets) = (Vec::new(), Vec::new(), Vec::new());
    let Some(last) = items.iter().rposition(|item| !item.statement.phrases.is_empty()) else { return offsets };
    for Placed { start, statement } in &items[..=last] {
        let words_among =
            |labels: &[u32]| Vec::from_iter(labels.iter().filter_map(|&label| Word::named(statement.name_at(label))));
        let parameters = words_among(statement.parameters.as_deref().unwrap_or_default());
        for phrase in &statement.phrases {
            let is_name = |word: Word| [&bound, &variables, &parameters].iter().any(|words| words.contains(&word));
            offsets.extend(phrase.names(is_name).into_iter().map(|offset| start + offset));
        }
        if statement.form == Form::Ring {
            variables =
                WORDS.iter().filter(|word| is_product(word.0, &statement.declared.names)).map(|word| word.1).collect();
        }
        let targets = statement.phrases.iter().filter(|phrase| phrase.is_target).flat_map(|phrase| &phrase.words);
        for word in words_among(&statement.targets).into_iter().chain(targets.map(|word| word.0)) {
            bound.extend((!bound.contains(&word)).then_some(word));
        }
    }
    offsets
}
