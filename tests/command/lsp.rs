//! `spanmark lsp`, spoken to as an editor does. The features' own cases are in `src/ide`.

use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use rstest::rstest;
use serde_json::{Value, json};

use crate::Folder;

struct Editor {
    folder: Folder,
    server: Child,
    input: ChildStdin,
    output: Receiver<Value>,
    /// What arrived while a response was awaited.
    unread: VecDeque<Value>,
}

fn next_message(output: &mut impl BufRead) -> Option<Value> {
    let headers: Vec<_> =
        output.lines().map_while(Result::ok).take_while(|it| !it.is_empty()).collect();
    let length = headers.first()?.strip_prefix("Content-Length: ")?.parse().ok()?;
    serde_json::from_reader(output.take(length)).ok()
}

impl Editor {
    fn connected(folder: Folder, args: &str) -> Self {
        let mut server = folder.command(args).spawn().unwrap();
        let (input, mut stdout) =
            (server.stdin.take().unwrap(), BufReader::new(server.stdout.take().unwrap()));
        let (sender, output) = channel();
        std::thread::spawn(move || {
            std::iter::from_fn(|| next_message(&mut stdout)).try_for_each(|it| sender.send(it))
        });
        Self { folder, server, input, output, unread: VecDeque::new() }
    }

    fn with(files: &[(&str, &str)], capabilities: Value) -> Self {
        let mut editor = Self::connected(Folder::with(files), "lsp");
        editor.initialize("", capabilities);
        editor
    }

    fn initialize(&mut self, root: &str, capabilities: Value) -> Value {
        let result = self
            .ask("initialize", json!({"rootUri": self.uri(root), "capabilities": capabilities}));
        self.tell("initialized", json!({}));
        result
    }

    fn uri(&self, name: &str) -> String {
        url::Url::from_file_path(self.folder.path(name)).unwrap().into()
    }

    fn write(&mut self, body: &str) {
        write!(self.input, "Content-Length: {}\r\n\r\n{body}", body.len()).unwrap();
    }

    fn tell(&mut self, method: &str, params: Value) {
        self.write(&json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string());
    }

    /// The next message that `fits`. The time limit only keeps a failing test from hanging.
    fn wait(&mut self, fits: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(index) = self.unread.iter().position(&fits) {
                return self.unread.remove(index).unwrap();
            }
            let message = self.output.recv_timeout(Duration::from_secs(60));
            self.unread.push_back(message.unwrap_or_else(|_| panic!("{:?}", self.unread)));
        }
    }

    fn response(&mut self, method: &str, params: Value) -> Value {
        self.write(
            &json!({"jsonrpc": "2.0", "id": "a", "method": method, "params": params}).to_string(),
        );
        self.wait(|it| it["id"] == "a")
    }

    fn ask(&mut self, method: &str, params: Value) -> Value {
        let mut response = self.response(method, params);
        assert_eq!(response["error"], Value::Null);
        response["result"].take()
    }

    /// Asks about a place in a document, with some more parameters.
    fn ask_at(
        &mut self,
        method: &str,
        name: &str,
        (line, column): (u32, u32),
        mut params: Value,
    ) -> Value {
        params["textDocument"] = json!({"uri": self.uri(name)});
        params["position"] = json!({"line": line, "character": column});
        self.ask(&format!("textDocument/{method}"), params)
    }

    /// Returns the first findings.
    fn open(&mut self, name: &str, text: &str) -> Value {
        let document =
            json!({"uri": self.uri(name), "languageId": "markdown", "version": 1, "text": text});
        self.tell("textDocument/didOpen", json!({"textDocument": document}));
        self.findings(name)
    }

    fn change(&mut self, name: &str, changes: Value) {
        let document = json!({"uri": self.uri(name), "version": 2});
        self.tell(
            "textDocument/didChange",
            json!({"textDocument": document, "contentChanges": changes}),
        );
    }

    /// Waits for the next ones.
    fn findings(&mut self, name: &str) -> Value {
        let uri = self.uri(name).replace('[', "%5B").replace(']', "%5D");
        self.wait(|it| it["params"]["uri"] == uri)["params"]["diagnostics"].take()
    }

    fn message(&mut self) -> String {
        self.wait(|it| it["method"] == "window/showMessage")["params"]["message"].to_string()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        let _ = self.server.kill().and_then(|()| self.server.wait());
    }
}

fn range(line: u32, start: u32, end: u32) -> Value {
    json!({"start": {"line": line, "character": start}, "end": {"line": line, "character": end}})
}

fn codes(findings: &Value) -> Vec<&str> {
    findings.as_array().unwrap().iter().map(|it| it["code"].as_str().unwrap_or("refused")).collect()
}

#[rstest]
#[case::by_default(json!([]), "utf-16", 2)]
#[case::bytes(json!(["utf-7", "utf-8", "utf-16"]), "utf-8", 4)]
fn columns_count_what_was_agreed(#[case] offered: Value, #[case] agreed: &str, #[case] width: u32) {
    let mut editor = Editor::connected(Folder::with(&[]), "lsp --stdio");
    let result = editor.initialize("", json!({"general": {"positionEncodings": offered}}));
    assert_eq!(result["capabilities"]["positionEncoding"], agreed);
    assert_eq!(editor.open("a.md", "a\r\n😀[b]()")[0]["range"], range(1, width, width + 5));
    let at = width + 4;
    let changes =
        json!([{"range": range(1, at, at), "text": "#c"}, {"range": range(0, 0, 0), "text": "\n"}]);
    editor.change("a.md", changes);
    let findings = editor.findings("a.md");
    assert_eq!(
        (codes(&findings), &findings[0]["range"]),
        (vec!["missing-anchor"], &range(2, at, at + 2))
    );
}

#[test]
fn unsaved_text_counts_until_it_is_closed() {
    let mut editor = Editor::with(&[("b.md", "# B")], json!({}));
    assert_eq!(editor.open("a.md", "[b](b.md#b)"), json!([]));
    editor.open("b.md", "# C");
    assert_eq!(codes(&editor.findings("a.md")), ["missing-anchor"]);
    editor.tell("textDocument/didClose", json!({"textDocument": {"uri": editor.uri("b.md")}}));
    assert_eq!((editor.findings("a.md"), editor.findings("b.md")), (json!([]), json!([])));
}

#[rstest]
fn it_follows_the_disk(#[values(true, false)] is_told: bool) {
    let capabilities =
        json!({"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": is_told}}});
    let mut editor = Editor::with(&[], capabilities);
    if is_told {
        let id = editor.wait(|it| it["method"] == "client/registerCapability")["id"].take();
        editor.write(&json!({"jsonrpc": "2.0", "id": id, "result": null}).to_string());
    }
    assert_eq!(codes(&editor.open("a.md", "[b](b/c.md#d)")), ["missing-file"]);
    let steps: [(_, _, &[&str]); 4] = [
        ("b/c.md", "# D", &[]),
        ("b/c.md", "# E", &["missing-anchor"]),
        ("spanmark.toml", "[lint]\ndisable = ['MD051']", &[]),
        ("spanmark.toml", "dialect = 1", &["refused"]),
    ];
    for (name, text, expected) in steps {
        // The server must not see a file that is half written.
        editor.folder.write(".new", text);
        std::fs::create_dir_all(editor.folder.path(name).parent().unwrap()).unwrap();
        std::fs::rename(editor.folder.path(".new"), editor.folder.path(name)).unwrap();
        if is_told {
            let changes = json!([{"uri": editor.uri(name), "type": 2}]);
            editor.tell("workspace/didChangeWatchedFiles", json!({"changes": changes}));
        }
        while codes(&editor.findings("a.md")) != expected {}
    }
    assert!(editor.message().contains("spanmark.toml:1:11"));
}

#[test]
fn it_goes_on_after_whatever_is_wrong() {
    let mut editor = Editor::connected(Folder::with(&[]), "lsp --max-depth 4");
    assert_eq!(editor.response("textDocument/hover", json!({}))["error"]["code"], -32002);
    editor.initialize("", json!({}));
    editor.write("{\"id\": 1, ");
    assert_eq!(editor.wait(|it| it["error"].is_object())["error"]["code"], -32700);
    assert_eq!(editor.response("no/such", json!({}))["error"]["code"], -32601);
    assert_eq!(
        editor.response("textDocument/hover", json!({"position": 1}))["error"]["code"],
        -32602
    );
    let gone = json!({"textDocument": {"uri": editor.uri("gone.md")}});
    assert!(
        editor.response("textDocument/foldingRange", gone)["error"].to_string().contains("gone.md")
    );
    editor.tell("textDocument/didOpen", json!(1));
    assert!(editor.message().contains("invalid parameters"));
    editor.change("a.md", json!([{"text": ""}]));
    assert!(editor.message().contains("not open"));
    assert_eq!(codes(&editor.open("a.md", "> > > > > a")), ["refused"]);
    assert!(editor.message().contains("--max-depth"));
    editor.change("a.md", json!([{"text": "##A"}]));
    assert_eq!(codes(&editor.findings("a.md")), ["heading-without-space"]);
    assert_eq!(editor.ask_at("hover", "a.md", (99, 99), json!({})), Value::Null);
}

#[rstest]
#[case(true, 0)]
#[case(false, 1)]
fn the_status_says_whether_it_was_shut_down(#[case] is_shut_down: bool, #[case] status: i32) {
    let mut editor = Editor::with(&[], json!({}));
    if is_shut_down {
        editor.ask("shutdown", Value::Null);
        assert_eq!(
            editor.response("workspace/symbol", json!({"query": ""}))["error"]["code"],
            -32600
        );
    }
    editor.tell("exit", Value::Null);
    assert_eq!(editor.server.wait().unwrap().code(), Some(status));
}

#[test]
fn any_document_can_be_open() {
    let mut editor = Editor::with(&[("b.md", "")], json!({}));
    assert_eq!(
        codes(&editor.open("new é/[id].md", "[b](../b.md) [c]()")),
        ["link-without-destination"]
    );
    let document = json!({"uri": "untitled:1", "languageId": "markdown", "version": 1, "text": "[b](b.md) [c](c.md)"});
    editor.tell("textDocument/didOpen", json!({"textDocument": document}));
    let published = editor.wait(|it| it["params"]["uri"] == "untitled:1");
    assert_eq!(codes(&published["params"]["diagnostics"]), ["missing-file"]);
}

#[test]
fn the_editor_says_what_is_markdown() {
    let mut editor = Editor::with(&[], json!({}));
    assert_eq!(editor.open("a.qmd", "# A\n[a](#a)"), json!([]));
    let edit = editor.ask_at("rename", "a.qmd", (0, 2), json!({"newName": "B"}));
    assert_eq!(edit["changes"][editor.uri("a.qmd")][1]["newText"], "b");
}

#[test]
fn fixes_are_offered_where_they_apply() {
    let mut editor = Editor::with(&[], json!({}));
    editor.open("a.md", "##A\n\nb\n\n** c **");
    let mut kinds = |line, only: Value| {
        let params =
            json!({"range": range(line, 0, 0), "context": {"diagnostics": [], "only": only}});
        let actions = editor.ask_at("codeAction", "a.md", (0, 0), params);
        Value::from_iter(actions.as_array().unwrap().iter().map(|it| it["kind"].clone()))
    };
    assert_eq!(kinds(0, Value::Null), json!(["quickfix", "source.fixAll.spanmark"]));
    assert_eq!(kinds(2, Value::Null), json!([]));
    assert_eq!(kinds(2, json!(["source.fixAll"])), json!(["source.fixAll.spanmark"]));
}

#[test]
fn a_rename_reads_files_as_they_are_now() {
    let mut editor = Editor::with(&[("a.md", "# A"), ("b.md", "[a](a.md#a)")], json!({}));
    let found = editor.ask_at(
        "references",
        "a.md",
        (0, 2),
        json!({"context": {"includeDeclaration": false}}),
    );
    assert_eq!(found, json!([{"uri": editor.uri("b.md"), "range": range(0, 4, 10)}]));
    editor.folder.write("b.md", "\u{feff}é [a](a.md#a)");
    let edit = editor.ask_at("rename", "a.md", (0, 2), json!({"newName": "C"}));
    assert_eq!(
        edit["changes"][editor.uri("b.md")],
        json!([{"range": range(0, 11, 12), "newText": "c"}])
    );
}

#[test]
#[cfg(unix)]
fn a_linked_root_keeps_the_clients_spelling() {
    let folder = Folder::with(&[("real/a.md", "[b](b/c.md)"), ("real/b/c.md", "")]);
    std::os::unix::fs::symlink("real", folder.path("link")).unwrap();
    let mut editor = Editor::connected(folder, "lsp");
    editor.initialize("link", json!({}));
    let moved = json!([{"oldUri": editor.uri("link/b"), "newUri": editor.uri("link/d/e")}]);
    let edit = editor.ask("workspace/willRenameFiles", json!({"files": moved}));
    let edits = json!([{"range": range(0, 4, 10), "newText": "d/e/c.md"}]);
    assert_eq!(edit["changes"], json!({editor.uri("link/a.md"): edits}));
}

#[test]
fn a_move_that_a_rename_asked_for_is_not_followed_twice() {
    let capabilities = json!({"workspace": {"workspaceEdit": {"resourceOperations": ["rename"]}}});
    let mut editor = Editor::with(&[("a.md", "[b](b.md)"), ("b.md", "[a](a.md)")], capabilities);
    let edit = editor.ask_at("rename", "a.md", (0, 5), json!({"newName": "c/b.md"}));
    let (old, new) = (editor.uri("b.md"), editor.uri("c/b.md"));
    assert_eq!(edit["documentChanges"][2], json!({"kind": "rename", "oldUri": old, "newUri": new}));
    editor.folder.write("b.md", "[a](../a.md)");
    let edit =
        editor.ask("workspace/willRenameFiles", json!({"files": [{"oldUri": old, "newUri": new}]}));
    assert_eq!(edit["changes"], json!({}));
}

#[test]
fn an_outline_is_flat_for_a_client_that_cannot_nest() {
    let mut editor = Editor::with(&[("a.md", "# A\n## B")], json!({}));
    let symbols = editor.ask_at("documentSymbol", "a.md", (0, 0), json!({}));
    assert_eq!(
        (&symbols[1]["name"], &symbols[1]["location"]["range"]),
        (&json!("B"), &range(1, 0, 4))
    );
}
