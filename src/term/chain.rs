//! A growing linear order in which two members compare in constant time.

use super::intern::next_id;

const LARGEST_BLOCK: usize = 64;

/// The members 0, 1, 2, … in an order that is fixed as each one is inserted.
///
/// They are kept sorted in short blocks, so an insertion renumbers one block, and a split
/// renumbers the list of blocks.
#[derive(Default)]
pub(super) struct Chain {
    /// The numbers of the blocks, in increasing order of their members.
    sequence: Vec<u32>,
    blocks: Vec<Vec<u32>>,
    /// For each block, its position in `sequence`.
    ranks: Vec<u32>,
    /// For each member, its block and its position there.
    places: Vec<(u32, u32)>,
}

/// A place between two neighbours, valid until the next insertion.
#[derive(Clone, Copy)]
pub(super) struct Gap {
    rank: usize,
    offset: usize,
}

impl Chain {
    /// A value that compares as the member does, valid until the next insertion.
    pub(super) fn key(&self, member: u32) -> (u32, u32) {
        let (block, offset) = self.places[member as usize];
        (self.ranks[block as usize], offset)
    }

    /// Finds by bisection the gap after the members that are below a newcomer. The chain is
    /// reached through `context`, which the test may change except for inserting into this chain.
    pub(super) fn locate<C, E>(
        context: &mut C,
        chain: impl Fn(&mut C) -> &Self,
        mut is_below: impl FnMut(&mut C, u32) -> Result<bool, E>,
    ) -> Result<Gap, E> {
        let blocks = chain(context).sequence.len();
        if blocks == 0 {
            return Ok(Gap { rank: 0, offset: 0 });
        }
        let rank = bisect(blocks - 1, |rank| {
            let first = chain(context).block(rank + 1)[0];
            is_below(context, first)
        })?;
        let offset = bisect(chain(context).block(rank).len(), |offset| {
            let member = chain(context).block(rank)[offset];
            is_below(context, member)
        })?;
        Ok(Gap { rank, offset })
    }

    /// Puts the next member into a gap, and returns its number.
    pub(super) fn insert(&mut self, gap: Gap) -> u32 {
        if self.sequence.is_empty() {
            self.add_block(0, Vec::new());
        }
        let member = next_id(self.places.len());
        let block = self.sequence[gap.rank];
        self.places.push((block, 0));
        self.blocks[block as usize].insert(gap.offset, member);
        self.renumber(block, gap.offset);
        if self.blocks[block as usize].len() > LARGEST_BLOCK {
            let upper = self.blocks[block as usize].split_off(LARGEST_BLOCK / 2);
            self.add_block(gap.rank + 1, upper);
        }
        member
    }

    fn block(&self, rank: usize) -> &[u32] {
        &self.blocks[self.sequence[rank] as usize]
    }

    fn add_block(&mut self, rank: usize, members: Vec<u32>) {
        let block = next_id(self.blocks.len());
        self.blocks.push(members);
        self.ranks.push(0);
        self.sequence.insert(rank, block);
        for (&block, rank) in self.sequence[rank..].iter().zip(next_id(rank)..) {
            self.ranks[block as usize] = rank;
        }
        self.renumber(block, 0);
    }

    fn renumber(&mut self, block: u32, from: usize) {
        for (&member, offset) in self.blocks[block as usize][from..].iter().zip(next_id(from)..) {
            self.places[member as usize] = (block, offset);
        }
    }
}

/// How many of 0..`len` pass a test that holds on an initial segment.
fn bisect<E>(len: usize, mut test: impl FnMut(usize) -> Result<bool, E>) -> Result<usize, E> {
    let (mut low, mut high) = (0, len);
    while low < high {
        let middle = low.midpoint(high);
        if test(middle)? {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    Ok(low)
}
