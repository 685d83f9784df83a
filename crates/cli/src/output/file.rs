//! Files that are written whole or not at all.

use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};

use crate::failure::Failure;

/// Names of open streams. They may lead to a file, which whoever opened it is still writing.
const STREAMS: [&str; 4] = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"];

/// Collects text in a file with no name, so a run that ends early, even by a signal, leaves nothing
/// behind. Create it before long work: a path that cannot be written is then reported at once.
pub(crate) struct WholeFile {
    path: PathBuf,
    file: File,
    /// A stream, a device or a pipe cannot be replaced, so `file` is then the target itself.
    direct: bool,
}

impl WholeFile {
    pub(crate) fn create(path: &Path) -> Result<Self, Failure> {
        let direct = STREAMS.iter().any(|stream| path.starts_with(stream))
            || fs::metadata(path).is_ok_and(|metadata| !metadata.is_file());
        let file =
            if direct { File::options().append(true).open(path) } else { nameless_file(path) };
        let file = file.map_err(|error| write_failure(path.display(), &error))?;
        Ok(Self { path: path.into(), file, direct })
    }

    pub(crate) fn write_with(
        &mut self,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Failure> {
        write(&mut self.file).map_err(|error| write_failure(self.path.display(), &error))
    }

    /// Puts all that was written in the target's place, in one step.
    pub(crate) fn commit(mut self) -> Result<(), Failure> {
        if self.direct {
            return Ok(());
        }
        self.replace_target().map_err(|error| write_failure(self.path.display(), &error))
    }

    fn replace_target(&mut self) -> io::Result<()> {
        // A symbolic link stays, and what it points to is replaced.
        let target = fs::canonicalize(&self.path).unwrap_or_else(|_| self.path.clone());
        let (mut copy, name) = temporary_beside(&target)?;
        let mut replace = || {
            if let Ok(metadata) = fs::metadata(&target) {
                copy.set_permissions(metadata.permissions())?;
            }
            self.file.rewind()?;
            io::copy(&mut self.file, &mut copy)?;
            copy.sync_all()?;
            fs::rename(&name, &target)
        };
        replace().inspect_err(|_| drop(fs::remove_file(&name)))
    }
}

fn nameless_file(beside: &Path) -> io::Result<File> {
    let (file, name) = temporary_beside(beside)?;
    fs::remove_file(name).map(|()| file)
}

fn temporary_beside(path: &Path) -> io::Result<(File, PathBuf)> {
    let mut attempt = 0u64;
    loop {
        let name = path.with_file_name(format!(".bivsolve-{}-{attempt}", std::process::id()));
        match File::create_new(&name) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => attempt += 1,
            created => return created.map(|file| (file, name)),
        }
    }
}

pub(super) fn write_failure(name: impl std::fmt::Display, error: &io::Error) -> Failure {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
        _ => Failure::refused(format!("cannot write {name}: {error}")),
    }
}
