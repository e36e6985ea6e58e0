//! Hands the nodes that JavaScript has hooks for to `src/hooks.ts`.

use std::sync::OnceLock;

use spanmark::{Hooks, Node, mdast_types};

use crate::exchange::{ask, has_callback_thrown};
use crate::failure::Failure;
use crate::places::Places;
use crate::records::Records;
use crate::settings::Settings;

/// A reference has the hook of the link or image that it stands for, unless it has its own.
const REFERENCES: [(&str, &str); 2] = [("linkReference", "link"), ("imageReference", "image")];

/// The hooks of the request in hand.
pub(crate) struct HostHooks<'a> {
    /// Each type of node that is hooked, and the name of its hook.
    hooked: Vec<(&'static str, &'static str)>,
    /// Without it, nodes have no position.
    source: Option<&'a str>,
    places: OnceLock<Places>,
}

impl<'a> HostHooks<'a> {
    /// `None` if the settings name no hook.
    pub(crate) fn new(settings: &Settings) -> Result<Option<Self>, Failure> {
        let mut hooked = Vec::new();
        for name in settings.values("hooks") {
            let name = hookable().find(|&known| known == name).ok_or_else(|| unknown(name))?;
            hooked.push((name, name));
        }
        for (reference, name) in REFERENCES {
            if hooked.contains(&(name, name)) {
                hooked.push((reference, name));
            }
        }
        Ok((!hooked.is_empty()).then(|| Self { hooked, source: None, places: OnceLock::new() }))
    }

    /// Gives the nodes their positions in `source`.
    pub(crate) fn placed(self, source: &'a str) -> Self {
        Self { source: Some(source), ..self }
    }

    fn name_for(&self, node: Node<'_>) -> Option<&'static str> {
        let wanted = node.mdast_type();
        self.hooked.iter().find(|&&(hooked, _)| hooked == wanted).map(|&(_, name)| name)
    }
}

impl Hooks for HostHooks<'_> {
    fn wants(&self, node: Node<'_>) -> bool {
        self.name_for(node).is_some() && !has_callback_thrown()
    }

    fn html(&mut self, node: Node<'_>, inner: &str, default: &str) -> Option<String> {
        let mut records = Records::new();
        if let Some(source) = self.source {
            records = records.placed(source, self.places.get_or_init(|| Places::new(source)));
        }
        let is_reference = REFERENCES.iter().any(|&(it, _)| it == node.mdast_type());
        let url = node.destination().filter(|_| is_reference);
        let title = node.title().filter(|title| is_reference && !title.is_empty());
        node.write_mdast(&mut records);
        for value in [title, url, Some(default), Some(inner), self.name_for(node)] {
            records.push_text(value);
        }
        ask(records.finish())
    }

    fn has_failed(&self) -> bool {
        has_callback_thrown()
    }
}

fn hookable() -> impl Iterator<Item = &'static str> {
    mdast_types().filter(|&name| name != "root")
}

fn unknown(name: &str) -> Failure {
    let mut names = Vec::new();
    for known in hookable() {
        if !names.contains(&known) {
            names.push(known);
        }
    }
    Failure::invalid(format!("unknown hook \"{name}\"; choose from {}", names.join(", ")))
}
