//! Converts files or standard input to one output.

use std::path::{Path, PathBuf};

use crate::cli::args::{Convert, Format, misuse};
use crate::cli::input::discovery::is_folder;
use crate::cli::input::{Input, Source, is_standard, or_standard};
use crate::cli::message::hint::Hints;
use crate::cli::message::{Failure, Fallible, Status, warn};
use crate::cli::output::{Output, is_same_file};
use crate::cli::page::Page;
use crate::cli::process::threads;
use crate::cli::site;
use crate::{Converter, Project, WriteError};

pub(crate) fn run(args: &Convert, project: Project) -> Fallible<Status> {
    let own_args = args.clone();
    let project = &project.converting(move |reading| own_args.options(reading));
    if args.to != Format::Html && (args.standalone || args.toc) {
        return Err(Failure::new("--standalone and --toc apply only to --to html"));
    }
    if args.sanitize && !matches!(args.to, Format::Html | Format::Text) {
        warn(
            "--sanitize cleans only --to html and text; this format holds raw HTML as it was typed",
        );
    }
    misuse::refuse_synonym(&args.files)?;
    let files = or_standard(&args.files);
    let is_into_folder =
        |path: &&Path| is_folder(path) || path.to_string_lossy().ends_with(std::path::is_separator);
    let folder = files.iter().find(|path| is_folder(path));
    match (args.output.as_deref().filter(|path| !is_standard(path)), folder) {
        (Some(output), Some(_)) => site::run(output, args, project),
        (Some(output), None)
            if is_into_folder(&output) && !files.iter().any(|path| is_standard(path)) =>
        {
            site::run(output, args, project)
        }
        (None, Some(folder)) => Err(Failure::new(format!(
            "{}: it is a folder; name one to write into with -o",
            folder.display()
        ))),
        (output, None) => to_one_output(&files, output, args, project).map(|()| Status::Success),
    }
}

fn to_one_output(
    files: &[PathBuf],
    target: Option<&Path>,
    args: &Convert,
    project: &Project,
) -> Fallible {
    if args.to == Format::Xml && files.len() > 1 {
        return Err(Failure::new(
            "XML holds one document; convert one file, or name a folder with -o",
        ));
    }
    if let Some(target) = target {
        files.iter().try_for_each(|file| refuse_to_overwrite(file, target))?;
    }
    let read = |path: &PathBuf| {
        let input = Input::new(path.clone(), project)?;
        input.read().map(|source| (input, source))
    };
    let sources = files.iter().map(read).collect::<Fallible<Vec<_>>>()?;
    let mut output = target.map_or_else(|| Ok(Output::standard()), Output::to)?;
    let needs_tree = args.to != Format::Html
        || args.standalone
        || args.toc
        || args.mathml
        || sources.iter().any(|(input, _)| input.reading().may_have_syntax_errors());
    match &sources[..] {
        [(input, source)] if !needs_tree => {
            let options = args.options(input.reading()).parallel(threads::share(source.text.len()));
            crate::write_html(&source.text, &options, output.writer()).map_err(
                |error| match error {
                    WriteError::Limit(error) => source.past_limit(&error),
                    WriteError::Io(error) => output.failure(&error),
                },
            )?;
        }
        _ if !needs_tree => {
            // Nothing is written unless every file converts.
            let (mut converter, mut all) = (Converter::new(), String::new());
            for (input, source) in &sources {
                let html = converter.to_html(&source.text, &args.options(input.reading()));
                all += &html.map_err(|error| source.past_limit(&error))?;
            }
            output.write(all.as_bytes())?;
        }
        _ if args.to == Format::Markdown => {
            let texts = sources.iter().map(|(input, source)| tidied(input, source));
            let mut texts = texts.collect::<Fallible<Vec<_>>>()?;
            texts.retain(|text| !text.is_empty());
            output.write(texts.join("\n").as_bytes())?;
        }
        _ => output.write(joined(&sources, &files[0], args)?.as_bytes())?,
    }
    output.finish()?;
    target.inspect(|target| misuse::warn_of_misleading_name(target, args.to));
    let hints = Hints::default();
    for (input, source) in &sources {
        hints.add(hints.lacking_in(source, input.reading(), args));
    }
    hints.show();
    Ok(())
}

pub(crate) fn refuse_to_overwrite(input: &Path, target: &Path) -> Fallible {
    if is_same_file(input, target) {
        return Err(Failure::new(format!(
            "{}: the output would overwrite an input",
            target.display()
        )));
    }
    Ok(())
}

/// The Markdown in the tidy form that its `spanmark.toml` chooses.
pub(crate) fn tidied(input: &Input, source: &Source) -> Fallible<String> {
    let options = input.reading().options(input.reading().dialect());
    if input.reading().may_have_syntax_errors() {
        source.parse_to_convert(&options, input.reading())?;
    }
    crate::format_with(&source.text, &options, &input.config.tidy_form)
        .map(|tidy| tidy.text().to_owned())
        .map_err(|error| source.past_limit(&error))
}

/// Each source is a document of its own.
fn joined(sources: &[(Input, Source)], first_path: &Path, args: &Convert) -> Fallible<String> {
    let mut page = Page::default();
    for (index, (input, source)) in sources.iter().enumerate() {
        // Ids must differ across the documents that share a page.
        let prefix = format!("{}{}-", args.id_prefix.as_deref().unwrap_or_default(), index + 1);
        let shares_page = index > 0 && (args.standalone || args.toc);
        let options = args.options(input.reading());
        let options = if shares_page { options.id_prefix(prefix) } else { options };
        let document = source.parse_to_convert(&options, input.reading())?;
        let warnings = page.add(&document, args).map_err(|error| source.past_limit(&error))?;
        source.placed(warnings, input.reading()).iter().for_each(|warning| warn(warning));
    }
    Ok(page.finish(first_path, args.css.as_deref(), args))
}
