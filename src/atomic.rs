//! Writing a file in one step, so that a reader or an interruption never meets half of it.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

/// Creates or replaces a file. One that exists keeps its permissions and any symbolic links to it.
pub(crate) fn write(path: &Path, contents: &[u8]) -> io::Result<()> {
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    let existing = fs::metadata(path).ok();
    let path = match &existing {
        None => std::path::absolute(path)?,
        Some(metadata) if metadata.is_file() && !metadata.permissions().readonly() => {
            fs::canonicalize(path)?
        }
        Some(_) => return Err(io::Error::other("it is read-only or not a regular file")),
    };
    // The error would name the temporary file, which means nothing to the user.
    let mut file =
        builder.tempfile_in(path.parent().unwrap_or(&path)).map_err(|error| error.kind())?;
    file.write_all(contents)?;
    if let Some(metadata) = existing {
        file.as_file().set_permissions(metadata.permissions())?;
    }
    file.as_file().sync_all()?;
    file.persist(&path)?;
    Ok(())
}
