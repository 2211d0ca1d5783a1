//! `bh fmt` on files.

use std::fs;

use crate::bh;

const UNTIDY: &str = "show 1\nassert  1<2 -- surely\n";
const TIDY: &str = "show 1\nassert 1 < 2  -- surely\n";

#[test]
fn check_reports_and_fmt_rewrites() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.bh");
    let name = path.to_str().unwrap();
    fs::write(&path, UNTIDY).unwrap();
    let run = bh(&["fmt", "--check", name], "").expect(1, &[]);
    assert_eq!(run.stdout, format!("{name}:2: not formatted\n"));
    assert_eq!(fs::read_to_string(&path).unwrap(), UNTIDY);
    bh(&["fmt", name], "").expect(0, &[]);
    assert_eq!(fs::read_to_string(&path).unwrap(), TIDY);
    bh(&["fmt", "--check", name], "").expect(0, &[]);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_file_with_a_syntax_error_stays_as_it_is() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, "show  (1").unwrap();
    bh(&["fmt", file.path().to_str().unwrap()], "").expect(2, &["expected `,` or `)`"]);
    assert_eq!(fs::read_to_string(&file).unwrap(), "show  (1");
}

#[test]
fn line_endings_are_kept() {
    let crlf = |text: &str| text.replace('\n', "\r\n");
    assert_eq!(bh(&["fmt", "-"], crlf(UNTIDY)).stdout, crlf(TIDY));
}

#[cfg(unix)]
#[test]
fn links_and_permissions_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let (file, link) = (folder.path().join("a.bh"), folder.path().join("link.bh"));
    fs::write(&file, UNTIDY).unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o664)).unwrap();
    symlink(&file, &link).unwrap();
    bh(&["fmt", link.to_str().unwrap()], "").expect(0, &[]);
    assert!(link.is_symlink());
    assert_eq!(fs::read_to_string(&file).unwrap(), TIDY);
    assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o664);
}
