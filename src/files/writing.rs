//! Atomic writing: a file is either replaced whole or left as it was. Symbolic links and permissions are
//! kept. A pipe or a device cannot be replaced, so it is written to directly.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use atomic_write_file::AtomicWriteFile;

use super::drafts::{DRAFT_PREFIX, ListedDraft};
use super::error::FileError;
use super::paths::{descriptor, folder_of, is_special, link_target};

/// Replaces the file at `path` with `text` atomically, and waits until it is on the disk.
pub fn write(path: &Path, text: &str) -> Result<(), FileError> {
    replace(path, |file| file.write_all(text.as_bytes())).map_err(|error| FileError::writing(path, &error))
}

/// Replaces the file at `path` atomically with what `write` produces, and waits until it is on the disk.
pub fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    if let Some(mut device) = open_if_special(path)? {
        return write(&mut device);
    }
    refuse_read_only(path)?;
    let mut file = AtomicWriteFile::open(link_target(path))?;
    write(&mut file)?;
    file.commit()
}

/// Replaces the file at `path` atomically with a draft that `write` fills. `write` is given the draft's
/// path, which it can pass to another program. This does not wait for the disk, so it suits what can be
/// made again, such as a picture.
pub fn replace_by_path<E: From<io::Error>>(
    path: &Path,
    write: impl FnOnce(&Path) -> Result<(), E>,
) -> Result<(), E> {
    if is_special(path) {
        return write(path);
    }
    refuse_read_only(path)?;
    let target = link_target(path);
    let suffix = format!(".{}", target.extension().unwrap_or_default().to_string_lossy());
    // `File::create_new` gives the usual permissions, where a temporary file would be private. Only the
    // error's kind is kept, because its text names the draft.
    let draft = tempfile::Builder::new()
        .prefix(DRAFT_PREFIX)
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

/// Opens a pipe, a device or an open stream for writing. Returns `None` for a plain or a missing file.
fn open_if_special(path: &Path) -> io::Result<Option<File>> {
    if let Some(descriptor) = descriptor(path) {
        return open_stream(path, descriptor).map(Some);
    }
    match fs::metadata(path) {
        Ok(metadata) if !metadata.is_file() => File::options().write(true).open(path).map(Some),
        _ => Ok(None),
    }
}

/// Opens a stream such as `/dev/stdout` at the position that it has reached, as its other writers expect.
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

/// Fails if the file is read-only. Renaming a draft over it would succeed regardless.
fn refuse_read_only(path: &Path) -> io::Result<()> {
    if fs::metadata(path).is_ok_and(|metadata| metadata.permissions().readonly()) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_write_that_fails_halfway_leaves_the_old_file_and_no_other() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("preset.json");
        write(&path, "old").unwrap();
        let then_full = |written: io::Result<()>| {
            written?;
            Err(io::Error::from(io::ErrorKind::StorageFull))
        };
        assert!(replace(&path, |file| then_full(file.write_all(b"ne"))).is_err());
        let error = replace_by_path(&path, |draft| then_full(fs::write(draft, "ne"))).unwrap_err();
        assert!(FileError::writing(&path, &error).to_string().contains("the disk is full; free some space"));
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn a_vanished_folder_or_a_read_only_file_is_reported() {
        let folder = tempfile::tempdir().unwrap();
        assert!(
            write(&folder.path().join("gone/preset.json"), "new")
                .unwrap_err()
                .to_string()
                .contains("folder does not exist")
        );
        let path = folder.path().join("preset.json");
        write(&path, "old").unwrap();
        let mut permissions = fs::metadata(&path).unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(&path, permissions).unwrap();
        assert!(write(&path, "new").unwrap_err().to_string().contains("read-only"));
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
    }

    #[cfg(unix)]
    #[test]
    fn a_link_and_the_permissions_are_kept() {
        use std::os::unix::fs::{PermissionsExt, symlink};
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("real.json");
        let link = folder.path().join("link.json");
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
        write(&link, "new").unwrap();
        assert_eq!(state(), (true, "new".into(), 0o640));
        replace_by_path(&link, |draft| fs::write(draft, "newer")).unwrap();
        assert_eq!(state(), (true, "newer".into(), 0o640));
    }
}
