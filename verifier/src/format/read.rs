//! From the bytes of a file to a certificate.

use super::{Certificate, FORMAT};

/// Bytes in a file.
pub const MAX_BYTES: usize = 16 << 20;

/// Decodes UTF-8, or UTF-16 that starts with a byte-order mark, and drops the mark.
pub fn decode(bytes: &[u8]) -> Result<String, String> {
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let (pairs, rest) = bytes.as_chunks();
        String::from_utf16(&pairs.iter().copied().map(unit).collect::<Vec<_>>()).ok().filter(|_| rest.is_empty())
    };
    let text = match bytes {
        [0xFF, 0xFE, ..] => utf16(u16::from_le_bytes),
        [0xFE, 0xFF, ..] => utf16(u16::from_be_bytes),
        _ => String::from_utf8(bytes.to_vec()).ok(),
    };
    let text = text.filter(|text| !text.contains('\0'));
    let text = text.ok_or("the file is not text: expected UTF-8, or UTF-16 with a byte-order mark")?;
    Ok(text.trim_start_matches('\u{feff}').into())
}

pub(crate) fn unknown_format(version: u32) -> String {
    let advice = if version > FORMAT { ": install a newer one" } else { "" };
    format!("the certificate has format {version}, and this verifier reads format {FORMAT}{advice}")
}

/// Parses a certificate. The error names the line and column.
pub fn read(bytes: &[u8]) -> Result<Certificate, String> {
    if bytes.len() > MAX_BYTES {
        return Err(format!("the file has more than {MAX_BYTES} bytes"));
    }
    let text = decode(bytes)?;
    if text.trim().is_empty() {
        return Err("the file is empty".into());
    }
    ron::from_str(&text).map_err(|error| match stated_format(&text) {
        Some(version) if version != FORMAT => unknown_format(version),
        _ => {
            let ron::error::Position { line, col } = error.span.start;
            let cut =
                if text.trim_end().ends_with("\n)") { "" } else { " (is the file cut short, or no certificate?)" };
            format!("malformed certificate at line {line}, column {col}: {}{cut}", error.code)
        }
    })
}

/// The version that a file states, which explains why a later format does not parse.
fn stated_format(text: &str) -> Option<u32> {
    text.split_once("format:")?.1.split_once(',')?.0.trim().parse().ok()
}
