//! Messages on standard input and output. lsp-server's own reader would end the session at the first
//! message that is not valid.

use std::io::{self, ErrorKind};
use std::sync::mpsc::{Receiver, channel};
use std::thread;

use lsp_server::{ErrorCode, Message};
use serde_json::json;

use crate::cli::message::{Failure, Fallible};
use crate::cli::output::print;

/// The most characters of a cause, which may quote a whole message.
const LONGEST_CAUSE: usize = 200;

/// Each message, or why it is not valid, until the input ends.
pub(super) fn incoming() -> io::Result<Receiver<Result<Message, String>>> {
    let (sender, receiver) = channel();
    let read = || match Message::read(&mut io::stdin().lock()) {
        Err(error) if error.kind() == ErrorKind::InvalidData => {
            Some(Err(error.to_string().chars().take(LONGEST_CAUSE).collect()))
        }
        read => read.ok().flatten().map(Ok),
    };
    thread::Builder::new()
        .spawn(move || std::iter::from_fn(read).try_for_each(|it| sender.send(it).ok()))?;
    Ok(receiver)
}

pub(super) fn send(message: &Message) -> Fallible {
    let mut bytes = Vec::new();
    message.write(&mut bytes).map_err(|error| Failure::io("a message", "write it", &error))?;
    print(&bytes)
}

/// Answers a message that could not be read. Its id is unknown, which a [`Message`] cannot say.
pub(super) fn refuse(cause: &str) -> Fallible {
    let error = json!({"code": ErrorCode::ParseError as i32, "message": cause});
    let body = json!({"jsonrpc": "2.0", "id": null, "error": error}).to_string();
    print(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes())
}
