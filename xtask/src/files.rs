//! Where things are, and writing that leaves no half of a file.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{env, fs, process};

use crate::error::{Error, Result};

pub(crate) fn workspace() -> &'static Path {
    let own = Path::new(env!("CARGO_MANIFEST_DIR"));
    own.parent().unwrap_or(own)
}

pub(crate) fn executable() -> Result<PathBuf> {
    env::current_exe().map_err(Error::at("this program"))
}

/// `xtask` in the target folder that this program was built in.
pub(crate) fn cache() -> Result<PathBuf> {
    let folder = executable()?.ancestors().nth(2).unwrap_or(Path::new(".")).join("xtask");
    fs::create_dir_all(&folder).map_err(Error::at(&folder))?;
    Ok(folder)
}

pub(crate) fn read(path: &Path) -> Result<String> {
    fs::read_to_string(path).map_err(Error::at(path))
}

/// The entries of a folder, sorted.
pub(crate) fn list(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder).and_then(|all| all.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<PathBuf> = entries.map_err(Error::at(folder))?;
    paths.sort();
    Ok(paths)
}

/// Replaces a file whole or not at all. A link is followed, and a device is written in place.
pub(crate) fn write(path: &Path, text: &str) -> Result<()> {
    if path.exists() && !path.is_file() {
        return fs::write(path, text).map_err(Error::at(path));
    }
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let draft = target.with_extension(format!("{}.part", process::id()));
    let outcome = fs::write(&draft, text).and_then(|()| fs::rename(&draft, &target));
    outcome.inspect_err(|_| drop(fs::remove_file(&draft))).map_err(Error::at(path))
}

/// Writes to standard output. A reader that has gone is no error.
pub(crate) fn print(text: &str) -> Result<()> {
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome.map_err(Error::at("standard output")),
    }
}

/// A folder for the inputs of other programs, removed when it is dropped.
pub(crate) struct Scratch(PathBuf);

impl Scratch {
    pub(crate) fn inside(parent: &Path) -> Result<Self> {
        let folder = parent.join(format!("scratch-{}", process::id()));
        fs::create_dir_all(&folder).map_err(Error::at(&folder))?;
        Ok(Self(folder))
    }

    pub(crate) fn file(&self, name: &str, text: &str) -> Result<PathBuf> {
        let path = self.0.join(name);
        fs::write(&path, text).map_err(Error::at(&path))?;
        Ok(path)
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        drop(fs::remove_dir_all(&self.0));
    }
}
