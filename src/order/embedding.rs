//! Embeddings of a finite order, given by their values.

use indexmap::IndexMap;

use super::{Context, Dilator, Element, Error, Order, Result, Template};

#[derive(Clone, Debug)]
pub(crate) struct Embedding {
    pub(crate) name: String,
    pub(crate) domain: Order,
    pub(crate) codomain: Order,
    /// The image of each element of the domain, in increasing order.
    pub(crate) images: IndexMap<Element, Element>,
    /// The pairs as they are written.
    pub(crate) written: Vec<[Template; 2]>,
}

impl Context<'_> {
    /// The embedding with these values, if they are one for each element, and increase.
    pub(crate) fn embedding(
        &mut self,
        name: &str,
        domain: Order,
        codomain: Order,
        values: &[(Element, Element)],
        written: Vec<[Template; 2]>,
    ) -> Result<Embedding> {
        let values = self.sort_by_element(domain, values, |(x, _)| x)?;
        for pair in values.windows(2) {
            if pair[0].0 == pair[1].0 {
                return Err(Error::TwoImages(pair[0].0));
            }
            if !self.less(codomain, pair[0].1, pair[1].1)? {
                return Err(Error::NotMonotone([pair[0], pair[1]]));
            }
        }
        let images: IndexMap<_, _> = values.into_iter().collect();
        let elements = self.simplest(domain, images.len() + 1)?;
        match elements.into_iter().find(|x| !images.contains_key(x)) {
            Some(x) => Err(Error::NoImage(x)),
            None => Ok(Embedding { name: name.into(), domain, codomain, images, written }),
        }
    }

    /// T_f(σ), for σ in T of the domain.
    pub(crate) fn map_along(
        &mut self,
        dilator: Dilator,
        f: &Embedding,
        sigma: Element,
    ) -> Result<Element> {
        self.map(dilator, sigma, &mut |_, x| f.images.get(&x).copied().ok_or(Error::NoImage(x)))
    }
}
