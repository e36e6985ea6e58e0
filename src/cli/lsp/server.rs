//! What a running session knows, and the work that it does between messages.

use std::collections::{BTreeMap, VecDeque};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use lsp_server::{Message, Notification};
use lsp_types::notification::{self, ShowMessage};
use lsp_types::{Diagnostic, MessageType, ShowMessageParams, Uri};
use serde_json::Value;

use super::Fault;
use super::capabilities::Client;
use super::positions::Lines;
use super::uris::Uris;
use super::watched::Watched;
use crate::Project;
use crate::ide::{Move, Workspace};
use crate::project::Reading;

/// Where the client does not watch files, the disk is looked at no more often than this,
const SHORTEST_PAUSE: Duration = Duration::from_secs(1);
/// and each pause is this many times as long as the last look took.
const PAUSE_FACTOR: u32 = 100;

pub(super) struct Server {
    pub(super) client: Client,
    pub(super) workspace: Workspace,
    pub(super) uris: Uris,
    pub(super) open: BTreeMap<PathBuf, Open>,
    /// The open pages whose findings may have changed, the most urgent first.
    pub(super) unchecked: VecDeque<PathBuf>,
    pub(super) disk: Arc<Watched>,
    /// When to look for changes on the disk.
    pub(super) next_look: Option<Instant>,
    /// The client has agreed to tell of changes on the disk.
    pub(super) is_told_of_changes: bool,
    /// The move that the last rename has asked of the client.
    pub(super) asked_move: Option<Move>,
    pub(super) outgoing: Vec<Message>,
}

/// A document that the editor has open.
pub(super) struct Open {
    pub(super) uri: Uri,
    pub(super) version: i32,
    /// `None` until this version is checked.
    pub(super) published: Option<Vec<Diagnostic>>,
    /// Why it could not be checked.
    pub(super) refusal: Option<String>,
}

impl Server {
    /// `params` are those of `initialize`.
    pub(super) fn new(params: &Value, project: &Project) -> Self {
        let mut uris = Uris::new(project.working_folder().to_owned());
        let folders = params["workspaceFolders"].as_array().filter(|it| !it.is_empty());
        let roots =
            folders.map_or(vec![&params["rootUri"]], |it| it.iter().map(|it| &it["uri"]).collect());
        roots.into_iter().filter_map(Value::as_str).for_each(|uri| uris.add_root(uri));
        let disk = Arc::new(Watched::default());
        let working_folder =
            uris.roots().into_iter().next().unwrap_or(project.working_folder().into());
        // The editor's text is UTF-8, whatever its file's encoding.
        let reading = Reading { encoding: None, ..project.chosen().clone() };
        let mut workspace = Workspace::new(disk.clone(), &working_folder, reading);
        workspace.roots = uris.roots();
        Self {
            client: Client::of(&params["capabilities"]),
            workspace,
            uris,
            open: BTreeMap::new(),
            unchecked: VecDeque::new(),
            disk,
            next_look: Some(Instant::now() + SHORTEST_PAUSE),
            is_told_of_changes: false,
            asked_move: None,
            outgoing: Vec::new(),
        }
    }

    /// How long to wait for a message before there is [work](Self::work) to do.
    pub(super) fn patience(&self) -> Option<Duration> {
        match self.unchecked.is_empty() {
            true => Some(self.next_look?.saturating_duration_since(Instant::now())),
            false => Some(Duration::ZERO),
        }
    }

    /// One small piece of work, so that a message never waits long. Keystrokes that arrive together
    /// are checked once.
    pub(super) fn work(&mut self) -> Result<(), Fault> {
        self.look_at_disk_if_due();
        if let Some(file) = self.unchecked.pop_front() {
            self.check(&file);
        }
        Ok(())
    }

    /// Does the work that is waiting, so that no answer comes before the findings that it builds on.
    pub(super) fn catch_up(&mut self) {
        self.look_at_disk_if_due();
        while let Some(file) = self.unchecked.pop_front() {
            self.check(&file);
        }
    }

    fn look_at_disk_if_due(&mut self) {
        if self.next_look.is_some_and(|due| due <= Instant::now()) {
            self.look_at_disk();
        }
    }

    pub(super) fn look_at_disk(&mut self) {
        let started = Instant::now();
        let changes = self.disk.changes();
        let pause = SHORTEST_PAUSE.max(started.elapsed() * PAUSE_FACTOR);
        self.next_look = (!self.is_told_of_changes).then(|| Instant::now() + pause);
        changes.iter().for_each(|path| self.workspace.forget(path));
        if !changes.is_empty() {
            self.check_again(None);
        }
    }

    /// Any open page may link to what has changed. The one that did is checked first.
    pub(super) fn check_again(&mut self, changed: Option<&Path>) {
        let is_checked = |file: &Path| self.open.get(file).is_some_and(|it| it.published.is_some());
        let mut pages = Vec::from_iter(self.workspace.open_pages.iter().cloned());
        pages.sort_by_key(|file| (Some(file.as_path()) != changed, is_checked(file)));
        self.unchecked = pages.into();
    }

    pub(super) fn uri(&self, file: &Path) -> Option<Uri> {
        self.open.get(file).map(|open| open.uri.clone()).or_else(|| self.uris.uri(file))
    }

    /// `text` is that of `file`.
    pub(super) fn lines<'t>(&self, file: &Path, text: &'t str) -> Lines<'t> {
        let unit = self.client.unit;
        if self.open.contains_key(file) {
            Lines::of_open(text, unit)
        } else {
            Lines::of_saved(text, unit)
        }
    }

    pub(super) fn notify<N: notification::Notification>(&mut self, params: N::Params) {
        self.outgoing.push(Notification::new(N::METHOD.into(), params).into());
    }

    pub(super) fn warn(&mut self, message: String) {
        self.notify::<ShowMessage>(ShowMessageParams { typ: MessageType::WARNING, message });
    }
}
