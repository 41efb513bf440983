//! Reading and writing files so that a failure loses nothing.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use atomic_write_file::AtomicWriteFile;

/// Reads one byte past `limit` at most, so that an endless source is refused as too large.
pub fn read_up_to(source: impl Read, limit: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(limit as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

pub fn read_file(path: &Path, limit: usize) -> Result<Vec<u8>, String> {
    File::open(path)
        .and_then(|file| read_up_to(file, limit))
        .map_err(|error| read_error(path.display(), &error))
}

pub fn read_error(name: impl std::fmt::Display, error: &io::Error) -> String {
    format!("cannot read {name}: {}; check the path", cause(error))
}

/// The system's reason, without its error number.
pub fn cause(error: &io::Error) -> String {
    error.to_string().split(" (os error").next().unwrap_or_default().to_lowercase()
}

pub fn write_error(path: &Path, error: &io::Error) -> String {
    let folder_is_missing = error.kind() == io::ErrorKind::NotFound && !folder_of(path).is_dir();
    let why = match error.kind() {
        _ if folder_is_missing => "its folder does not exist;".into(),
        io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => {
            "the disk is full; free some space, or".into()
        }
        _ => format!("{};", cause(error)),
    };
    format!("cannot write {}: {why} choose another place", path.display())
}

/// `path`, and then each place that its symbolic links lead to.
fn links(path: &Path) -> impl Iterator<Item = PathBuf> {
    const LONGEST_CHAIN: usize = 40;
    let follow = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), follow).take(LONGEST_CHAIN)
}

/// The file that `path` leads to, whether or not it exists yet.
fn link_target(path: &Path) -> PathBuf {
    links(path).last().unwrap_or_default()
}

/// Replaces a file with what `write` produces, all at once and flushed to the disk, or leaves it as
/// it was. Links and permissions are kept.
pub fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    if let Some(mut device) = open_unless_regular(path)? {
        return write(&mut device);
    }
    let mut file = AtomicWriteFile::open(link_target(path))?;
    write(&mut file)?;
    file.commit()
}

/// Like [`replace`] for what can be made again, such as a picture: it does not wait for the disk,
/// and `write` gets a path, which another program can use.
pub fn replace_by_path<E: From<io::Error>>(
    path: &Path,
    write: impl FnOnce(&Path) -> Result<(), E>,
) -> Result<(), E> {
    if is_special(path) {
        return write(path);
    }
    open_unless_regular(path)?;
    let target = link_target(path);
    let suffix = format!(".{}", target.extension().unwrap_or_default().to_string_lossy());
    // `File::create` gives the usual permissions, where a temporary file would be private.
    let draft = tempfile::Builder::new()
        .prefix(".anchor-atlas-")
        .suffix(&suffix)
        .make_in(folder_of(&target), |path| File::create_new(path))
        .map_err(|error| io::Error::from(error.kind()))?;
    let _listed = ListedDraft::new(draft.path());
    write(draft.path())?;
    if let Ok(old) = fs::metadata(&target) {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.persist(target).map(drop).map_err(|failure| failure.error.into())
}

/// Whether something other than a plain file is there, such as a pipe, a device or an open stream.
pub fn is_special(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|found| !found.is_file()) || descriptor(path).is_some()
}

/// The number of the open file that a path such as `/dev/stdout` stands for.
fn descriptor(path: &Path) -> Option<u32> {
    links(path).find_map(|link| {
        let folder = fs::canonicalize(folder_of(&link)).ok()?;
        let lists_descriptors =
            folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd"));
        link.file_name()?.to_str()?.parse().ok().filter(|_| lists_descriptors)
    })
}

/// Goes on from where the stream has got to, as its other writers expect.
fn open_stream(path: &Path, descriptor: u32) -> io::Result<File> {
    #[cfg(unix)]
    use std::os::fd::AsFd;
    match descriptor {
        #[cfg(unix)]
        1 => Ok(io::stdout().as_fd().try_clone_to_owned()?.into()),
        #[cfg(unix)]
        2 => Ok(io::stderr().as_fd().try_clone_to_owned()?.into()),
        _ => File::options().append(true).open(path),
    }
}

/// A half-written file or folder, which [`remove_drafts`] knows of for as long as this lives.
pub struct ListedDraft(PathBuf);

fn drafts() -> MutexGuard<'static, Vec<PathBuf>> {
    static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}

impl ListedDraft {
    pub fn new(path: &Path) -> Self {
        drafts().push(path.into());
        Self(path.into())
    }
}

impl Drop for ListedDraft {
    fn drop(&mut self) {
        drafts().retain(|path| *path != self.0);
    }
}

/// For a process that is about to end without unwinding.
pub fn remove_drafts() {
    for path in drafts().drain(..) {
        let removed = if path.is_dir() { fs::remove_dir_all(&path) } else { fs::remove_file(&path) };
        if let Err(error) = removed {
            log::warn!("cannot remove {}: {error}", path.display());
        }
    }
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A pipe or a device is written to, never replaced; and a read-only file is not replaced at all.
fn open_unless_regular(path: &Path) -> io::Result<Option<File>> {
    if let Some(descriptor) = descriptor(path) {
        return open_stream(path, descriptor).map(Some);
    }
    match fs::metadata(path) {
        Ok(found) if !found.is_file() => File::options().write(true).open(path).map(Some),
        Ok(found) if found.permissions().readonly() => {
            Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"))
        }
        _ => Ok(None),
    }
}

pub fn write_text(path: &Path, text: &str) -> Result<(), String> {
    replace(path, |file| file.write_all(text.as_bytes())).map_err(|error| write_error(path, &error))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_write_that_fails_halfway_leaves_the_old_file_and_no_other() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("preset.json");
        write_text(&path, "old").unwrap();
        let then_full = |written: io::Result<()>| {
            written?;
            Err(io::Error::from(io::ErrorKind::StorageFull))
        };
        assert!(replace(&path, |file| then_full(file.write_all(b"ne"))).is_err());
        let error = replace_by_path(&path, |draft| then_full(fs::write(draft, "ne"))).unwrap_err();
        assert!(write_error(&path, &error).contains("the disk is full; free some space"));
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn a_vanished_folder_or_a_read_only_file_is_reported() {
        let folder = tempfile::tempdir().unwrap();
        assert!(
            write_text(&folder.path().join("gone/preset.json"), "new")
                .unwrap_err()
                .contains("folder does not exist")
        );
        let path = folder.path().join("preset.json");
        write_text(&path, "old").unwrap();
        let mut permissions = fs::metadata(&path).unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(&path, permissions).unwrap();
        assert!(write_text(&path, "new").unwrap_err().contains("read-only"));
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
    }

    #[cfg(unix)]
    #[test]
    fn a_link_and_the_permissions_are_kept() {
        use std::os::unix::fs::{PermissionsExt, symlink};
        let folder = tempfile::tempdir().unwrap();
        let (file, link) = (folder.path().join("real.json"), folder.path().join("link.json"));
        fs::write(&file, "old").unwrap();
        fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
        symlink("real.json", &link).unwrap();
        let state = || {
            (
                link.is_symlink(),
                fs::read_to_string(&file).unwrap(),
                fs::metadata(&file).unwrap().permissions().mode() & 0o777,
            )
        };
        write_text(&link, "new").unwrap();
        assert_eq!(state(), (true, "new".into(), 0o640));
        replace_by_path(&link, |draft| fs::write(draft, "newer")).unwrap();
        assert_eq!(state(), (true, "newer".into(), 0o640));
    }
}
