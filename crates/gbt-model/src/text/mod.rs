//! From bytes to typed values, as forgivingly as is free of doubt.

pub(crate) mod encoding;
pub(crate) mod forgiving;
pub(crate) mod json;
pub(crate) mod words;
