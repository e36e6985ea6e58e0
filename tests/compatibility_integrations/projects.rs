//! Projects, findings' fixes, front matter as data, and the converter.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{Arc, Mutex};

use spanmark::{
    Converter, Data, Dialect, Disk, Edit, FileKind, Files, Finding, Fix, FrontMatter, Options,
    Project, ProjectError, Severity,
};

/// Files that are on no disk.
#[derive(Clone, Default)]
struct Memory(Arc<Mutex<BTreeMap<PathBuf, &'static str>>>);

impl Memory {
    fn set(&self, path: &str, text: &'static str) {
        self.0.lock().unwrap().insert(path.into(), text);
    }
}

impl Files for Memory {
    fn read(&self, file: &Path, _most: usize) -> io::Result<Vec<u8>> {
        let text = self.0.lock().unwrap().get(file).copied();
        Ok(text.ok_or(io::ErrorKind::NotFound)?.into())
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<(OsString, FileKind)>> {
        let paths: Vec<_> = self.0.lock().unwrap().keys().cloned().collect();
        let names = paths.iter().filter_map(|it| it.strip_prefix(folder).ok()?.iter().next());
        Ok(names.map(|name| (name.to_owned(), self.kind(&folder.join(name)).unwrap())).collect())
    }

    fn kind(&self, path: &Path) -> Option<FileKind> {
        let files = self.0.lock().unwrap();
        let file = files.keys().find(|file| file.starts_with(path))?;
        Some(if file == path { FileKind::File } else { FileKind::Folder })
    }
}

#[test]
fn a_project_reads_through_its_files_and_forgets_what_changed() -> Result<(), ProjectError> {
    let (files, page) = (Memory::default(), Path::new("/p/content/a.md"));
    files.set("/p/hugo.toml", "");
    files.set("/p/content/a.md", "[a](/c/#d)");
    let mut project = Project::new(files.clone(), "/p");
    let mut rules_after = |path: &str, text| {
        files.set(path, text);
        project.forget(Path::new(path));
        Ok(project.broken_links(page)?.iter().map(Finding::rule).collect::<Vec<_>>())
    };
    assert_eq!(rules_after("/p/content/b.md", "")?, ["missing-file"]);
    assert_eq!(rules_after("/p/content/b.md", "---\nslug: c\n---")?, ["missing-anchor"]);
    assert_eq!(rules_after("/p/content/b.md", "---\nslug: c\n---\n# D")?, [""; 0]);
    let error: ProjectError = rules_after("/p/spanmark.toml", "dialect = 1").unwrap_err();
    assert!(error.to_string().starts_with("spanmark.toml:1:11: "));
    assert_eq!(rules_after("/p/spanmark.toml", "dialect = 'gfm'")?, [""; 0]);

    assert_eq!(project.markdown_files(Path::new("/p"))?, [page, Path::new("/p/content/b.md")]);
    let options: Options = project.options(page)?;
    assert_eq!(spanmark::to_html("~a~", &options).unwrap(), "<p><del>a</del></p>\n");
    assert_eq!(Disk.kind(&Disk.real_path(Path::new(".")).unwrap()), Some(FileKind::Folder));
    assert_ne!(FileKind::Link, FileKind::Other);
    Ok(())
}

#[test]
fn a_finding_has_a_severity_and_fixes() {
    let source = "# Set up\n\n[a](#Set-up) [b](#setup)";
    let findings = spanmark::parse(source, &Options::new(Dialect::Gfm)).unwrap().links().findings();
    let [safe, guess]: [&Fix; 2] = [0, 1].map(|index| &findings[index].fixes()[0]);
    let edit: &Edit = &guess.edits()[0];
    assert_eq!((findings[0].severity(), safe.is_safe()), (Severity::Warning, true));
    assert_eq!((guess.title(), guess.is_safe()), ("Write `#set-up`", false));
    assert_eq!((&source[edit.span()], edit.text()), ("#setup", "#set-up"));
    assert_eq!(spanmark::apply_fixes(source, &findings), "# Set up\n\n[a](#set-up) [b](#setup)");
}

#[test]
fn front_matter_is_data() {
    let document = spanmark::parse("---\na: [1, b]\nc: 1.10\n---", &Options::new(Dialect::GitHub));
    let front_matter: FrontMatter = document.unwrap().front_matter().unwrap();
    let data: &Data = front_matter.data();
    assert!(
        matches!(data.get("a"), Data::List(it) if matches!(it[..], [Data::Integer(1, _), Data::Text(_)]))
    );
    assert!(matches!(
        (data, data.get("c"), data.get("d")),
        (Data::Map(_), Data::Float(..), Data::Null)
    ));
    assert_eq!((data.get("c").as_text(), &*data.get("a").to_json()), (Some("1.10"), "[1,\"b\"]"));
    assert_eq!(front_matter.finding(), None);
}

#[test]
fn a_converter_keeps_nothing_but_room_between_documents() {
    let (mut converter, options) = (Converter::new(), Options::new(Dialect::Gfm).max_depth(3));
    let large = "*a*\n\n".repeat(20_000);
    for source in ["[a]\n\n[a]: b\0", "[a] *b\r\nc*", "> ****[a](b)****", &large, "", "[a]* b]"] {
        let html: Result<Cow<'_, str>, _> = converter.to_html(source, &options);
        assert_eq!(html.map(Cow::into_owned), spanmark::to_html(source, &options));
    }
    assert_eq!(format!("{:?}", Converter::default()), "Converter { .. }");
}

#[test]
fn the_command_writes_a_configuration_and_reads_its_tables() {
    let folder = tempfile::tempdir().unwrap();
    let status = |args: &[&str]| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_spanmark"));
        command.args(args).current_dir(&folder).output().unwrap().status.code()
    };
    assert_eq!([status(&["init", "."]), status(&["init"])], [Some(0), Some(2)]);
    std::fs::write(folder.path().join("a.md"), "![](made.png)").unwrap();
    assert_eq!(status(&["lint", "a.md"]), Some(1));
    let tables = "[links]\nignore = ['made.*']\n[lint]\nenable = ['MD024']\ndisable = ['MD045']\nagainst = 'gfm'";
    std::fs::write(folder.path().join("spanmark.toml"), tables).unwrap();
    assert_eq!(status(&["lint", "a.md"]), Some(0));
}
