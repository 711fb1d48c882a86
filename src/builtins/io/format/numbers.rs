//! Numbers as the directives of `format/2` write them.

use crate::syntax::format_number;
use crate::term::Number;
use dashu_int::IBig;

/// No float has a digit other than zero beyond this many.
const EXACT_DIGITS: usize = 1100;

/// An integer with its last digits after a point, and those before it in groups of a size.
pub(super) fn decimal(value: &IBig, places: usize, groups: Option<(char, usize)>) -> String {
    let text = value.to_string();
    let (sign, digits) = text.split_at(usize::from(text.starts_with('-')));
    let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + digits;
    let (whole, fraction) = digits.split_at(digits.len() - places);
    let mut text = String::from(sign);
    for (position, digit) in whole.char_indices() {
        let starts_group = |size| position > 0 && (whole.len() - position).is_multiple_of(size);
        text.extend(groups.filter(|&(_, size)| starts_group(size)).map(|(mark, _)| mark));
        text.push(digit);
    }
    if places > 0 { text + "." + fraction } else { text }
}

/// As C's `%f`, but exact for integers.
pub(super) fn fixed(number: &Number, places: usize) -> String {
    match number {
        Number::Float(value) if value.is_finite() => {
            let exact = places.min(EXACT_DIGITS);
            format!("{value:.exact$}") + &"0".repeat(places - exact)
        }
        Number::Int(_) | Number::Big(_) if places > 0 => {
            format_number(number) + "." + &"0".repeat(places)
        }
        _ => format_number(number),
    }
}

/// The digits and the power of ten, unless the value is not finite.
fn scientific(value: f64, places: usize) -> Option<(String, i64)> {
    let exact = places.min(EXACT_DIGITS);
    let text = format!("{value:.exact$e}");
    let (digits, exponent) = text.split_once('e')?;
    Some((digits.to_owned() + &"0".repeat(places - exact), exponent.parse().ok()?))
}

/// As C's `%e`.
pub(super) fn exponential(value: f64, places: usize) -> String {
    match scientific(value, places) {
        Some((digits, exponent)) => format!("{digits}e{exponent:+03}"),
        None => format_number(&Number::Float(value)),
    }
}

/// As C's `%g`.
pub(super) fn general(value: f64, digits: usize) -> String {
    let places = digits.saturating_sub(1);
    let trim = |text: String| match text.contains('.') {
        true => text.trim_end_matches('0').trim_end_matches('.').to_owned(),
        false => text,
    };
    match scientific(value, places) {
        Some((_, exponent)) if (-4..=places as i64).contains(&exponent) => {
            trim(fixed(&Number::Float(value), (places as i64 - exponent) as usize))
        }
        Some((digits, exponent)) => format!("{}e{exponent:+03}", trim(digits)),
        None => format_number(&Number::Float(value)),
    }
}
