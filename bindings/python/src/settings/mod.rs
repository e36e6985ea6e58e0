//! Builds the library's options from keyword arguments.

mod custom_syntax;
mod keyword;

use std::str::FromStr;

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyInt};
use spanmark::{
    CustomSyntax, Dialect, Extension, FormatOptions, LintOptions, Options, UnknownName,
};

use crate::errors::value_error;
use keyword::Keyword;

pub(crate) type Keywords<'py> = Bound<'py, PyDict>;

/// The keywords of one call.
pub(crate) struct Settings<'py> {
    function: &'static str,
    dialect: Option<Dialect>,
    pub(crate) parallel: bool,
    /// These two are read once, since they may come from an iterator and be needed for two dialects.
    extensions: Vec<Extension>,
    custom_syntax: Vec<CustomSyntax>,
    others: Vec<Keyword<'py>>,
}

impl<'py> Settings<'py> {
    pub(crate) fn new(function: &'static str, keywords: Option<&Keywords<'py>>) -> PyResult<Self> {
        let (mut dialect, mut parallel) = (None, false);
        let (mut extensions, mut custom_syntax, mut others) = (Vec::new(), Vec::new(), Vec::new());
        for (name, value) in keywords.into_iter().flatten() {
            let keyword = Keyword { name: name.extract()?, value };
            match &*keyword.name {
                "dialect" => dialect = Some(keyword.choice()?),
                "extensions" => {
                    extensions =
                        keyword.names()?.iter().map(|it| named(it)).collect::<PyResult<_>>()?
                }
                "custom_syntax" => custom_syntax = custom_syntax::all(&keyword)?,
                "parallel" => parallel = keyword.flag()?,
                _ => others.push(keyword),
            }
        }
        Ok(Self { function, dialect, parallel, extensions, custom_syntax, others })
    }

    /// Takes out the keywords that only `format` and `migrate` know.
    pub(crate) fn take_style(&mut self) -> PyResult<FormatOptions> {
        let mut style = FormatOptions::new();
        for keyword in std::mem::take(&mut self.others) {
            style = match &*keyword.name {
                "wrap" if keyword.value.is_instance_of::<PyInt>() => {
                    style.wrap(named(&keyword.count()?.to_string())?)
                }
                "wrap" => style.wrap(keyword.choice()?),
                "bullet" => style.bullet(keyword.choice()?),
                "emphasis" => style.emphasis(keyword.choice()?),
                "numbering" => style.numbering(keyword.choice()?),
                "list_indent" if keyword.value.is_none() => style,
                "list_indent" => style.list_indent(keyword.count()?),
                "tables" => style.tables(keyword.choice()?),
                _ => {
                    self.others.push(keyword);
                    style
                }
            };
        }
        Ok(style)
    }

    /// Takes out the keywords that only `lint` knows. A rule that both name is off.
    pub(crate) fn take_rules(&mut self) -> PyResult<LintOptions> {
        let mut rules = LintOptions::default();
        if let Some(keyword) = self.take("against").filter(|it| !it.value.is_none()) {
            rules = rules.against(keyword.choice()?);
        }
        for name in self.take("enable").map_or(Ok(Vec::new()), |it| it.names())? {
            rules = rules.enable(&name).map_err(value_error)?;
        }
        for name in self.take("disable").map_or(Ok(Vec::new()), |it| it.names())? {
            rules = rules.disable(&name).map_err(value_error)?;
        }
        Ok(rules)
    }

    fn take(&mut self, name: &str) -> Option<Keyword<'py>> {
        self.others.extract_if(.., |keyword| &*keyword.name == name).next()
    }

    pub(crate) fn dialect(&self) -> Dialect {
        self.dialect.unwrap_or_default()
    }

    pub(crate) fn options(&self) -> PyResult<Options> {
        self.options_for(self.dialect())
    }

    pub(crate) fn options_for(&self, dialect: Dialect) -> PyResult<Options> {
        self.added_to(Options::new(dialect))
    }

    /// `lint` reads a text as the command does: as an author's file, and by default as GitHub would.
    pub(crate) fn options_to_lint(&self) -> PyResult<Options> {
        let options = Options::new(self.dialect.unwrap_or(Dialect::GitHub));
        self.added_to(options.extension(Extension::FrontMatter).allow_html(true))
    }

    fn added_to(&self, options: Options) -> PyResult<Options> {
        let options = self.extensions.iter().copied().fold(options, Options::extension);
        let options = self.others.iter().try_fold(options, |options, keyword| {
            Ok(match &*keyword.name {
                "units" | "max_expansion" if keyword.value.is_none() => options,
                "allow_html" => options.allow_html(keyword.flag()?),
                "sanitize" => options.sanitize(keyword.flag()?),
                "highlight" => options.highlight(keyword.flag()?),
                "mathml" => options.mathml(keyword.flag()?),
                "heading_ids" => options.heading_ids(keyword.flag()?),
                "id_prefix" => options.id_prefix(&*keyword.text()?),
                "hardbreaks" => options.hardbreaks(keyword.flag()?),
                "sourcepos" => options.sourcepos(keyword.flag()?),
                "units" => options.units(keyword.choice()?),
                "max_size" => options.max_size(keyword.count()?),
                "max_depth" => options.max_depth(keyword.count()?),
                "max_expansion" => options.max_expansion(keyword.count()?),
                name => {
                    let function = self.function;
                    let message =
                        format!("{function}() got an unexpected keyword argument '{name}'");
                    return Err(PyTypeError::new_err(message));
                }
            })
        })?;
        // It comes last, so that a clash with any other syntax is found.
        let mut custom_syntax = self.custom_syntax.iter().cloned();
        custom_syntax.try_fold(options, Options::custom_syntax).map_err(value_error)
    }
}

pub(crate) fn named<T: FromStr<Err = UnknownName>>(name: &str) -> PyResult<T> {
    name.parse().map_err(value_error)
}
