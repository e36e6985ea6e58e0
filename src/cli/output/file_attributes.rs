//! Gives a new file the owner, group, permissions and extended attributes of the one it replaces.

use std::fs::File;
use std::io;

/// What could not be kept, and why.
pub(super) struct Lost(pub(super) String, pub(super) io::Error);

pub(super) fn copy(old: &File, new: &File) -> Result<(), Lost> {
    let lost = |what: &'static str| move |error| Lost(what.into(), error);
    let metadata = old.metadata().map_err(lost("permissions"))?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only root may give a file away. Another group would let other people in, so it must stay.
        let has_group = || new.metadata().is_ok_and(|it| it.gid() == metadata.gid());
        fchown(new, Some(metadata.uid()), Some(metadata.gid()))
            .or_else(|_| if has_group() { Ok(()) } else { fchown(new, None, Some(metadata.gid())) })
            .map_err(lost("group"))?;
    }
    #[cfg(any(target_os = "linux", target_os = "macos"))]
    extended::copy(old, new)?;
    new.set_permissions(metadata.permissions()).map_err(lost("permissions"))
}

/// Linux stores a file's ACL as one of its extended attributes.
#[cfg(any(target_os = "linux", target_os = "macos"))]
mod extended {
    use std::fs::File;

    use rustix::fs::{
        XattrFlags, fgetxattr, fgetxattr_query, flistxattr, flistxattr_query, fremovexattr,
        fsetxattr,
    };
    use rustix::io::{Errno, Result};

    use super::Lost;

    const ACL: &[u8] = b"system.posix_acl_access";
    /// The kernel derives these from the content, or drops them when the content changes.
    const OF_CONTENT: [&[u8]; 3] = [b"security.ima", b"security.evm", b"security.capability"];

    pub(super) fn copy(old: &File, new: &File) -> std::result::Result<(), Lost> {
        let list = match filled(flistxattr_query(old), |buffer| flistxattr(old, buffer)) {
            Err(Errno::NOTSUP) => return Ok(()),
            list => list.map_err(|error| Lost("extended attributes".into(), error.into()))?,
        };
        let names = || list.split(|&byte| byte == 0).filter(|name| !name.is_empty());
        for name in names().filter(|name| *name != ACL && !OF_CONTENT.contains(name)) {
            copy_one(name, old, new).map_err(|error| {
                Lost(format!("extended attribute {}", name.escape_ascii()), error.into())
            })?;
        }
        // The ACL comes last, since it may take away the right to set the others.
        let acl = if names().any(|name| name == ACL) {
            copy_one(ACL, old, new)
        } else if value(new, ACL).is_ok() {
            // The new file has inherited its folder's default ACL.
            fremovexattr(new, ACL)
        } else {
            Ok(())
        };
        acl.map_err(|error| Lost("ACL".into(), error.into()))
    }

    fn copy_one(name: &[u8], old: &File, new: &File) -> Result<()> {
        let wanted = value(old, name)?;
        // A security label is often right already, and may not be set even to the same value.
        if value(new, name).is_ok_and(|present| present == wanted) {
            return Ok(());
        }
        fsetxattr(new, name, &wanted, XattrFlags::empty())
    }

    fn value(file: &File, name: &[u8]) -> Result<Vec<u8>> {
        filled(fgetxattr_query(file, name), |buffer| fgetxattr(file, name, buffer))
    }

    fn filled(size: Result<usize>, call: impl Fn(&mut [u8]) -> Result<usize>) -> Result<Vec<u8>> {
        let mut bytes = vec![0; size?];
        let length = call(&mut bytes)?;
        bytes.truncate(length);
        Ok(bytes)
    }
}
