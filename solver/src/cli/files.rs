//! Reads files, and writes them whole or not at all.

use pellucid_verifier::format::MAX_BYTES;
use pellucid_verifier::report::printable;
use sha2::{Digest, Sha256};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use tempfile::Builder;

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

/// The file that a path stands for, through any links. A device or a pipe cannot be replaced, and gives none.
fn target(path: &Path) -> io::Result<Option<PathBuf>> {
    let (found, is_folder) = (path.metadata(), path.to_string_lossy().ends_with(std::path::is_separator));
    match found {
        _ if is_folder || found.as_ref().is_ok_and(|found| found.is_dir()) => Err(io::Error::other("it is a folder")),
        Ok(found) if found.is_file() => path.canonicalize().map(Some),
        Ok(_) => Ok(None),
        Err(_) => std::path::absolute(path).map(Some),
    }
}

fn folder(target: &Path) -> &Path {
    target.parent().unwrap_or(target)
}

fn temporary() -> Builder<'static, 'static> {
    let mut builder = Builder::new();
    builder.prefix(".pellucid-").suffix(".partial");
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    builder
}

fn temporary_beside(target: &Path) -> io::Result<tempfile::NamedTempFile> {
    temporary().tempfile_in(folder(target)).map_err(|error| error.kind().into())
}

/// Writes a file that has no name until it is whole, so that a kill leaves nothing behind. Not every file system can.
#[cfg(target_os = "linux")]
fn write_unnamed(target: &Path, text: &str) -> io::Result<()> {
    use rustix::fs::{AtFlags, CWD, OFlags, linkat, open};
    let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
    let mut file = std::fs::File::from(open(folder(target), flags, 0o666.into())?);
    file.write_all(text.as_bytes())?;
    file.sync_data()?;
    let own = format!("/proc/self/fd/{}", std::os::fd::AsRawFd::as_raw_fd(&file));
    let link = |name: &Path| Ok(linkat(CWD, &own, CWD, name, AtFlags::SYMLINK_FOLLOW)?);
    // A link replaces no file.
    link(target).or_else(|_| Ok(temporary().make_in(folder(target), link)?.persist(target)?))
}

fn failure(path: &Path, error: io::Error) -> String {
    let reason =
        if error.kind() == io::ErrorKind::NotFound { "its folder does not exist".into() } else { error.to_string() };
    format!("cannot write {}: {reason}", shown(path))
}

/// Finds out, before a long computation, whether the file can be written.
pub fn probe(path: &Path) -> Result<(), String> {
    let probe = || target(path)?.iter().try_for_each(|target| temporary_beside(target).map(drop));
    probe().map_err(|error| failure(path, error))
}

pub fn write_atomically(path: &Path, text: &str) -> Result<(), String> {
    let write = || {
        let Some(target) = target(path)? else { return std::fs::write(path, text) };
        #[cfg(target_os = "linux")]
        if write_unnamed(&target, text).is_ok() {
            return Ok(());
        }
        let mut temporary = temporary_beside(&target)?;
        temporary.as_file_mut().write_all(text.as_bytes())?;
        temporary.as_file().sync_all()?;
        temporary.persist(target).map(drop).map_err(|failed| failed.error)
    };
    write().map_err(|error| failure(path, error))
}
