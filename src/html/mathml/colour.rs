//! The ways in which TeX names a colour.

/// A colour as pulldown-latex reads it: a name, or `#RRGGBB`. `model` is the optional argument, as in
/// `\color[rgb]{1,0,0}`. `None` if `colour` does not fit the model.
pub(super) fn name_or_hex(model: Option<&str>, colour: &str) -> Option<String> {
    let channels = |count: usize, full: f32| {
        let channel = |typed: &str| {
            let value = typed.parse::<f32>().ok().filter(|value| (0.0..=full).contains(value))?;
            Some(format!("{:02x}", (value / full * 255.0).round() as u8))
        };
        let channels: Vec<_> = colour.split(',').map(channel).collect::<Option<_>>()?;
        (channels.len() == count).then(|| format!("#{}", channels.concat().repeat(3 / count)))
    };
    match (model, colour.strip_prefix('#')) {
        (None, Some(digits)) if digits.len() == 3 => {
            Some(['#'].into_iter().chain(digits.chars().flat_map(|digit| [digit; 2])).collect())
        }
        (None | Some("named"), _) => Some(colour.into()),
        (Some("HTML"), _) => Some(format!("#{colour}")),
        (Some("RGB"), _) => channels(3, 255.0),
        (Some("rgb"), _) => channels(3, 1.0),
        (Some("gray"), _) => channels(1, 1.0),
        _ => None,
    }
}
