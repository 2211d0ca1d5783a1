//! The statements of a file as theorems of Lean.

use super::module::{Module, root_name};
use crate::spec::Report;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Options {
    /// State each assertion as it is written, even where the engine finds it false.
    pub(crate) unchecked: bool,
    /// Conclude of each unfolded code that its whole tree is locally correct.
    pub(crate) theory: bool,
}

/// The modules of the certificate for the file with this stem, which has no errors.
pub(crate) fn write(stem: &str, _report: &mut Report, _options: Options) -> Vec<Module> {
    let root = root_name(stem);
    vec![Module::new(&root, &[] as &[&str], &root)]
}
