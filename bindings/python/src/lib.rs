//! `spanmark._native`, which the Python package `spanmark` exports. Its types are declared in
//! `python/spanmark/_native.pyi`.

mod command;
mod document;
mod errors;
mod functions;
mod hooks;
mod kinds;
mod live;
mod node;
mod offsets;
mod parsed;
mod results;
mod settings;
mod text;
mod work;

#[pyo3::pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        command::run_command,
        document::Document,
        functions::{check, escape_html, format, lint, migrate, parse, to_html},
        live::LiveDocument,
        node::Node,
    };

    #[pymodule_init]
    fn add_version(module: &Bound<'_, PyModule>) -> PyResult<()> {
        module.add("__version__", env!("CARGO_PKG_VERSION"))
    }
}
