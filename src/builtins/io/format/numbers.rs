//! Numbers as the directives of `format/2` write them.

use crate::syntax::format_number;
use crate::term::Number;
use dashu_int::ops::{BitTest, DivRem, UnsignedAbs};
use dashu_int::{IBig, UBig};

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

/// The digits, without a point or zeros at their end, and the power of ten of the first. Gives nothing
/// if the number is not finite.
fn significant(number: &Number, places: usize) -> Option<(String, i64)> {
    let (mut digits, exponent) = match number {
        Number::Float(value) => {
            let text = format!("{:.*e}", places.min(EXACT_DIGITS), value.abs());
            let (digits, exponent) = text.split_once('e')?;
            (digits.replace('.', ""), exponent.parse().ok()?)
        }
        Number::Int(value) => rounded(IBig::from(*value).unsigned_abs(), places),
        Number::Big(value) => rounded(value.unsigned_abs(), places),
    };
    digits.truncate(digits.trim_end_matches('0').len().max(1));
    Some((digits, exponent))
}

/// An integer's first digit and this many more, with a half going to the even one as for floats.
fn rounded(value: UBig, places: usize) -> (String, i64) {
    let dropped = (value.to_string().len() - 1).saturating_sub(places);
    let unit = UBig::from(10u8).pow(dropped);
    let (kept, rest) = value.div_rem(&unit);
    let is_up = (rest << 1) + u8::from(kept.bit(0)) > unit;
    let digits = (kept + u8::from(is_up)).to_string();
    let exponent = digits.len() - 1 + dropped;
    (digits, exponent as i64)
}

fn with_exponent(number: &Number, digits: &str, exponent: i64) -> String {
    let is_negative = match number {
        Number::Int(value) => *value < 0,
        Number::Big(value) => *value < IBig::ZERO,
        Number::Float(value) => value.is_sign_negative(),
    };
    let (sign, (first, rest)) = (if is_negative { "-" } else { "" }, digits.split_at(1));
    let point = if rest.is_empty() { "" } else { "." };
    format!("{sign}{first}{point}{rest}e{exponent:+03}")
}

/// As C's `%e`, but exact for integers.
pub(super) fn exponential(number: &Number, places: usize) -> String {
    let Some((digits, exponent)) = significant(number, places) else {
        return format_number(number);
    };
    let zeros = "0".repeat(places + 1 - digits.len());
    with_exponent(number, &(digits + &zeros), exponent)
}

/// As C's `%g`, but exact for integers.
pub(super) fn general(number: &Number, digits: usize) -> String {
    let places = digits.saturating_sub(1);
    match significant(number, places) {
        Some((_, exponent)) if (-4..=places as i64).contains(&exponent) => {
            let text = fixed(number, (places as i64 - exponent) as usize);
            match text.contains('.') {
                true => text.trim_end_matches('0').trim_end_matches('.').to_owned(),
                false => text,
            }
        }
        Some((digits, exponent)) => with_exponent(number, &digits, exponent),
        None => format_number(number),
    }
}
