//! Statements about orders, from text to text.
