//! Projects and findings.
