//! Where SWI-Prolog's functions differ from ISO's.

use super::functions::Function::{self, Binary, Constant, Dependent, Selection, Unary};
use super::functions::{
    EvalContext, OVERFLOW, Value, ZERO_DIVISOR, float_power, is_negative, on_floats, power, rounded,
};
use crate::term::Number::{self, Float, Int};
use std::cmp::Ordering;

pub(super) const TABLE: &[(&str, Function)] = &[
    ("round", Unary(|a| rounded(a, f64::round))),
    ("^", Dependent(2, any_power)),
    (
        "**",
        Dependent(2, |context, a, b| match context.evaluator.prefer_integers {
            true => any_power(context, a, b),
            false => float_power(a, b),
        }),
    ),
    ("min", Selection(|a, b| extreme(a, b, Ordering::Less))),
    ("max", Selection(|a, b| extreme(a, b, Ordering::Greater))),
    ("atan", Binary(|a, b| on_floats(&a, &b, f64::atan2))),
    ("atan2", Binary(|a, b| on_floats(&a, &b, f64::atan2))),
];

/// An infinity may be named, negated and chosen, but not computed.
pub(super) fn bounded(function: Function, value: Value) -> Value {
    match (function, &value) {
        (Constant(_) | Unary(_) | Selection(_), _) => value,
        (_, Ok(Float(float))) if float.is_infinite() => Err(OVERFLOW),
        _ => value,
    }
}

/// A float where no integer will do.
fn any_power(context: EvalContext, a: Number, b: Number) -> Value {
    match a {
        Int(0) if is_negative(&b) => Err(ZERO_DIVISOR),
        _ if is_negative(&b) && !matches!(a, Int(1 | -1)) => float_power(a, b),
        _ => power(context, a, b),
    }
}

/// Of an integer and a float that are equal, the float.
fn extreme(a: Number, b: Number, wanted: Ordering) -> Value {
    let order = a.compare(&b);
    Ok(if order == wanted || order.is_eq() && matches!(a, Float(_)) { a } else { b })
}
