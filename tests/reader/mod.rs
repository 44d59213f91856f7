//! The reader, through the public API. `crate::support::read` replays every input at several chunk sizes.

mod advice;
mod damage;
mod declarations;
mod decoded_text;
mod drivers;
mod encodings;
mod entities;
mod errors;
mod files;
mod forms;
mod lenient;
mod limits;
mod locations;
mod other_formats;
mod properties;
mod sections;
