//! Reads files, and writes them whole or not at all.

use pellucid_verifier::format::MAX_BYTES;
use pellucid_verifier::report::printable;
use sha2::{Digest, Sha256};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

pub fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

/// The bytes of a file, or of standard input for `-`.
pub fn read(path: &Path) -> Result<Vec<u8>, String> {
    let read = || {
        let source: Box<dyn Read> =
            if path == Path::new("-") { Box::new(io::stdin()) } else { Box::new(std::fs::File::open(path)?) };
        let mut bytes = Vec::new();
        match source.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)? {
            length if length > MAX_BYTES => Err(io::Error::other(format!("it has more than {MAX_BYTES} bytes"))),
            _ => Ok(bytes),
        }
    };
    read().map_err(|error| format!("cannot read {}: {error}", shown(path)))
}

pub fn sha256(bytes: &[u8]) -> String {
    format!("{:x}", Sha256::digest(bytes))
}

/// The file that a path stands for, through any links, and a new temporary file beside it.
/// A device or a pipe cannot be replaced, and has none.
fn stage(path: &Path) -> io::Result<(PathBuf, Option<NamedTempFile>)> {
    if path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator) {
        return Err(io::Error::other("it is a folder"));
    }
    if path.exists() && !path.is_file() {
        return Ok((path.into(), None));
    }
    let target = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let mut builder = tempfile::Builder::new();
    builder.prefix(".pellucid-").suffix(".partial");
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    let temporary =
        builder.tempfile_in(target.parent().unwrap_or(&target)).map_err(|error| io::Error::from(error.kind()))?;
    Ok((target, Some(temporary)))
}

fn failure(path: &Path, error: io::Error) -> String {
    let reason =
        if error.kind() == io::ErrorKind::NotFound { "its folder does not exist".into() } else { error.to_string() };
    format!("cannot write {}: {reason}", shown(path))
}

/// Finds out, before a long computation, whether the file can be written.
pub fn probe(path: &Path) -> Result<(), String> {
    stage(path).map(drop).map_err(|error| failure(path, error))
}

pub fn write_atomically(path: &Path, text: &str) -> Result<(), String> {
    let write = || match stage(path)? {
        (target, None) => std::fs::write(target, text),
        (target, Some(mut temporary)) => {
            temporary.as_file_mut().write_all(text.as_bytes())?;
            temporary.as_file().sync_all()?;
            temporary.persist(target).map(drop).map_err(|failed| failed.error)
        }
    };
    write().map_err(|error| failure(path, error))
}
