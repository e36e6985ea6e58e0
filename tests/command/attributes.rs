//! What a file keeps when it is replaced.

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::Path;

use rustix::fs::{XattrFlags, getxattr, setxattr};

use crate::{Folder, NOBODY, feed};

const ACL: &str = "system.posix_acl_access";

/// The owner and one more user may read and write, and the group may do nothing.
fn acl() -> Vec<u8> {
    let entries = [(1u16, 6u16, !0), (2, 6, NOBODY), (4, 0, !0), (0x10, 6, !0), (0x20, 0, !0)];
    let entry = |(tag, rights, id): (u16, u16, u32)| {
        [&tag.to_le_bytes()[..], &rights.to_le_bytes(), &id.to_le_bytes()].concat()
    };
    2u32.to_le_bytes().into_iter().chain(entries.into_iter().flat_map(entry)).collect()
}

/// `false` on a file system that lacks the attribute.
fn set(path: &Path, name: &str, value: &[u8]) -> bool {
    let result = setxattr(path, name, value, XattrFlags::empty());
    assert!(matches!(result, Ok(()) | Err(rustix::io::Errno::NOTSUP)), "{result:?}");
    result.is_ok()
}

fn get(path: &Path, name: &str) -> Option<Vec<u8>> {
    let mut buffer = [0; 256];
    getxattr(path, name, &mut buffer).ok().map(|length| buffer[..length].to_vec())
}

#[test]
fn the_acl_and_extended_attributes_stay() {
    let folder = Folder::with(&[("a.md", "* a")]);
    let path = folder.path("a.md");
    let attributes = [(ACL, acl()), ("user.origin", b"b".to_vec())];
    let expected = attributes.clone().map(|(name, it)| set(&path, name, &it).then_some(it));
    folder.run("fmt -w a.md").ok();
    assert_eq!(folder.read("a.md"), "- a\n");
    assert_eq!(attributes.map(|(name, _)| get(&path, name)), expected);
}

#[test]
fn the_default_acl_of_the_folder_is_not_added() {
    let folder = Folder::with(&[("a.md", "* a")]);
    set(&folder.path(""), "system.posix_acl_default", &acl());
    folder.run("fmt -w a.md").ok();
    assert_eq!((folder.read("a.md").as_str(), get(&folder.path("a.md"), ACL)), ("- a\n", None));
}

#[test]
fn the_group_stays_or_the_file_does() {
    let folder = Folder::with(&[("a.md", "* a")]);
    fs::set_permissions(folder.path("a.md"), Permissions::from_mode(0o666)).unwrap();
    let group = || folder.path("a.md").metadata().unwrap().gid();
    let before = group();
    let run = feed(&mut folder.unprivileged("fmt -w a.md"), b"");
    // Only under root does the command run as a user who is not in the file's group.
    if rustix::process::geteuid().is_root() {
        run.fails_with(&["a.md", "keep its group"]);
        assert_eq!((folder.read("a.md").as_str(), folder.list("").len()), ("* a", 1));
    }
    assert_eq!(group(), before);
}

#[test]
fn a_folder_that_cannot_be_written_is_named() {
    let folder = Folder::with(&[("docs/a.md", "* a")]);
    let chmod = |name, mode| fs::set_permissions(folder.path(name), Permissions::from_mode(mode));
    chmod("docs/a.md", 0o666).and(chmod("docs", 0o555)).unwrap();
    let run = feed(&mut folder.unprivileged("fmt -w docs"), b"");
    chmod("docs", 0o755).unwrap();
    run.fails_with(&["in the folder docs: Permission denied"]);
}
