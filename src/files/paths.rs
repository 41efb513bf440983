//! What a path leads to: its folder, the end of its symbolic links, or something that is no plain file.

use std::fs;
use std::path::{Path, PathBuf};

/// The most symbolic links that are followed, as in Linux. It ends a loop of links.
const MOST_LINKS: usize = 40;

/// The folder that holds `path`, which is `.` for a bare file name.
pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Whether something other than a plain file is at `path`, such as a pipe, a device or an open stream.
pub fn is_special(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|metadata| !metadata.is_file()) || descriptor(path).is_some()
}

/// The file at the end of the symbolic links from `path`, whether or not that file exists yet.
pub fn link_target(path: &Path) -> PathBuf {
    link_chain(path).last().unwrap_or_default()
}

/// The file descriptor that a path such as `/dev/stdout` stands for.
pub fn descriptor(path: &Path) -> Option<u32> {
    link_chain(path).find_map(|link| {
        let folder = fs::canonicalize(folder_of(&link)).ok()?;
        let lists_descriptors =
            folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd"));
        link.file_name()?.to_str()?.parse().ok().filter(|_| lists_descriptors)
    })
}

/// Yields `path`, and then each place that its symbolic links lead to.
fn link_chain(path: &Path) -> impl Iterator<Item = PathBuf> {
    let follow = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), follow).take(MOST_LINKS)
}
