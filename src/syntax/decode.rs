//! From the bytes of a file to its text.

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{Diagnostic, Source, Span};

const SAVE_AS_UTF8: &str = "save the file as UTF-8";

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark. Comments may be in Windows-1252.
///
/// Where that fails, the source holds as much as is needed to show the place of the diagnostic.
pub(crate) fn decode(name: &str, bytes: &[u8], limit: usize) -> (Source, Option<Diagnostic>) {
    let decoded = if bytes.len() > limit {
        let message = format!("the file is larger than the limit of {} MiB", limit >> 20);
        Err(Undecodable::at_start(message, "split it into several files"))
    } else if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        Err(Undecodable::at_start("the file is in UTF-32".into(), SAVE_AS_UTF8))
    } else {
        match Encoding::for_bom(bytes).or_else(|| unmarked_utf16(bytes)) {
            Some((encoding, mark)) if encoding != UTF_8 => utf16(encoding, &bytes[mark..]),
            _ => utf8(bytes),
        }
    };
    match decoded {
        Ok(text) => (Source::new(name, &text), None),
        Err(Undecodable { read, message, hint }) => {
            let source = Source::new(name, &read);
            let end = source.text().len();
            (source, Some(Diagnostic::new(Span::new(end, end), message).hint(hint)))
        }
    }
}

/// The text up to a fault, and the fault.
struct Undecodable {
    read: String,
    message: String,
    hint: &'static str,
}

impl Undecodable {
    fn at_start(message: String, hint: &'static str) -> Self {
        Undecodable { read: String::new(), message, hint }
    }
}

/// A file starts with a keyword, a comment or white space, all of them ASCII, so that UTF-16
/// shows in its first two characters.
fn unmarked_utf16(bytes: &[u8]) -> Option<(&'static Encoding, usize)> {
    match bytes {
        [1..=127, 0, 1..=127, 0, ..] => Some((UTF_16LE, 0)),
        [0, 1..=127, 0, 1..=127, ..] => Some((UTF_16BE, 0)),
        _ => None,
    }
}

fn utf16(encoding: &'static Encoding, bytes: &[u8]) -> Result<String, Undecodable> {
    let mut read = String::with_capacity(2 * bytes.len() + 16);
    let mut decoder = encoding.new_decoder_without_bom_handling();
    match decoder.decode_to_string_without_replacement(bytes, &mut read, true).0 {
        DecoderResult::InputEmpty => Ok(read),
        _ => Err(Undecodable {
            read,
            message: format!("the file is in {}, but is cut off or damaged here", encoding.name()),
            hint: SAVE_AS_UTF8,
        }),
    }
}

fn utf8(bytes: &[u8]) -> Result<String, Undecodable> {
    let mut read = String::with_capacity(bytes.len());
    for line in bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r')) {
        let dashes = line.windows(2).position(|pair| pair == b"--");
        let (code, comment) = line.split_at(dashes.unwrap_or(line.len()));
        if let Some(chunk) = code.utf8_chunks().next() {
            read.push_str(chunk.valid());
            if let Some(&byte) = chunk.invalid().first() {
                let message = format!(
                    "the byte 0x{byte:02X} is not UTF-8; it would be {:?} in Windows-1252, but \
                     other code pages read it differently",
                    windows_1252(&[byte])
                );
                return Err(Undecodable { read, message, hint: SAVE_AS_UTF8 });
            }
        }
        match str::from_utf8(comment) {
            Ok(comment) => read.push_str(comment),
            Err(_) => read.push_str(&windows_1252(comment)),
        }
    }
    Ok(read)
}

fn windows_1252(bytes: &[u8]) -> String {
    WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned()
}
