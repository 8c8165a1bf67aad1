//! An integer's binary form.

use super::Int;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

#[derive(Serialize, Deserialize)]
enum Stored<'a> {
    Small(i64),
    Big {
        is_negative: bool,
        /// The lowest first.
        #[serde(serialize_with = "in_one_piece")]
        bytes: &'a [u8],
    },
}

fn in_one_piece<S: Serializer>(bytes: &[u8], out: S) -> Result<S::Ok, S::Error> {
    out.serialize_bytes(bytes)
}

impl Serialize for Int {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        if let Some(small) = self.to_i64() {
            return Stored::Small(small).serialize(out);
        }
        let words: Vec<[u8; 8]> = self.magnitude_words().iter().map(|word| word.to_le_bytes()).collect();
        Stored::Big { is_negative: self.is_negative(), bytes: words.as_flattened() }.serialize(out)
    }
}

impl<'de> Deserialize<'de> for Int {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Int, D::Error> {
        Ok(match Stored::deserialize(input)? {
            Stored::Small(small) => small.into(),
            Stored::Big { is_negative, bytes } => {
                let words: Vec<u64> = bytes.as_chunks().0.iter().map(|word| u64::from_le_bytes(*word)).collect();
                Int::from_magnitude(is_negative, &words)
            }
        })
    }
}
