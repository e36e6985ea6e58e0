//! The cases of `real-files.json`: small inputs of kinds that have failed on real documents.

use rstest::rstest;
use serde_json::Value;

use crate::{Folder, feed};

#[rstest]
fn every_case_holds(
    #[values("engine", "rewriting", "pages", "projects", "sites", "chat", "lint")] group: &str,
) {
    let groups: Value = serde_json::from_str(include_str!("../cases/real-files.json")).unwrap();
    let cases = groups[group].as_array().unwrap();
    let failures: Vec<_> = cases.iter().filter_map(failure).collect();
    assert!(!cases.is_empty() && failures.is_empty(), "{}", failures.join("\n"));
}

/// The command runs with `args` in a folder that holds `files`, on `input`, and exits with `status`.
/// Its output, or the file `read`, equals `output`, and holds all of `has` and none of `lacks`.
/// Standard error holds `warns`.
fn failure(case: &Value) -> Option<String> {
    let text = |key: &str| case[key].as_str();
    let list =
        |key: &str| case[key].as_array().into_iter().flatten().map(|it| it.as_str().unwrap());
    let folder = Folder::with(&[]);
    for (name, content) in case["files"].as_object().into_iter().flatten() {
        folder.write(name, content.as_str().unwrap());
    }
    let run = feed(folder.command("").args(list("args")), text("input").unwrap_or("").as_bytes());
    let output = text("read").map_or_else(|| run.out.clone(), |name| folder.read(name));
    let holds = i64::from(run.status) == case["status"].as_i64().unwrap_or(0)
        && text("output").is_none_or(|expected| output == expected)
        && list("has").all(|part| output.contains(part))
        && !list("lacks").any(|part| output.contains(part))
        && text("warns").is_none_or(|part| run.err.contains(part));
    (!holds).then(|| format!("{}: status {}, {output:?}, {:?}", case["kind"], run.status, run.err))
}
