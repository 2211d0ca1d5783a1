//! Why an order, an element or an embedding does not exist.

use thiserror::Error;

use super::Element;
use crate::term;

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// The limit that stopped a computation with orders.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Error)]
pub(crate) enum Limit {
    #[error("written out, this order or dilator exceeds the limit of {} parts", Self::PARTS)]
    Parts,
    #[error("written out, an element exceeds the limit of {} symbols", Self::SYMBOLS)]
    Symbols,
    #[error("the size of this order exceeds the limit of 2^{}", Self::SIZE_BITS)]
    SizeBits,
    #[error("the list exceeds the limit of {} elements", Self::LISTED)]
    Listed,
    #[error("the list exceeds the limit of {} symbols for one element", Self::LISTED_SYMBOLS)]
    ListedSymbols,
    #[error("the check of a collapse exceeds the limit of {} elements", Self::CHECKED)]
    Checked,
    #[error("counting this search tree exceeds the limit of {} nodes", Self::EXPLORED)]
    Explored,
    #[error("this finite order exceeds the limit of {} stages for a search", Self::NAMES)]
    Stages,
}

impl Limit {
    pub(crate) const PARTS: usize = 10_000;
    /// The elements that an order may name, or that a search may take as its stages.
    pub(crate) const NAMES: usize = 10_000;
    pub(crate) const ARGUMENTS: usize = 16;
    pub(crate) const SYMBOLS: u32 = 1_000_000;
    /// Below this, a size has few enough digits to be read back.
    pub(crate) const SIZE_BITS: u64 = 32_768;
    pub(crate) const LISTED: usize = 50_000;
    pub(crate) const LISTED_SYMBOLS: usize = 2_000;
    pub(crate) const CHECKED: usize = 2_000;
    pub(crate) const EXPLORED: usize = 2_000;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Error)]
pub(crate) enum Error {
    #[error(transparent)]
    Term(#[from] term::Error),
    #[error(transparent)]
    Limit(#[from] Limit),
    #[error("this is not an element of the order")]
    Outside,
    /// The parts at this index and before it are the wrong way round.
    #[error("the entries of this list must descend")]
    NotDescending { index: usize, strictly: bool },
    #[error("these arguments must increase")]
    NotIncreasing { index: usize },
    #[error("the embedding has no value for an element")]
    NoImage(Element),
    #[error("the embedding has two values for one element")]
    TwoImages(Element),
    /// The first element is below the second, and its image is not.
    #[error("the map does not preserve the order")]
    NotMonotone([(Element, Element); 2]),
}

impl From<term::Limit> for Error {
    fn from(limit: term::Limit) -> Self {
        Self::Term(limit.into())
    }
}

impl Error {
    pub(crate) fn is_limit(self) -> bool {
        matches!(self, Self::Limit(_) | Self::Term(term::Error::Limit(_)))
    }
}
