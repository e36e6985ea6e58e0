//! `lint` and the language server.
