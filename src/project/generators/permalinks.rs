//! Fills in the patterns for addresses that Hugo and Jekyll take, such as `/:year/:title/`.

use super::addresses::joined;

/// `None` if `value` does not know one of the pattern's names.
pub(super) fn filled(pattern: &str, value: impl Fn(&str) -> Option<String>) -> Option<String> {
    let mut parts = pattern.split(':');
    let mut address = format!("/{}", parts.next()?);
    for part in parts {
        let end = part.find(|c: char| !c.is_ascii_lowercase() && c != '_').unwrap_or(part.len());
        address.extend([&*value(&part[..end])?, &part[end..]]);
    }
    joined("", &address).filter(|_| !pattern.contains('['))
}

/// The year, the month and the day that `text` starts with, and the rest.
pub(super) fn date(text: &str) -> Option<([u32; 3], &str)> {
    let mut parts = text.splitn(3, ['-', '/']);
    let (year, month, rest) =
        (parts.next().filter(|it| it.len() == 4)?, parts.next()?, parts.next()?);
    let (day, rest) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len()));
    Some(([year.parse().ok()?, month.parse().ok()?, day.parse().ok()?], rest))
}

/// The value of `:year`, `:month` or `:day`.
pub(super) fn of_date(name: &str, date: Option<[u32; 3]>) -> Option<String> {
    let index = ["year", "month", "day"].iter().position(|it| *it == name)?;
    Some(format!("{:02}", date?[index]))
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;

    #[rstest]
    #[case("/:year/:month/:day.html", Some("2024/03/05.html"))]
    #[case("a//:day-b/", Some("a/05-b/"))]
    #[case("/:week/", None)]
    fn a_pattern_is_filled(#[case] pattern: &str, #[case] expected: Option<&str>) {
        let day = date("2024-3-05T10:00").map(|(day, _)| day);
        assert_eq!(filled(pattern, |name| of_date(name, day)).as_deref(), expected);
    }
}
