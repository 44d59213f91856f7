//! The source and the manual, held to what they say of themselves.

mod layers;
mod manual;
