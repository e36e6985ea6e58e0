//! What programs that fit spanmark into sites, plugins, chats and editors rely on. Add to it, and
//! change nothing in it.

mod hooks;
mod lint;
mod projects;
mod source;
mod streaming;
mod syntax;
mod terminal;
