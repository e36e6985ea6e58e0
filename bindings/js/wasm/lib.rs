//! The WebAssembly module that `src/engine.ts` calls. JavaScript adds the strings that are a
//! request's arguments, calls an operation, and reads the reply: a string, and for a tree its records.

mod exchange;
mod failure;
mod findings;
#[cfg(feature = "full")]
mod full;
mod hooks;
mod live;
mod operations;
mod places;
mod records;
mod settings;
