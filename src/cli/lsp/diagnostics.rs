//! Findings as diagnostics, and their fixes as actions.

use std::path::{Path, PathBuf};

use lsp_types::notification::PublishDiagnostics;
use lsp_types::{
    CodeAction, CodeActionKind, CodeActionParams, Diagnostic, DiagnosticSeverity, DiagnosticTag,
    NumberOrString, PublishDiagnosticsParams,
};

use super::capabilities::FIX_ALL;
use super::positions::Lines;
use super::server::{Open, Server};
use crate::ide::findings::{all_safe_fixes, findings};
use crate::ide::{Answer, Refusal};
use crate::links::rules::{REPEATED_DEFINITION, UNUSED_DEFINITION};
use crate::{Edit, Finding, Severity};

const SOURCE: &str = "spanmark";

impl Server {
    /// Publishes the findings of an open page, unless the client has the same ones.
    pub(super) fn check(&mut self, file: &Path) {
        let found = self.workspace.page(file).and_then(|page| {
            let lines = self.lines(file, page.source());
            Ok(findings(&page)?.iter().map(|finding| diagnostic(finding, &lines)).collect())
        });
        let refusal = found.as_ref().err().map(|Refusal(message)| message.clone());
        // One message is enough for a faulty `spanmark.toml`, and for all keystrokes past a limit.
        let is_known = |(other, open): (&PathBuf, &Open)| {
            open.refusal.is_some() && (other == file || open.refusal == refusal)
        };
        if let Some(message) = refusal.clone().filter(|_| !self.open.iter().any(is_known)) {
            self.warn(message);
        }
        let diagnostics = found.unwrap_or_else(|Refusal(message)| {
            let (severity, source) = (Some(DiagnosticSeverity::ERROR), Some(SOURCE.into()));
            vec![Diagnostic { severity, source, message, ..Diagnostic::default() }]
        });
        let Some(open) = self.open.get_mut(file) else { return };
        open.refusal = refusal;
        if open.published.as_ref() != Some(&diagnostics) {
            open.published = Some(diagnostics.clone());
            let params =
                PublishDiagnosticsParams::new(open.uri.clone(), diagnostics, Some(open.version));
            self.notify::<PublishDiagnostics>(params);
        }
    }

    pub(super) fn actions(&self, params: CodeActionParams) -> Answer<Vec<CodeAction>> {
        let page = self.page(&params.text_document)?;
        let lines = self.lines(&page.file, page.source());
        let is_wanted = |kind: &str| {
            let is_part = |only: &CodeActionKind| {
                format!("{kind}.").starts_with(&format!("{}.", only.as_str()))
            };
            params.context.only.as_ref().is_none_or(|only| only.iter().any(is_part))
        };
        let action = |title: &str, kind, edits: &[Edit]| CodeAction {
            title: title.into(),
            kind: Some(kind),
            edit: Some(self.workspace_edit([(&*page.file, lines.edits(edits))], None)),
            ..CodeAction::default()
        };
        let (range, findings, mut actions) =
            (lines.offsets(params.range), findings(&page)?, Vec::new());
        let is_near =
            |it: &&Finding| it.span().start() <= range.end && range.start <= it.span().end();
        let near: Vec<_> = findings.iter().filter(is_near).collect();
        for finding in near.iter().filter(|_| is_wanted("quickfix")) {
            actions.extend(finding.fixes().iter().map(|fix| CodeAction {
                diagnostics: Some(vec![diagnostic(finding, &lines)]),
                is_preferred: Some(fix.is_safe()),
                ..action(fix.title(), CodeActionKind::QUICKFIX, fix.edits())
            }));
        }
        // Unless it is asked for, it is offered only beside a safe fix, and not on every line.
        let is_offered = params.context.only.is_some() || near.iter().any(|it| it.has_safe_fix());
        if is_wanted(FIX_ALL) && is_offered && findings.iter().any(Finding::has_safe_fix) {
            actions.push(action(
                "Apply all safe fixes",
                FIX_ALL.into(),
                &all_safe_fixes(&page, &findings),
            ));
        }
        Ok(actions)
    }
}

fn diagnostic(finding: &Finding, lines: &Lines<'_>) -> Diagnostic {
    let is_needless = matches!(finding.rule, UNUSED_DEFINITION | REPEATED_DEFINITION);
    let advice = finding.suggestion().map(|advice| format!("; {advice}")).unwrap_or_default();
    Diagnostic {
        range: lines.range(finding.span()),
        severity: Some(match finding.severity() {
            Severity::Error => DiagnosticSeverity::ERROR,
            Severity::Warning => DiagnosticSeverity::WARNING,
        }),
        code: Some(NumberOrString::String(finding.rule().into())),
        source: Some(SOURCE.into()),
        message: format!("{}{advice}", finding.message()),
        tags: is_needless.then(|| vec![DiagnosticTag::UNNECESSARY]),
        ..Diagnostic::default()
    }
}
