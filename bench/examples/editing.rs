//! `editing CORPUS COMMAND...` times language servers, such as `"spanmark lsp"`, in projects of 100 and
//! of 10,000 pages that are made of the corpus's prose. Every page links to one heading, which is
//! renamed. `SETTINGS=mkdocs.yml` puts an empty file of that name in each project. It needs Linux.

use std::error::Error;
use std::path::Path;
use std::time::{Duration, Instant};
use std::{env, fs, io};

use serde_json::{Value, json};
use spanmark_bench::client::{Client, uri};
use spanmark_bench::corpus;

const SIZES: [usize; 2] = [100, 10_000];
const PAGES_IN_A_FOLDER: usize = 100;
const SECTIONS: usize = 8;
/// Typing stops after this many keystrokes, or this much time.
const KEYSTROKES: (usize, Duration) = (300, Duration::from_secs(20));

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let (folder, commands) = arguments.split_first().ok_or("usage: editing CORPUS COMMAND...")?;
    let mut prose = corpus::pieces(&corpus::read(folder.as_ref())?);
    prose.retain(|piece| !piece.contains(['`', '[', '<', '#', '{']));
    println!(
        "{:>7}{:>11}{:>11}{:>11}{:>11}{:>8}{:>9}",
        "pages", "start", "keystroke", "rename", "again", "edited", "memory"
    );
    for size in SIZES {
        let root = env::temp_dir().join(format!("spanmark-editing-{}-{size}", std::process::id()));
        write_project(&root, size, &prose)?;
        for command in commands {
            let row = session(command, &root).unwrap_or_else(|error| format!("  {error}"));
            println!("{size:>7}{row}  {command}");
        }
        fs::remove_dir_all(root)?;
    }
    Ok(())
}

fn name_of(page: usize) -> String {
    format!("part-{}/page-{page}.md", page / PAGES_IN_A_FOLDER)
}

fn write_project(root: &Path, size: usize, prose: &[String]) -> io::Result<()> {
    fs::create_dir_all(root.join(".git"))?;
    env::var_os("SETTINGS").into_iter().try_for_each(|name| fs::write(root.join(name), ""))?;
    let mut prose = prose.iter().cycle();
    for page in 0..size {
        let mut text =
            format!("# Page {page}\n\nSee [the start](../{}#section-0).\n\n", name_of(0));
        for section in 0..SECTIONS {
            let other = name_of((page * 31 + section * 7 + 1) % size);
            text += &format!("## Section {section}\n\nSee [another](../{other}#section-1).\n\n");
            text.extend(prose.by_ref().take(2).map(String::as_str));
        }
        let file = root.join("docs").join(name_of(page));
        fs::create_dir_all(file.parent().unwrap_or(root))?;
        fs::write(file, text)?;
    }
    Ok(())
}

/// A row of the table. The start lasts until the first findings, and a keystroke until the next.
fn session(command: &str, root: &Path) -> io::Result<String> {
    let file = root.join("docs").join(name_of(0));
    let (saved, uri) = (fs::read_to_string(&file)?, uri(&file));
    // Each version has its own broken link, by which its findings are known.
    let text = |version: usize| format!("{saved}\n\n[a](gone{version}x.md)\n");
    let are_findings = |message: &Value, version: usize| {
        message["params"]["diagnostics"].to_string().contains(&format!("gone{version}x"))
    };

    let started = Instant::now();
    let mut client = Client::start(command, root)?;
    let document = json!({"uri": uri, "languageId": "markdown", "version": 0, "text": text(0)});
    client.tell("textDocument/didOpen", json!({"textDocument": document}))?;
    client.wait(|message| are_findings(message, 0))?;
    let start = started.elapsed();

    let mut keystrokes = Vec::new();
    for version in (1..=KEYSTROKES.0).take_while(|_| started.elapsed() < start + KEYSTROKES.1) {
        let document = json!({"uri": uri, "version": version});
        let change = json!({"textDocument": document, "contentChanges": [{"text": text(version)}]});
        let typed = Instant::now();
        client.tell("textDocument/didChange", change)?;
        client.wait(|message| are_findings(message, version))?;
        keystrokes.push(typed.elapsed());
    }
    keystrokes.sort();
    let keystroke = keystrokes[keystrokes.len() / 2];

    let mut rename = || {
        let at = json!({"line": 4, "character": 5});
        let params = json!({"textDocument": {"uri": uri}, "position": at, "newName": "Beginning"});
        let asked = Instant::now();
        let edit = client.ask("textDocument/rename", params)?;
        io::Result::Ok((asked.elapsed(), edit["documentChanges"].as_array().map_or(0, Vec::len)))
    };
    let ((first, edited), (again, _)) = (rename()?, rename()?);
    let memory = client.peak_memory()?;
    Ok(format!(
        "{start:>11.1?}{keystroke:>11.2?}{first:>11.1?}{again:>11.1?}{edited:>8}{memory:>6.0} MB"
    ))
}
