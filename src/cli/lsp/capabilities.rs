//! What the client can do, and what this server can.

use serde_json::{Value, json};

use crate::Unit;

const ENCODINGS: [(&str, Unit); 3] =
    [("utf-8", Unit::Bytes), ("utf-16", Unit::Utf16), ("utf-32", Unit::Chars)];
/// The kind of the action that applies all safe fixes, which editors can run on saving.
pub(super) const FIX_ALL: &str = "source.fixAll.spanmark";

pub(super) struct Client {
    /// What a position's column counts.
    pub(super) unit: Unit,
    pub(super) watches_files: bool,
    pub(super) nests_symbols: bool,
    pub(super) checks_versions: bool,
    pub(super) moves_files: bool,
}

impl Client {
    /// Only what matters here is read, so that no other capability can be at fault.
    pub(super) fn of(capabilities: &Value) -> Self {
        let has = |path: &str| capabilities.pointer(path) == Some(&Value::Bool(true));
        let list =
            |path: &str| capabilities.pointer(path).and_then(Value::as_array).into_iter().flatten();
        let unit = list("/general/positionEncodings")
            .find_map(|offered| ENCODINGS.into_iter().find(|(name, _)| offered == name));
        let checks_versions = has("/workspace/workspaceEdit/documentChanges");
        let moves_files =
            list("/workspace/workspaceEdit/resourceOperations").any(|it| it == "rename");
        Self {
            unit: unit.map_or(Unit::Utf16, |(_, unit)| unit),
            watches_files: has("/workspace/didChangeWatchedFiles/dynamicRegistration"),
            nests_symbols: has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            checks_versions,
            moves_files,
        }
    }
}

/// The result of `initialize`.
pub(super) fn of_server(client: &Client) -> Value {
    let encoding =
        ENCODINGS.into_iter().find(|&(_, unit)| unit == client.unit).map(|(name, _)| name);
    let any_path = json!({"filters": [{"scheme": "file", "pattern": {"glob": "**/*"}}]});
    let capabilities = json!({
        "positionEncoding": encoding,
        "textDocumentSync": {"openClose": true, "change": lsp_types::TextDocumentSyncKind::INCREMENTAL, "save": true},
        "codeActionProvider": {"codeActionKinds": ["quickfix", FIX_ALL]},
        "completionProvider": {"triggerCharacters": ["(", "[", "#", "/", "^", ":"]},
        "definitionProvider": true,
        "documentFormattingProvider": true,
        "documentLinkProvider": {},
        "documentSymbolProvider": true,
        "foldingRangeProvider": true,
        "hoverProvider": true,
        "referencesProvider": true,
        "renameProvider": {"prepareProvider": true},
        "selectionRangeProvider": true,
        "workspaceSymbolProvider": true,
        "workspace": {
            "workspaceFolders": {"supported": true, "changeNotifications": true},
            "fileOperations": {
                "willRename": any_path,
                "didRename": any_path,
                "didCreate": any_path,
                "didDelete": any_path,
            },
        },
    });
    let about = json!({"name": "spanmark", "version": env!("CARGO_PKG_VERSION")});
    json!({"capabilities": capabilities, "serverInfo": about})
}
