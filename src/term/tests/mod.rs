//! The laws that the paper proves about terms, on seeded random ones, and the refusals.

mod ordinals;
mod sets;
mod truth;
