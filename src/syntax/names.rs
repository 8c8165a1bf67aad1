//! The clean spelling of names and superscripts.

pub const SUPERSCRIPT_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// `x_{1}` and `x₁` become `x_1`, and every kind of prime becomes `'`.
/// Fails with the offset of a character that no name can hold.
pub fn clean(written: &str) -> Result<String, (usize, char)> {
    let mut name = String::with_capacity(written.len());
    let mut in_subscript = false;
    for (offset, c) in written.char_indices() {
        let is_subscript = ('₀'..='₉').contains(&c);
        let is_mark = ('\u{300}'..='\u{36F}').contains(&c);
        match c {
            '{' | '}' => {}
            _ if offset == 0 && c != '_' && !c.is_alphabetic() => return Err((offset, c)),
            '\'' | '′' | '’' => name.push('\''),
            '″' => name.push_str("''"),
            // The micro sign is what a Latin-1 keyboard offers for mu.
            '\u{B5}' => name.push('μ'),
            _ if is_subscript => {
                if !in_subscript && !name.ends_with('_') {
                    name.push('_');
                }
                name.extend(char::from_digit(c as u32 - '₀' as u32, 10));
            }
            _ if c == '_' || c.is_alphabetic() || c.is_ascii_digit() || is_mark => name.push(c),
            _ => return Err((offset, c)),
        }
        in_subscript = is_subscript;
    }
    Ok(name)
}

/// The ordinary digits of a superscript, or `None` if it holds anything else.
pub fn superscript_digits(written: &str) -> Option<String> {
    written.chars().map(|c| char::from_digit(SUPERSCRIPT_DIGITS.chars().position(|d| d == c)? as u32, 10)).collect()
}
