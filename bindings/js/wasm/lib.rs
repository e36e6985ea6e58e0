//! The WebAssembly module that `src/engine.ts` calls. Only strings cross between the two:
//! JavaScript adds the arguments of a request, calls an operation, and reads the reply.

mod exchange;
mod failure;
mod live;
mod operations;
mod places;
mod settings;
