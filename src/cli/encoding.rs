//! From the bytes of a file to its text, and from edits of that text back to bytes.

use crate::syntax::Edit;
use encoding_rs::WINDOWS_1252;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Encoding {
    /// A byte that is not part of valid UTF-8 is read as Latin-1 (Windows-1252).
    Utf8OrLatin1,
    Utf16 {
        big_endian: bool,
    },
    Utf32 {
        big_endian: bool,
    },
}

pub struct Decoded {
    pub bytes: Vec<u8>,
    pub text: String,
    encoding: Encoding,
    mark_length: usize,
}

impl Decoded {
    pub fn new(bytes: Vec<u8>) -> Decoded {
        let (encoding, mark_length) = detect(&bytes);
        let mut decoded = Decoded { bytes, text: String::new(), encoding, mark_length };
        decoded.text = match std::str::from_utf8(&decoded.bytes[mark_length..]) {
            Ok(text) if encoding == Encoding::Utf8OrLatin1 => text.to_owned(),
            _ => decoded.characters().map(|(character, _)| character).collect(),
        };
        decoded
    }

    /// Each character with the number of bytes that it came from.
    fn characters(&self) -> Box<dyn Iterator<Item = (char, usize)> + '_> {
        let body = &self.bytes[self.mark_length..];
        let unit = |bytes: &[u8], big_endian: bool| {
            let append = |unit: u32, byte: &u8| unit << 8 | u32::from(*byte);
            if big_endian { bytes.iter().fold(0, append) } else { bytes.iter().rev().fold(0, append) }
        };
        let leftover = |size: usize| Some((char::REPLACEMENT_CHARACTER, body.len() % size)).filter(|rest| rest.1 > 0);
        match self.encoding {
            Encoding::Utf8OrLatin1 => Box::new(body.utf8_chunks().flat_map(|chunk| {
                let legacy: Vec<char> = WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0.chars().collect();
                chunk.valid().chars().map(|c| (c, c.len_utf8())).chain(legacy.into_iter().map(|c| (c, 1)))
            })),
            Encoding::Utf16 { big_endian } => {
                let units = body.chunks_exact(2).map(move |bytes| unit(bytes, big_endian) as u16);
                let characters = char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER));
                Box::new(characters.map(|c| (c, 2 * c.len_utf16())).chain(leftover(2)))
            }
            Encoding::Utf32 { big_endian } => {
                let units = body.chunks_exact(4).map(move |bytes| char::from_u32(unit(bytes, big_endian)));
                Box::new(units.map(|c| (c.unwrap_or(char::REPLACEMENT_CHARACTER), 4)).chain(leftover(4)))
            }
        }
    }

    /// The file with edits applied, which are in order and do not overlap. Every other byte is
    /// copied from the original, so even one that could not be decoded survives.
    pub fn edited(&self, edits: &[Edit]) -> Vec<u8> {
        let is_legacy = self.mark_length == 0 && !self.text.is_ascii() && self.text.chars().count() == self.bytes.len();
        let mut characters = self.characters();
        let (mut text_offset, mut byte_offset) = (0, self.mark_length);
        let mut byte_at = |target: usize| {
            while text_offset < target
                && let Some((character, length)) = characters.next()
            {
                (text_offset, byte_offset) = (text_offset + character.len_utf8(), byte_offset + length);
            }
            byte_offset
        };
        let (mut result, mut copied) = (Vec::with_capacity(self.bytes.len()), 0);
        for edit in edits {
            result.extend(&self.bytes[copied..byte_at(edit.span.start)]);
            copied = byte_at(edit.span.end);
            match (self.encoding, WINDOWS_1252.encode(&edit.text)) {
                (Encoding::Utf8OrLatin1, (legacy, _, false)) if is_legacy => result.extend(legacy.iter()),
                (Encoding::Utf8OrLatin1, _) => result.extend(edit.text.bytes()),
                (Encoding::Utf16 { big_endian }, _) => {
                    result.extend(edit.text.encode_utf16().flat_map(if big_endian {
                        u16::to_be_bytes
                    } else {
                        u16::to_le_bytes
                    }));
                }
                (Encoding::Utf32 { big_endian }, _) => {
                    result.extend(edit.text.chars().map(u32::from).flat_map(if big_endian {
                        u32::to_be_bytes
                    } else {
                        u32::to_le_bytes
                    }));
                }
            }
        }
        result.extend(&self.bytes[copied..]);
        result
    }
}

/// The encoding, and the length of its byte-order mark.
fn detect(bytes: &[u8]) -> (Encoding, usize) {
    // Without a mark, UTF-16 shows in the zero halves of its ASCII characters.
    let zeros = |parity: usize| bytes.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    match bytes {
        [0xEF, 0xBB, 0xBF, ..] => (Encoding::Utf8OrLatin1, 3),
        [0xFF, 0xFE, 0, 0, ..] => (Encoding::Utf32 { big_endian: false }, 4),
        [0, 0, 0xFE, 0xFF, ..] => (Encoding::Utf32 { big_endian: true }, 4),
        [0xFF, 0xFE, ..] => (Encoding::Utf16 { big_endian: false }, 2),
        [0xFE, 0xFF, ..] => (Encoding::Utf16 { big_endian: true }, 2),
        [0, 0, 0, 1..=0x7F, ..] => (Encoding::Utf32 { big_endian: true }, 0),
        [1..=0x7F, 0, 0, 0, ..] => (Encoding::Utf32 { big_endian: false }, 0),
        _ if bytes.contains(&0) && zeros(0).abs_diff(zeros(1)) * 6 > bytes.len() => {
            (Encoding::Utf16 { big_endian: zeros(0) > zeros(1) }, 0)
        }
        _ => (Encoding::Utf8OrLatin1, 0),
    }
}
