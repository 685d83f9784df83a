//! From the bytes of a file to text.

use std::borrow::Cow;

/// How a file stores its text.
///
/// ```
/// use mpoly::Encoding;
///
/// let bytes = b"\xff\xfex\0+\x001\0";
/// assert_eq!(Encoding::detect(bytes).decode(bytes), "x+1");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Encoding {
    /// UTF-8, and so ASCII.
    Utf8,
    /// UTF-16 with the low byte first, as Windows writes it.
    Utf16Le,
    /// UTF-16 with the high byte first.
    Utf16Be,
}

impl Encoding {
    /// The encoding of a file that begins with `start`, from a byte-order mark or else from the
    /// zero bytes that UTF-16 puts beside ASCII. It looks at eight bytes at most.
    pub fn detect(start: &[u8]) -> Self {
        match (start, start.iter().take(8).position(|&byte| byte == 0)) {
            ([0xff, 0xfe, ..], _) => Self::Utf16Le,
            ([0xfe, 0xff, ..], _) => Self::Utf16Be,
            (_, Some(zero)) if zero % 2 == 0 => Self::Utf16Be,
            (_, Some(_)) => Self::Utf16Le,
            (_, None) => Self::Utf8,
        }
    }

    /// The text of `bytes`, without a byte-order mark. Invalid bytes become U+FFFD, which the
    /// parser reports with its place, unless it is in a comment.
    pub fn decode(self, bytes: &[u8]) -> Cow<'_, str> {
        let unit = match self {
            Self::Utf8 => {
                let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
                let lossy = |_| String::from_utf8_lossy(bytes);
                return str::from_utf8(bytes).map_or_else(lossy, Cow::Borrowed);
            }
            Self::Utf16Le => u16::from_le_bytes,
            Self::Utf16Be => u16::from_be_bytes,
        };
        let (pairs, odd_byte) = bytes.as_chunks::<2>();
        let units = pairs.iter().map(|&pair| unit(pair)).skip_while(|&unit| unit == 0xfeff);
        let characters = char::decode_utf16(units).map(Result::ok);
        let characters = characters.chain(odd_byte.iter().map(|_| None));
        characters.map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
    }
}
