//! From the bytes of a file to text.

use std::borrow::Cow;

/// How a file stores its text.
///
/// ```
/// use syntax::Encoding;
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
    /// The old code page of Windows in the West, and so Latin-1.
    Windows1252,
}

/// The characters of the bytes from 0x80, where Windows-1252 differs from Latin-1.
const WINDOWS_EXTRAS: &str = "€\u{fffd}‚ƒ„…†‡ˆ‰Š‹Œ\u{fffd}Ž\u{fffd}\u{fffd}‘’“”•–—˜™š›œ\u{fffd}žŸ";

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

    /// The encoding of a whole text: what [`detect`](Self::detect) finds, but Windows-1252 if that
    /// is UTF-8 with no mark, and bytes outside `#` comments are not valid in it.
    pub fn of(bytes: &[u8]) -> Self {
        let marked = Self::detect(bytes);
        if marked != Self::Utf8
            || bytes.starts_with(b"\xef\xbb\xbf")
            || str::from_utf8(bytes).is_ok()
        {
            return marked;
        }
        let is_valid = |line: &[u8]| {
            line.split(|&byte| byte == b'#').take(1).all(|code| str::from_utf8(code).is_ok())
        };
        if bytes.split(|byte| b"\n\r".contains(byte)).all(is_valid) {
            Self::Utf8
        } else {
            Self::Windows1252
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
            Self::Windows1252 => {
                let extra =
                    |byte: u8| WINDOWS_EXTRAS.chars().nth(usize::from(byte.checked_sub(0x80)?));
                return bytes.iter().map(|&byte| extra(byte).unwrap_or(byte.into())).collect();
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
