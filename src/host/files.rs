//! The files of a host, and those of the operating system.

use std::fs::{self, File};
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// Where an engine's programs find files, from [`Host::files`](crate::Host::files).
///
/// Two methods are enough to open and load them. The others never fall back on the operating system.
pub trait FileSystem {
    /// Opens a file, or to write it, makes it if there is none.
    fn open(&self, path: &Path, mode: OpenMode) -> io::Result<Box<dyn OpenFile>>;

    /// What is at a path, behind any links. If nothing is, the error is [`io::ErrorKind::NotFound`].
    fn status(&self, path: &Path) -> io::Result<FileStatus>;

    /// Deletes a file.
    fn remove(&self, _path: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }

    /// The one name of a file that may have several, by which a second load of it is known.
    fn canonical(&self, path: &Path) -> io::Result<PathBuf> {
        Ok(path.into())
    }

    /// For `access_file/2`, on something that exists.
    fn permits(&self, _path: &Path, access: FileAccess) -> bool {
        access == FileAccess::Read
    }

    /// The folder that relative paths start from.
    fn working_folder(&self) -> io::Result<PathBuf> {
        Ok("/".into())
    }

    /// The folder of the names that `tmp_file/2` gives.
    fn temporary_folder(&self) -> PathBuf {
        "/".into()
    }
}

/// What [`FileSystem::open`] gives. It is only read or only written, as its mode says.
pub trait OpenFile: Read + Write + Seek {}

impl<T: Read + Write + Seek> OpenFile for T {}

/// The modes of `open/3`.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum OpenMode {
    /// From its start.
    Read,
    /// In place of what it holds.
    Write,
    /// After what it holds.
    Append,
}

/// The modes of `access_file/2`.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum FileAccess {
    /// To read a file, or list a folder.
    Read,
    /// To change a file, or add to a folder.
    Write,
    /// To run a file, or pass through a folder.
    Execute,
}

/// What a path names.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum FileKind {
    /// A file that can be read ahead and repositioned.
    Regular,
    /// A directory.
    Folder,
    /// Such as a pipe or a device.
    Other,
}

/// What [`FileSystem::status`] gives.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct FileStatus {
    /// What is there.
    pub kind: FileKind,
    /// When it was last written. `make/0` loads a file again if this has changed.
    pub modified: Option<SystemTime>,
}

impl FileStatus {
    /// A status of these parts.
    pub fn new(kind: FileKind, modified: Option<SystemTime>) -> FileStatus {
        FileStatus { kind, modified }
    }
}

impl dyn FileSystem + '_ {
    pub(crate) fn kind(&self, path: &Path) -> Option<FileKind> {
        self.status(path).ok().map(|status| status.kind)
    }

    pub(crate) fn modified(&self, path: &Path) -> Option<SystemTime> {
        self.status(path).ok()?.modified
    }

    pub(crate) fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.open(path, OpenMode::Read)?.read_to_end(&mut bytes).map(|_| bytes)
    }
}

/// The files of the operating system.
#[derive(Clone, Copy, Debug)]
pub struct SystemFiles;

impl FileSystem for SystemFiles {
    fn open(&self, path: &Path, mode: OpenMode) -> io::Result<Box<dyn OpenFile>> {
        Ok(Box::new(match mode {
            OpenMode::Read => File::open(path)?,
            OpenMode::Write => File::create(path)?,
            OpenMode::Append => File::options().append(true).create(true).open(path)?,
        }))
    }

    fn status(&self, path: &Path) -> io::Result<FileStatus> {
        let metadata = path.metadata()?;
        let kind = match metadata.file_type() {
            kind if kind.is_file() => FileKind::Regular,
            kind if kind.is_dir() => FileKind::Folder,
            _ => FileKind::Other,
        };
        Ok(FileStatus::new(kind, metadata.modified().ok()))
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        fs::remove_file(path)
    }

    fn canonical(&self, path: &Path) -> io::Result<PathBuf> {
        path.canonicalize()
    }

    // Trying is the only portable way to know.
    fn permits(&self, path: &Path, access: FileAccess) -> bool {
        let Ok(metadata) = path.metadata() else { return false };
        match access {
            FileAccess::Read if metadata.is_dir() => path.read_dir().is_ok(),
            // Opening a pipe would wait for its other end.
            FileAccess::Read => !metadata.is_file() || File::open(path).is_ok(),
            FileAccess::Write if metadata.is_file() => {
                File::options().append(true).open(path).is_ok()
            }
            FileAccess::Write => !metadata.permissions().readonly(),
            FileAccess::Execute => is_executable(&metadata),
        }
    }

    fn working_folder(&self) -> io::Result<PathBuf> {
        std::env::current_dir()
    }

    fn temporary_folder(&self) -> PathBuf {
        std::env::temp_dir()
    }
}

#[cfg(unix)]
fn is_executable(metadata: &fs::Metadata) -> bool {
    std::os::unix::fs::PermissionsExt::mode(&metadata.permissions()) & 0o111 != 0
}

#[cfg(not(unix))]
fn is_executable(_: &fs::Metadata) -> bool {
    true
}
