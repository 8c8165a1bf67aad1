//! Sets the Unicode notation of a document, such as `-42x² + 63`, as mathematics.

use super::typeset::{Math, Placing};
use std::iter::Peekable;
use std::str::Chars;

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉₋";
const SIGNS: &str = "+-=≈≤≥<>±∤,";

/// MathML that may break across lines. `None` if the text has words, or anything else that is not notation.
pub fn mathml(text: &str) -> Option<String> {
    let pieces = typeset_notation(text)?;
    // Browsers do not break a line inside `<math>`, so each piece is an element of its own.
    let piece = |(position, piece): (usize, &Math)| {
        let may_break = pieces.get(position + 1).is_some_and(|next| piece.may_break_before(next));
        piece.mathml() + if may_break { "<wbr>" } else { "" }
    };
    Some(pieces.iter().enumerate().map(piece).collect())
}

/// Pieces between which a line may break.
pub fn typeset_notation(text: &str) -> Option<Vec<Math>> {
    Some(terms_and_signs(text)?.into_iter().flat_map(Math::into_short_pieces).collect())
}

fn has_words(text: &str) -> bool {
    let words = || text.split_whitespace();
    let is_operand = |c: char| c.is_alphanumeric();
    let is_word = |word: &str| word.len() > 1 && word.bytes().all(|b| b.is_ascii_alphabetic());
    words().zip(words().skip(1)).any(|(left, right)| left.ends_with(is_operand) && right.starts_with(is_operand))
        || (text.split([' ', ',']).any(is_word) && !text.contains(['+', '=']) && !text.contains(" - "))
}

fn terms_and_signs(text: &str) -> Option<Vec<Math>> {
    // What stands between ‹ and › is the size of something left out, and is set as words.
    if text.trim().is_empty() || text.split(['‹', '›']).step_by(2).any(has_words) {
        return None;
    }
    let (mut pieces, mut term, mut rest) = (Vec::new(), Vec::new(), text.chars().peekable());
    while let Some(&next) = rest.peek() {
        if SUPERSCRIPTS.contains(next) || SUBSCRIPTS.contains(next) {
            let (below, above) = (script(&mut rest, SUBSCRIPTS), script(&mut rest, SUPERSCRIPTS));
            let base = term.pop()?;
            term.push(Math::scripted(base, below, above, Placing::Beside));
        } else if next.is_ascii_digit() {
            term.push(Math::Number(run(&mut rest, |c| c.is_ascii_digit() || c == '.')));
        } else if next.is_alphabetic() {
            let letters = run(&mut rest, char::is_alphabetic);
            if (letters.len() > 3 || ["lc", "deg"].contains(&letters.as_str())) && rest.peek() == Some(&'(') {
                term.push(Math::Identifier(letters));
                continue;
            }
            term.extend(letters.chars().map(|letter| Math::Identifier(letter.to_string())));
            // Digits after a letter, or what follows an underscore, are the index of a name.
            let is_index: fn(char) -> bool = match rest.next_if_eq(&'_') {
                Some(_) => |c| c.is_ascii_alphanumeric() || c == '_',
                None => |c| c.is_ascii_digit(),
            };
            let index = Some(run(&mut rest, is_index)).filter(|index| !index.is_empty());
            let (base, above) = (term.pop()?, script(&mut rest, SUPERSCRIPTS));
            term.push(Math::scripted(base, index.map(Math::Number), above, Placing::Beside));
        } else {
            rest.next();
            let sign = Math::Operator(if next == '-' { '−' } else { next });
            match next {
                ' ' | '\n' => {}
                '‹' => {
                    term.push(Math::Text(format!("‹{}›", run(&mut rest, |c| c != '›'))));
                    rest.next()?;
                }
                '▸' => term.push(Math::Text("▸ ".to_owned())),
                // A sign between two terms is followed by a space.
                _ if SIGNS.contains(next) && rest.peek().is_some_and(|c| c.is_whitespace()) => {
                    pieces.extend([Math::Row(with_fractions(std::mem::take(&mut term))), sign]);
                    term.extend((next == ',').then_some(Math::Space(0.25)));
                }
                '-' | '≈' => term.push(Math::Identifier(if next == '-' { '−' } else { next }.to_string())),
                '/' | '√' | '…' | '∞' | '·' => term.push(Math::Identifier(next.to_string())),
                '\'' => term.push(Math::Operator('′')),
                _ if SIGNS.contains(next) || "()[]".contains(next) => term.push(sign),
                _ => return None,
            }
        }
    }
    pieces.push(Math::Row(with_fractions(term)));
    Some(pieces)
}

fn run(rest: &mut Peekable<Chars>, belongs: impl Fn(char) -> bool) -> String {
    std::iter::from_fn(|| rest.next_if(|&c| belongs(c))).collect()
}

fn script(rest: &mut Peekable<Chars>, forms: &str) -> Option<Math> {
    let plain = |form| forms.chars().zip("0123456789−".chars()).find(|pair| pair.0 == form).map(|pair| pair.1);
    let digits: String = run(rest, |c| forms.contains(c)).chars().filter_map(plain).collect();
    (!digits.is_empty()).then_some(Math::Number(digits))
}

/// Covers `√2`, stacks `2/3`, and then drops the dot of `2/3·x`.
fn with_fractions(factors: Vec<Math>) -> Vec<Math> {
    let mut stacked: Vec<Math> = Vec::new();
    for factor in factors {
        match (&stacked[..], &factor) {
            ([.., above @ Math::Number(_), Math::Identifier(stroke)], Math::Number(_)) if stroke == "/" => {
                let fraction = Math::Fraction(Box::new([above.clone(), factor]));
                stacked.splice(stacked.len() - 2.., [fraction]);
            }
            ([.., Math::Identifier(sign)], Math::Number(_)) if sign == "√" => {
                stacked.splice(stacked.len() - 1.., [Math::Root { radicand: Box::new(factor), index: None }]);
            }
            ([.., Math::Fraction(_)], Math::Identifier(dot)) if dot == "·" => {}
            _ => stacked.push(factor),
        }
    }
    stacked
}

#[cfg(test)]
mod tests {
    use super::mathml;

    #[test]
    fn powers_indices_and_fractions_are_set() {
        let html = mathml("2/3·x1² - c₀ + ‹3 more terms›").unwrap();
        assert!(html.contains("<mrow><mfrac><mn>2</mn><mn>3</mn></mfrac><msubsup><mi>x</mi><mn>1</mn><mn>2</mn>"));
        assert!(html.contains("−</mo></math><wbr>") && html.contains("<msub><mi>c</mi><mn>0</mn></msub>"));
    }

    #[test]
    fn words_and_markup_are_no_notation() {
        for text in ["", "idle", "up 3", "abnormal, gap 2", "‹3", "²", "x^2", "<b onclick=\"f()\">"] {
            assert_eq!(mathml(text), None, "{text}");
        }
    }
}
