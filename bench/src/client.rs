//! The least of an editor: enough of the Language Server Protocol to time a server.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use serde_json::{Value, json};

/// A server that is silent for this long has failed.
const PATIENCE: Duration = Duration::from_secs(300);

pub struct Client {
    server: Child,
    input: ChildStdin,
    output: Receiver<Value>,
}

pub fn uri(path: &Path) -> String {
    format!("file://{}", path.display())
}

impl Client {
    /// Starts `command` for the folder `root`, and initializes it.
    pub fn start(command: &str, root: &Path) -> io::Result<Self> {
        let mut words = command.split_whitespace();
        let mut process = Command::new(words.next().unwrap_or_default());
        process.args(words).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut server = process.spawn()?;
        let (input, stdout) =
            server.stdin.take().zip(server.stdout.take()).ok_or(io::ErrorKind::BrokenPipe)?;
        let (mut stdout, (sender, output)) = (BufReader::new(stdout), channel());
        std::thread::spawn(move || {
            std::iter::from_fn(|| read(&mut stdout)).try_for_each(|it| sender.send(it))
        });
        let mut client = Self { server, input, output };
        let folders = json!([{"uri": uri(root), "name": "root"}]);
        let capabilities = json!({"workspace": {"workspaceEdit": {"documentChanges": true}}});
        client.ask("initialize", json!({"rootUri": uri(root), "workspaceFolders": folders, "capabilities": capabilities}))?;
        client.tell("initialized", json!({}))?;
        Ok(client)
    }

    pub fn tell(&mut self, method: &str, params: Value) -> io::Result<()> {
        self.write(&json!({"jsonrpc": "2.0", "method": method, "params": params}))
    }

    pub fn ask(&mut self, method: &str, params: Value) -> io::Result<Value> {
        self.write(&json!({"jsonrpc": "2.0", "id": 1, "method": method, "params": params}))?;
        Ok(self.wait(|it| it["id"] == 1 && it["method"].is_null())?["result"].take())
    }

    /// Passes over the messages before the first that `fits`.
    pub fn wait(&self, fits: impl Fn(&Value) -> bool) -> io::Result<Value> {
        let mut messages = std::iter::from_fn(|| self.output.recv_timeout(PATIENCE).ok());
        messages.find(fits).ok_or_else(|| io::Error::other("the server did not answer"))
    }

    /// The most memory that the server has held, in megabytes. It needs Linux.
    pub fn peak_memory(&self) -> io::Result<f64> {
        let status = std::fs::read_to_string(format!("/proc/{}/status", self.server.id()))?;
        let peak = status.split_whitespace().skip_while(|&word| word != "VmHWM:").nth(1);
        Ok(peak.unwrap_or_default().parse::<f64>().map_err(io::Error::other)? * 1024.0 / 1e6)
    }

    fn write(&mut self, message: &Value) -> io::Result<()> {
        let body = message.to_string();
        self.input.write_all(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes())
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = self.server.kill().and_then(|()| self.server.wait());
    }
}

fn read(output: &mut impl BufRead) -> Option<Value> {
    let headers = output.lines().map_while(Result::ok).take_while(|line| !line.is_empty());
    let length =
        headers.filter_map(|line| line.strip_prefix("Content-Length: ")?.parse().ok()).last()?;
    let mut body = Vec::new();
    output.take(length).read_to_end(&mut body).ok()?;
    serde_json::from_slice(&body).ok()
}
