//! The operations on a whole text. Each request is that text, and follows the last [`configure`].

use std::borrow::Cow;
use std::cell::RefCell;
use std::rc::Rc;

use serde_json::{Value as Json, json};
use spanmark::{Converter, Document, Error, Heading};

use crate::exchange::answer;
use crate::failure::Failure;
use crate::findings;
use crate::hooks::HostHooks;
use crate::places::Places;
use crate::records::Records;
use crate::settings::Settings;

thread_local! {
    /// An operation keeps its own share, since a hook may make a request with other settings.
    static SETTINGS: RefCell<Rc<Settings>> = RefCell::default();
    static CONVERTER: RefCell<Converter> = RefCell::new(Converter::new());
}

#[unsafe(no_mangle)]
extern "C" fn configure() -> bool {
    answer(|request| {
        SETTINGS.set(Rc::new(Settings::new(request)));
        Ok(String::new())
    })
}

/// The outer error is about the settings, and the inner one about the text.
type Outcome = Result<Result<String, Error>, Failure>;

pub(crate) fn on_text(operation: impl FnOnce(&str, &Settings) -> Outcome) -> bool {
    answer(|mut request| {
        let (text, settings) = (request.text(), SETTINGS.with_borrow(Rc::clone));
        operation(&text, &settings)?.map_err(|error| Failure::limit(&error, &text))
    })
}

pub(crate) fn on_document(operation: fn(&Document<'_>) -> String) -> bool {
    on_text(|text, settings| {
        Ok(spanmark::parse(text, &settings.options()?).map(|document| operation(&document)))
    })
}

#[unsafe(no_mangle)]
extern "C" fn to_html() -> bool {
    on_text(|text, settings| {
        let options = settings.options()?;
        Ok(match HostHooks::new(settings)? {
            None => CONVERTER.with_borrow_mut(|it| it.to_html(text, &options).map(Cow::into_owned)),
            Some(hooks) => spanmark::parse(text, &options)
                .map(|document| document.to_html_with_hooks(&mut hooks.placed(text))),
        })
    })
}

#[unsafe(no_mangle)]
extern "C" fn escape_html() -> bool {
    answer(|mut request| Ok(spanmark::escape_html(&request.text())))
}

#[unsafe(no_mangle)]
extern "C" fn to_text() -> bool {
    on_document(|document| document.to_text())
}

#[unsafe(no_mangle)]
extern "C" fn parse() -> bool {
    on_document(|document| {
        let (source, places) = (document.source(), Places::new(document.source()));
        let mut records = Records::new().placed(source, &places).sliced(source);
        document.root().write_mdast(&mut records);
        records.finish()
    })
}

#[unsafe(no_mangle)]
extern "C" fn headings() -> bool {
    on_document(|document| {
        let places = Places::new(document.source());
        let describe = |heading: &Heading| {
            json!({
                "level": heading.level(),
                "text": heading.text(),
                "id": heading.id(),
                "position": heading.span().map(|span| places.position(span)),
            })
        };
        document.headings().iter().map(describe).collect::<Json>().to_string()
    })
}

#[unsafe(no_mangle)]
extern "C" fn format() -> bool {
    on_text(|text, settings| {
        let formatted = spanmark::format_with(text, &settings.options()?, &settings.style()?);
        Ok(formatted.map(|formatted| formatted.text().to_owned()))
    })
}

#[unsafe(no_mangle)]
extern "C" fn migrate() -> bool {
    on_text(|text, settings| {
        let into = settings.options_for(settings.dialect("into")?.unwrap_or_default())?;
        let migrated =
            spanmark::migrate_with(text, &settings.options()?, &into, &settings.style()?);
        Ok(migrated.map(|migrated| {
            let losses = findings::all(migrated.losses(), &Places::new(text));
            json!({ "text": migrated.text(), "losses": losses }).to_string()
        }))
    })
}

#[unsafe(no_mangle)]
extern "C" fn syntax_errors() -> bool {
    on_document(|document| {
        findings::all(&document.syntax_errors(), &Places::new(document.source())).to_string()
    })
}

#[unsafe(no_mangle)]
extern "C" fn check() -> bool {
    on_text(|text, settings| {
        let against = settings.dialect("against")?.unwrap_or(settings.own_dialect()?.counterpart());
        let found = spanmark::check(text, &settings.options()?, &settings.options_for(against)?);
        Ok(found.map(|found| findings::all(&found, &Places::new(text)).to_string()))
    })
}
