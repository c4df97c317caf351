//! Finds the files to check, one at a time. It holds only the listings of the folders that it is in.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{fs, io};

/// A file to check, or a path that gives none and the reason.
pub type Entry = (PathBuf, io::Result<()>);

pub fn is_input(path: &Path) -> bool {
    path == Path::new("-")
}

/// The path itself, or for a folder the `.ron` files below it, by name.
pub fn entries(path: &Path) -> Box<dyn Iterator<Item = Entry> + Send> {
    if is_input(path) || !path.is_dir() {
        return only(path.into(), Ok(()));
    }
    let mut found = below(path.into()).peekable();
    match found.peek() {
        Some(_) => Box::new(found),
        None => only(path.into(), Err(io::Error::other("the folder holds no .ron file"))),
    }
}

fn only(path: PathBuf, listed: io::Result<()>) -> Box<dyn Iterator<Item = Entry> + Send> {
    Box::new(std::iter::once((path, listed)))
}

/// A link to a folder is reported, not followed.
fn below(folder: PathBuf) -> Box<dyn Iterator<Item = Entry> + Send> {
    let listing = fs::read_dir(&folder).and_then(|listing| listing.map(|entry| Ok(entry?.file_name())).collect());
    let mut names: Vec<OsString> = match listing {
        Ok(names) => names,
        Err(error) => return only(folder, Err(error)),
    };
    names.sort_unstable();
    Box::new(names.into_iter().map(move |name| folder.join(name)).flat_map(|path| {
        let kind = path.metadata().map(|found| found.file_type()).ok();
        if kind.is_some_and(|kind| kind.is_dir()) {
            let link = io::Error::other("a link to a folder is not followed: name the folder itself");
            if path.is_symlink() { only(path, Err(link)) } else { below(path) }
        } else if !path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ron")) {
            Box::new(std::iter::empty())
        } else if kind.is_some_and(|kind| kind.is_file()) {
            only(path, Ok(()))
        } else {
            only(path, Err(io::Error::other("not a regular file")))
        }
    }))
}
