//! From the bytes of a file to text, and back.

use std::fmt::Display;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::ProjectError;

/// Why bytes are not text.
pub(crate) struct Undecodable {
    pub(crate) line: usize,
    pub(crate) cause: String,
}

impl Undecodable {
    pub(crate) fn in_file(self, name: impl Display) -> ProjectError {
        ProjectError(format!("{name}:{}: {}", self.line, self.cause))
    }
}

/// A byte-order mark decides over `chosen`. It stays in the text, so that it is written back.
pub(crate) fn decode(
    bytes: Vec<u8>,
    chosen: Option<&'static Encoding>,
) -> Result<(String, &'static Encoding), Undecodable> {
    let at_start = |cause: String| Err(Undecodable { line: 1, cause });
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return at_start(
            "the text looks like UTF-32, which --encoding does not offer; save it as UTF-8".into(),
        );
    }
    let known = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding).or(chosen);
    if known.is_none()
        && let Some(label) = unmarked_utf16(&bytes)
    {
        return at_start(format!(
            "the text looks like UTF-16 without a byte-order mark; pass --encoding {label}"
        ));
    }
    let encoding = known.unwrap_or(UTF_8);
    let text =
        if encoding == UTF_8 { utf8(bytes, known.is_some()) } else { transcode(&bytes, encoding) };
    text.map(|text| (text, encoding))
}

fn utf8(bytes: Vec<u8>, is_declared: bool) -> Result<String, Undecodable> {
    String::from_utf8(bytes).map_err(|error| {
        let (bytes, fault) = (error.as_bytes(), error.utf8_error());
        let (before, after) = bytes.split_at(fault.valid_up_to());
        let likely = if before.contains(&0) || after[..after.len().min(SAMPLE)].contains(&0) {
            "the file may be binary, or UTF-16 without a byte-order mark (--encoding utf-16le)"
        } else if is_declared || !before.is_ascii() {
            "the file may be damaged, cut short or in a mix of encodings (--encoding names another)"
        } else {
            "the file is likely in an older encoding; name it, as in --encoding windows-1252"
        };
        Undecodable {
            line: last_line(before),
            cause: format!("byte 0x{:02X} is not valid UTF-8: {likely}", after[0]),
        }
    })
}

fn transcode(bytes: &[u8], encoding: &'static Encoding) -> Result<String, Undecodable> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut text = String::with_capacity(
        decoder.max_utf8_buffer_length_without_replacement(bytes.len()).unwrap_or(0),
    );
    match decoder.decode_to_string_without_replacement(bytes, &mut text, true).0 {
        DecoderResult::InputEmpty => Ok(text),
        _ => Err(Undecodable {
            line: last_line(text.as_bytes()),
            cause: format!(
                "the text is not valid {}: the file may be damaged, or need another --encoding",
                encoding.name()
            ),
        }),
    }
}

fn last_line(text: &[u8]) -> usize {
    let ends =
        memchr::memchr2_iter(b'\n', b'\r', text).filter(|&at| !text[at..].starts_with(b"\r\n"));
    ends.count() + 1
}

/// The bytes that are looked at to guess what a file is.
const SAMPLE: usize = 4096;

/// UTF-16 is often valid UTF-8 too. It shows in that every other byte is a control character, or
/// in scripts where it is not, in a NUL beside every line ending.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static str> {
    let units = bytes[..bytes.len().min(SAMPLE)].as_chunks::<2>().0;
    let is_control = |byte: u8| byte < 0x20 && !matches!(byte, b'\t' | b'\n' | b'\r');
    // Most files have none. A fold, unlike `any`, is done with vectors.
    if !units.as_flattened().iter().fold(false, |found, &byte| found | is_control(byte)) {
        return None;
    }
    let looks_so = |high: usize| {
        let count = |test: &dyn Fn(u8, u8) -> bool| {
            units.iter().filter(|unit| test(unit[high], unit[1 - high])).count()
        };
        let alphabetic = count(&|high, low| is_control(high) && low != 0);
        let line_endings = count(&|high, low| high == 0 && low == b'\n');
        let bare_line_endings = count(&|high, low| high == b'\n' || high != 0 && low == b'\n');
        // One NUL before one line ending, as big-endian text has it, is too little to go by.
        alphabetic >= 2 && alphabetic * 3 > units.len() * 2
            || line_endings + high >= 2 && line_endings > bare_line_endings
    };
    let order = [(1, "utf-16le"), (0, "utf-16be")].into_iter().find(|&(high, _)| looks_so(high));
    order.filter(|_| bytes.len().is_multiple_of(2)).map(|(_, label)| label)
}

/// Fails with the first character that would not be read back as itself.
#[cfg(feature = "cli")]
pub(crate) fn encode(text: &str, encoding: &'static Encoding) -> Result<Vec<u8>, char> {
    // encoding_rs decodes UTF-16, but does not encode it.
    if encoding == UTF_16LE {
        return Ok(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
    }
    if encoding == UTF_16BE {
        return Ok(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
    }
    // An encoder does not report every change: Shift_JIS's writes `¥` as `\`.
    let bytes = encoding.encode(text).0;
    let read_back = encoding.decode_without_bom_handling(&bytes).0;
    let mut read_back = read_back.chars();
    match text.chars().find(|&c| read_back.next() != Some(c)) {
        Some(changed) => Err(changed),
        None => Ok(bytes.to_vec()),
    }
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;

    #[rstest]
    #[case::latin("# Title\n")]
    #[case::no_line_ending("hi")]
    #[case::cyrillic("Привет")]
    #[case::kana("あい\nうえ\n")]
    fn utf16_without_a_mark_is_recognised(#[case] text: &str) {
        assert_eq!(unmarked_utf16(&encode(text, UTF_16LE).unwrap()), Some("utf-16le"));
        assert_eq!(unmarked_utf16(&encode(text, UTF_16BE).unwrap()), Some("utf-16be"));
    }

    #[rstest]
    #[case("a\0b\n")]
    #[case("abcd\0\n")]
    #[case("a\0")]
    #[case("\0\0\0\0")]
    #[case("a\tb\tc\td\t")]
    fn a_stray_nul_is_not_utf16(#[case] text: &str) {
        assert_eq!(unmarked_utf16(text.as_bytes()), None);
    }
}
