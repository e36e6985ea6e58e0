//! A value of YAML, TOML or JSON.

use std::sync::Arc;

use serde_json::Value;

/// A value in [front matter](crate::FrontMatter). It is at most 64 levels deep.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Data {
    /// No value, as after `key:` alone.
    #[default]
    Null,
    /// `true` or `false`, and how it was typed.
    Bool(bool, Arc<str>),
    /// A whole number, and how it was typed.
    Integer(i64, Arc<str>),
    /// Any other number, and how it was typed.
    Float(f64, Arc<str>),
    /// A string. A date or a time is one too.
    Text(Arc<str>),
    /// Values in order.
    List(Arc<[Data]>),
    /// Keys and their values, in the order typed. No key is there twice.
    Map(Arc<[(Arc<str>, Data)]>),
}

impl Data {
    /// The value of `key` in a map, and otherwise `Null`, so that calls can be chained.
    pub fn get(&self, key: &str) -> &Self {
        self.entries().iter().find(|(it, _)| **it == *key).map_or(&Self::Null, |(_, value)| value)
    }

    /// A string, or a number or a truth value as it was typed: `title: 1.10` is `"1.10"`.
    pub fn as_text(&self) -> Option<&str> {
        match self {
            Self::Bool(_, text) | Self::Integer(_, text) | Self::Float(_, text) => Some(text),
            Self::Text(text) => Some(text),
            Self::Null | Self::List(_) | Self::Map(_) => None,
        }
    }

    /// As JSON, which has `null` for a number that is not finite.
    pub fn to_json(&self) -> String {
        let listed = |parts: Vec<String>| parts.join(",");
        match self {
            Self::Null => "null".into(),
            Self::Bool(value, _) => value.to_string(),
            Self::Integer(value, _) => value.to_string(),
            Self::Float(value, _) => Value::from(*value).to_string(),
            Self::Text(text) => Value::from(&**text).to_string(),
            Self::List(items) => format!("[{}]", listed(items.iter().map(Self::to_json).collect())),
            Self::Map(entries) => {
                let entry = |(key, value): &(Arc<str>, Self)| {
                    format!("{}:{}", Value::from(&**key), value.to_json())
                };
                format!("{{{}}}", listed(entries.iter().map(entry).collect()))
            }
        }
    }

    pub(crate) fn entries(&self) -> &[(Arc<str>, Self)] {
        if let Self::Map(entries) = self { entries } else { &[] }
    }

    #[cfg(feature = "project")]
    pub(crate) fn has(&self, key: &str) -> bool {
        self.entries().iter().any(|(it, _)| **it == *key)
    }

    #[cfg(feature = "project")]
    pub(crate) fn is_true(&self) -> bool {
        matches!(self, Self::Bool(true, _))
    }

    #[cfg(feature = "project")]
    pub(crate) fn is_false(&self) -> bool {
        matches!(self, Self::Bool(false, _))
    }

    /// One map with the keys of all. The first value of a key counts, but maps are merged in turn.
    #[cfg(feature = "project")]
    pub(crate) fn merged<'d>(maps: impl IntoIterator<Item = &'d Self>) -> Self {
        let mut by_key = std::collections::BTreeMap::<_, Vec<_>>::new();
        for (key, value) in maps.into_iter().flat_map(Self::entries) {
            by_key.entry(key.clone()).or_default().push(value);
        }
        let value = |values: Vec<&Self>| match values[..] {
            [Self::Map(_), _, ..] => Self::merged(values),
            _ => values[0].clone(),
        };
        Self::Map(by_key.into_iter().map(|(key, values)| (key, value(values))).collect())
    }

    /// A list's items. Any other value counts as a list of one, as settings mostly allow.
    pub(crate) fn items(&self) -> &[Self] {
        match self {
            Self::Null => &[],
            Self::List(items) => items,
            _ => std::slice::from_ref(self),
        }
    }
}
