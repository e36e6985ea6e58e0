//! Enums whose variants users choose by name.

use std::fmt;

/// Defines an enum with the names that the command line and `FromStr` know it by.
macro_rules! named_choices {
    ($(#[$doc:meta])* $type:ident, $noun:literal,
     { $($(#[$variant_doc:meta])* $variant:ident = $name:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $type {
            $($(#[$variant_doc])* $variant,)*
        }

        impl $type {
            #[doc = concat!("Every ", $noun, ".")]
            pub const ALL: &'static [Self] = &[$(Self::$variant),*];

            /// The name that the command line and [`FromStr`](std::str::FromStr) take.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }

        impl std::str::FromStr for $type {
            type Err = $crate::UnknownName;

            fn from_str(name: &str) -> Result<Self, Self::Err> {
                match name {
                    $($name => Ok(Self::$variant),)*
                    _ => Err($crate::UnknownName::new($noun, name, &[$($name),*])),
                }
            }
        }
    };
}

pub(crate) use named_choices;

/// A string that names no [`Dialect`](crate::Dialect), [`Extension`](crate::Extension) or other
/// choice. Its message lists those that do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownName {
    noun: &'static str,
    given: String,
    valid: &'static [&'static str],
}

impl UnknownName {
    pub(crate) fn new(noun: &'static str, given: &str, valid: &'static [&'static str]) -> Self {
        Self { noun, given: given.into(), valid }
    }
}

impl fmt::Display for UnknownName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { noun, given, valid } = self;
        write!(f, "unknown {noun} {given:?}; choose from {}", valid.join(", "))
    }
}

impl std::error::Error for UnknownName {}
