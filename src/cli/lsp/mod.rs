//! `spanmark lsp`: the Language Server Protocol, on standard input and output. The features are in
//! `ide`; this folder only keeps the session and translates.

mod capabilities;
mod diagnostics;
mod edits;
mod links;
mod notifications;
mod positions;
mod requests;
mod server;
mod structure;
mod transport;
mod uris;
mod watched;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::RecvTimeoutError;

use lsp_server::{ErrorCode, Message, Request, Response, ResponseError};
use serde_json::Value;

use super::message::{Failure, Fallible, Status};
use super::process::threads;
use crate::Project;
use crate::ide::Refusal;
use server::Server;

/// How far the session has come.
enum Session {
    Starting,
    Running(Box<Server>),
    ShutDown,
}

/// Why a request has no result.
struct Fault(ErrorCode, String);

impl From<Refusal> for Fault {
    fn from(Refusal(message): Refusal) -> Self {
        Self(ErrorCode::RequestFailed, message)
    }
}

/// `project` has the choices of the command line. As the protocol asks, the status is 1 if the client
/// leaves without a `shutdown`.
pub(super) fn run(project: &Project) -> Fallible<Status> {
    threads::start();
    let incoming =
        transport::incoming().map_err(|it| Failure::io("the server", "start it", &it))?;
    let mut session = Session::Starting;
    loop {
        let received = match session.server().and_then(|server| server.patience()) {
            Some(patience) => incoming.recv_timeout(patience),
            None => incoming.recv().map_err(RecvTimeoutError::from),
        };
        let mut response = None;
        match received {
            Ok(Ok(Message::Request(request))) => response = Some(session.answer(request, project)),
            Ok(Ok(Message::Notification(it))) if it.method == "exit" => break,
            Ok(Ok(Message::Notification(it))) => session.step(|server| server.take(it)),
            // Only the request to watch files is ever answered.
            Ok(Ok(Message::Response(it))) => session.step(|server| server.watching_began(&it)),
            Ok(Err(cause)) => transport::refuse(&cause)?,
            Err(RecvTimeoutError::Timeout) => session.step(Server::work),
            Err(RecvTimeoutError::Disconnected) => break,
        }
        let waiting = session.server().map(|server| std::mem::take(&mut server.outgoing));
        waiting.into_iter().flatten().chain(response).try_for_each(|it| transport::send(&it))?;
    }
    Ok(if matches!(session, Session::ShutDown) { Status::Success } else { Status::Findings })
}

impl Session {
    fn server(&mut self) -> Option<&mut Server> {
        if let Self::Running(server) = self { Some(server) } else { None }
    }

    fn step(&mut self, step: impl FnOnce(&mut Server) -> Result<(), Fault>) {
        if let Some(server) = self.server()
            && let Err(Fault(_, message)) = surviving(|| step(server))
        {
            server.warn(message);
        }
    }

    fn answer(&mut self, Request { id, method, params }: Request, project: &Project) -> Message {
        let refused = |code, message: &str| Err(Fault(code, message.into()));
        let result = match (&mut *self, &*method) {
            (Self::Starting, "initialize") => {
                let server = Server::new(&params, project);
                let result = capabilities::of_server(&server.client);
                *self = Self::Running(Box::new(server));
                Ok(result)
            }
            (Self::Starting, _) => {
                refused(ErrorCode::ServerNotInitialized, "`initialize` must come first")
            }
            (Self::ShutDown, _) => refused(ErrorCode::InvalidRequest, "the server has shut down"),
            (Self::Running(_), "initialize") => {
                refused(ErrorCode::InvalidRequest, "the server is already initialized")
            }
            (Self::Running(_), "shutdown") => {
                *self = Self::ShutDown;
                Ok(Value::Null)
            }
            (Self::Running(server), _) => surviving(|| server.answer(&method, params)),
        };
        let error = |Fault(code, message)| ResponseError { code: code as i32, message, data: None };
        Response { id, response_result: result.map_err(error) }.into()
    }
}

/// A bug in one feature must not take the others away from the author.
fn surviving<T>(step: impl FnOnce() -> Result<T, Fault>) -> Result<T, Fault> {
    let message = "spanmark has met a bug of its own; the editor's log has the details";
    catch_unwind(AssertUnwindSafe(step))
        .unwrap_or_else(|_| Err(Fault(ErrorCode::InternalError, message.into())))
}

fn invalid_params(method: &str, error: &serde_json::Error) -> Fault {
    Fault(ErrorCode::InvalidParams, format!("`{method}` has invalid parameters: {error}"))
}
