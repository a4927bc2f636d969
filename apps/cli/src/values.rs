//! Parsers for the values of options.

use fairline_io::{End, SVector};

pub fn finite(text: &str) -> Result<f64, String> {
    let number = text
        .trim()
        .parse()
        .ok()
        .filter(|value: &f64| value.is_finite());
    number.ok_or_else(|| format!("{text:?} is not a finite number"))
}

/// Exactly `N` numbers with commas between them.
pub fn numbers<const N: usize>(text: &str) -> Result<[f64; N], String> {
    let numbers: Vec<_> = text.split(',').map(finite).collect::<Result<_, _>>()?;
    numbers
        .try_into()
        .map_err(|_| format!("expected {N} numbers with commas between them"))
}

pub fn end(text: &str) -> Result<End, String> {
    Ok(match text.split_once('=').unwrap_or((text, "")) {
        ("not-a-knot", "") => End::NotAKnot,
        ("natural", "") => End::Natural,
        ("quadratic", "") => End::Quadratic,
        ("bessel", "") => End::Bessel,
        ("cubic", "") => End::Cubic,
        ("clamped", derivative) if !derivative.is_empty() => End::Clamped(vector(derivative)?),
        ("second", derivative) if !derivative.is_empty() => End::Second(vector(derivative)?),
        _ => {
            let known =
                "not-a-knot, natural, quadratic, bessel, cubic, clamped=X,Y,Z or second=X,Y,Z";
            return Err(format!("expected {known}"));
        }
    })
}

fn vector(text: &str) -> Result<SVector<f64, 3>, String> {
    match text.split(',').map(finite).collect::<Result<Vec<_>, _>>()?[..] {
        [x, y] => Ok([x, y, 0.0].into()),
        [x, y, z] => Ok([x, y, z].into()),
        _ => Err("expected a vector, X,Y or X,Y,Z".to_owned()),
    }
}
