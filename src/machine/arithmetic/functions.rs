//! The evaluable functions.

use super::Evaluator;
use crate::term::Number::{self, Big, Float, Int};
use dashu_int::ops::{Abs, BitTest, DivRem, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use std::f64::consts;

pub(super) enum Failure {
    Type(&'static str, Number),
    Negative(Number),
    Evaluation(&'static str),
    TooLarge,
}

const UNDEFINED: Failure = Failure::Evaluation("undefined");
pub(super) const ZERO_DIVISOR: Failure = Failure::Evaluation("zero_divisor");
pub(super) const OVERFLOW: Failure = Failure::Evaluation("float_overflow");

pub(super) type Value = Result<Number, Failure>;

pub(super) struct EvalContext<'e> {
    pub evaluator: &'e mut Evaluator,
    pub max_bytes: usize,
}

#[derive(Clone, Copy)]
pub(super) enum Function {
    Constant(fn(&mut Evaluator) -> Number),
    Unary(fn(Number) -> Value),
    /// From floats to floats.
    Real(fn(f64) -> f64),
    Binary(fn(Number, Number) -> Value),
    /// It gives one of its two operands, but for the sign.
    Selection(fn(Number, Number) -> Value),
    /// One of this arity that depends on a flag, the memory limit or the random generator.
    Dependent(usize, fn(EvalContext, Number, Number) -> Value),
}

impl Function {
    pub fn arity(self) -> usize {
        match self {
            Constant(_) => 0,
            Unary(_) | Real(_) => 1,
            Binary(_) | Selection(_) => 2,
            Dependent(arity, _) => arity,
        }
    }
}

use Function::{Binary, Constant, Dependent, Real, Selection, Unary};

pub(super) const TABLE: &[(&str, Function)] = &[
    ("+", Binary(|a, b| mixed(a, b, i64::checked_add, |a, b| a + b, |a, b| a + b))),
    ("-", Binary(|a, b| mixed(a, b, i64::checked_sub, |a, b| a - b, |a, b| a - b))),
    ("*", Dependent(2, multiply)),
    ("/", Dependent(2, divide)),
    ("//", Binary(|a, b| division(a, b, i64::checked_div, |a, b| a / b))),
    ("rem", Binary(|a, b| division(a, b, i64::checked_rem, |a, b| a % b))),
    (
        "div",
        Binary(|a, b| {
            division(a, b, |a, b| (b > 0).then(|| a.div_euclid(b)), |a, b| floor_div_mod(a, b).0)
        }),
    ),
    (
        "mod",
        Binary(|a, b| {
            division(a, b, |a, b| (b > 0).then(|| a.rem_euclid(b)), |a, b| floor_div_mod(a, b).1)
        }),
    ),
    ("gcd", Binary(|a, b| integral(a, b, small_gcd, big_gcd))),
    ("lcm", Dependent(2, lcm)),
    ("min", Selection(|a, b| Ok(if a.compare(&b).is_le() { a } else { b }))),
    ("max", Selection(|a, b| Ok(if a.compare(&b).is_ge() { a } else { b }))),
    (
        "**",
        Dependent(2, |context, a, b| match !context.evaluator.prefer_integers || is_negative(&b) {
            true => float_power(a, b),
            false => power(context, a, b),
        }),
    ),
    ("^", Dependent(2, power)),
    ("<<", Dependent(2, |context, a, b| shift_left(context, to_big(a)?, to_big(b)?))),
    (">>", Dependent(2, |context, a, b| shift_left(context, to_big(a)?, -to_big(b)?))),
    ("/\\", Binary(|a, b| integral(a, b, |a, b| Some(a & b), |a, b| a & b))),
    ("\\/", Binary(|a, b| integral(a, b, |a, b| Some(a | b), |a, b| a | b))),
    ("xor", Binary(|a, b| integral(a, b, |a, b| Some(a ^ b), |a, b| a ^ b))),
    ("\\", Unary(|a| Ok((!to_big(a)?).into()))),
    ("msb", Unary(|a| Ok(Int(positive(a)?.bit_len() as i64 - 1)))),
    ("lsb", Unary(|a| Ok(Int(positive(a)?.trailing_zeros().unwrap_or(0) as i64)))),
    ("popcount", Unary(popcount)),
    ("getbit", Binary(getbit)),
    ("succ", Unary(|a| Ok((to_big(a)? + IBig::ONE).into()))),
    ("+", Unary(Ok)),
    ("-", Unary(|a| signed(a, i64::checked_neg, |a| -a, |a| -a))),
    ("abs", Unary(|a| signed(a, i64::checked_abs, Abs::abs, f64::abs))),
    (
        "sign",
        Unary(|a| {
            signed(
                a,
                |a| Some(a.signum()),
                |a| a.signum(),
                |a| if a == 0.0 { a } else { a.signum() },
            )
        }),
    ),
    ("float", Real(|a| a)),
    ("integer", Unary(|a| rounded(a, f64::round))),
    ("round", Unary(|a| rounded(a, round_half_up))),
    ("truncate", Unary(|a| rounded(a, f64::trunc))),
    ("trunc", Unary(|a| rounded(a, f64::trunc))),
    ("floor", Unary(|a| rounded(a, f64::floor))),
    ("ceiling", Unary(|a| rounded(a, f64::ceil))),
    ("ceil", Unary(|a| rounded(a, f64::ceil))),
    ("eval", Unary(Ok)),
    ("float_integer_part", Real(f64::trunc)),
    ("float_fractional_part", Real(|a| if a.is_infinite() { 0.0 } else { a.fract() })),
    ("sqrt", Real(f64::sqrt)),
    ("exp", Real(f64::exp)),
    ("log", Real(log)),
    ("log2", Real(|a| if a == 0.0 { f64::NAN } else { a.log2() })),
    ("log10", Real(|a| if a == 0.0 { f64::NAN } else { a.log10() })),
    ("log", Binary(|base, a| on_floats(&base, &a, |base, a| log(a) / log(base)))),
    ("sin", Real(f64::sin)),
    ("cos", Real(f64::cos)),
    ("tan", Real(f64::tan)),
    ("cot", Real(|a| if a == 0.0 { f64::NAN } else { a.tan().recip() })),
    ("asin", Real(f64::asin)),
    ("acos", Real(f64::acos)),
    ("atan", Real(f64::atan)),
    ("sinh", Real(f64::sinh)),
    ("cosh", Real(f64::cosh)),
    ("tanh", Real(f64::tanh)),
    ("asinh", Real(f64::asinh)),
    ("acosh", Real(f64::acosh)),
    ("atanh", Real(f64::atanh)),
    ("atan", Binary(atan2)),
    ("atan2", Binary(atan2)),
    ("copysign", Selection(|a, b| on_floats(&a, &b, f64::copysign))),
    ("pi", Constant(|_| Float(consts::PI))),
    ("e", Constant(|_| Float(consts::E))),
    ("inf", Constant(|_| Float(f64::INFINITY))),
    ("epsilon", Constant(|_| Float(f64::EPSILON))),
    ("max_integer", Constant(|_| Int(i64::MAX))),
    ("min_integer", Constant(|_| Int(i64::MIN))),
    ("max_tagged_integer", Constant(|_| Int((1 << 59) - 1))),
    ("min_tagged_integer", Constant(|_| Int(-(1 << 59)))),
    ("realtime", Constant(|evaluator| Int(evaluator.host.unix_time().as_secs() as i64))),
    ("cputime", Constant(|evaluator| Float(evaluator.host.cpu_time().as_secs_f64()))),
    (
        "random_float",
        Constant(|evaluator| {
            Float((next_random(evaluator) >> 11 | 1) as f64 / (1u64 << 53) as f64)
        }),
    ),
    ("random", Dependent(1, random)),
];

pub(super) fn to_big(number: Number) -> Result<IBig, Failure> {
    match number {
        Int(value) => Ok(value.into()),
        Big(value) => Ok(value),
        Float(_) => Err(Failure::Type("integer", number)),
    }
}

#[inline]
pub(super) fn to_float(number: &Number) -> Result<f64, Failure> {
    match number {
        Int(value) => Ok(*value as f64),
        Float(value) => Ok(*value),
        Big(value) => finite(value.to_f64().value()),
    }
}

#[inline]
fn finite(value: f64) -> Result<f64, Failure> {
    match value {
        _ if value.is_finite() => Ok(value),
        _ if value.is_nan() => Err(UNDEFINED),
        _ => Err(OVERFLOW),
    }
}

#[inline]
fn float(value: f64) -> Value {
    finite(value).map(Float)
}

/// `inf` is only ever written on purpose, as a bound, so what is computed from it may be one too.
#[inline]
pub(super) fn float_from(operands: &[f64], value: f64) -> Value {
    match value.is_infinite() && operands.iter().any(|it| it.is_infinite()) {
        true => Ok(Float(value)),
        false => float(value),
    }
}

#[inline]
pub(super) fn on_floats(a: &Number, b: &Number, real: fn(f64, f64) -> f64) -> Value {
    let (a, b) = (to_float(a)?, to_float(b)?);
    float_from(&[a, b], real(a, b))
}

pub(super) fn is_negative(number: &Number) -> bool {
    number.compare(&Int(0)).is_lt()
}

fn positive(number: Number) -> Result<IBig, Failure> {
    Some(to_big(number)?).filter(|value| *value > IBig::ZERO).ok_or(UNDEFINED)
}

fn bits(number: &Number) -> usize {
    if let Big(value) = number { value.bit_len() } else { 64 }
}

/// `small` may give up, for `big` to do the work.
#[inline]
fn integral(
    a: Number,
    b: Number,
    small: fn(i64, i64) -> Option<i64>,
    big: fn(IBig, IBig) -> IBig,
) -> Value {
    if let (Int(a), Int(b)) = (&a, &b)
        && let Some(value) = small(*a, *b)
    {
        return Ok(Int(value));
    }
    Ok(big(to_big(a)?, to_big(b)?).into())
}

#[inline]
fn mixed(
    a: Number,
    b: Number,
    small: fn(i64, i64) -> Option<i64>,
    big: fn(IBig, IBig) -> IBig,
    real: fn(f64, f64) -> f64,
) -> Value {
    if !matches!((&a, &b), (Float(_), _) | (_, Float(_))) {
        return integral(a, b, small, big);
    }
    on_floats(&a, &b, real)
}

fn signed(
    a: Number,
    small: fn(i64) -> Option<i64>,
    big: fn(IBig) -> IBig,
    real: fn(f64) -> f64,
) -> Value {
    Ok(match a {
        Int(value) => small(value).map_or_else(|| big(value.into()).into(), Int),
        Big(value) => big(value).into(),
        Float(value) => Float(real(value)),
    })
}

fn multiply(context: EvalContext, a: Number, b: Number) -> Value {
    if (bits(&a) + bits(&b)) / 8 > context.max_bytes {
        return Err(Failure::TooLarge);
    }
    mixed(a, b, i64::checked_mul, |a, b| a * b, |a, b| a * b)
}

fn divide(context: EvalContext, a: Number, b: Number) -> Value {
    if b.compare(&Int(0)).is_eq() {
        return Err(ZERO_DIVISOR);
    }
    if context.evaluator.prefer_integers
        && let (Ok(a), Ok(b)) = (to_big(a.clone()), to_big(b.clone()))
        && let (quotient, rest) = a.div_rem(b)
        && rest.is_zero()
    {
        return Ok(quotient.into());
    }
    // Integers too large for floats can still have a quotient that is not.
    let excess = bits(&a).max(bits(&b)).saturating_sub(1000);
    if let (1.., Ok(a), Ok(b)) = (excess, to_big(a.clone()), to_big(b.clone())) {
        let scale = b.bit_len() as i64 - a.bit_len() as i64 + 64;
        let quotient =
            if scale >= 0 { (a << scale as usize) / b } else { a / (b << -scale as usize) };
        let half = -scale as f64 / 2.0;
        return float(quotient.to_f64().value() * half.floor().exp2() * half.ceil().exp2());
    }
    on_floats(&a, &b, |a, b| a / b)
}

#[inline]
fn division(
    a: Number,
    b: Number,
    small: fn(i64, i64) -> Option<i64>,
    big: fn(IBig, IBig) -> IBig,
) -> Value {
    if b == Int(0) && !matches!(a, Float(_)) {
        Err(ZERO_DIVISOR)
    } else {
        integral(a, b, small, big)
    }
}

fn floor_div_mod(a: IBig, b: IBig) -> (IBig, IBig) {
    match a.div_rem(&b) {
        (quotient, rest) if !rest.is_zero() && rest.sign() != b.sign() => {
            (quotient - IBig::ONE, rest + b)
        }
        exact => exact,
    }
}

fn small_gcd(mut a: i64, mut b: i64) -> Option<i64> {
    while b != 0 {
        (a, b) = (b, a.checked_rem(b)?);
    }
    a.checked_abs()
}

fn big_gcd(a: IBig, b: IBig) -> IBig {
    if a.is_zero() { b.abs() } else { a.gcd(b).into() }
}

fn lcm(context: EvalContext, a: Number, b: Number) -> Value {
    let (a, b) = (to_big(a)?.abs(), to_big(b)?.abs());
    if a.is_zero() {
        return Ok(Int(0));
    }
    multiply(context, (&a / big_gcd(a.clone(), b.clone())).into(), b.into())
}

fn popcount(a: Number) -> Value {
    let a = UBig::try_from(to_big(a)?).map_err(|_| UNDEFINED)?;
    Ok(Int(a.count_ones() as i64))
}

fn getbit(a: Number, position: Number) -> Value {
    let natural =
        |it: Number| UBig::try_from(to_big(it.clone())?).map_err(|_| Failure::Negative(it));
    let (a, position) = (natural(a)?, natural(position)?);
    Ok(Int(usize::try_from(position).is_ok_and(|position| a.bit(position)).into()))
}

pub(super) fn float_power(a: Number, b: Number) -> Value {
    let (a, b) = (to_float(&a)?, to_float(&b)?);
    if a == 0.0 && b < 0.0 { Err(UNDEFINED) } else { float_from(&[a, b], a.powf(b)) }
}

pub(super) fn power(context: EvalContext, a: Number, b: Number) -> Value {
    let (Ok(base), Ok(exponent)) = (to_big(a.clone()), to_big(b.clone())) else {
        return float_power(a, b);
    };
    match a {
        Int(1) => Ok(a),
        Int(-1) => Ok(Int(if exponent.bit(0) { -1 } else { 1 })),
        Int(0) if is_negative(&b) => Err(UNDEFINED),
        Int(0) => Ok(Int(exponent.is_zero().into())),
        _ if is_negative(&b) => Err(Failure::Type("float", a)),
        _ => {
            let exponent = usize::try_from(exponent).map_err(|_| Failure::TooLarge)?;
            if (&base).unsigned_abs().bit_len().saturating_mul(exponent) / 8 > context.max_bytes {
                return Err(Failure::TooLarge);
            }
            Ok(base.pow(exponent).into())
        }
    }
}

fn shift_left(context: EvalContext, a: IBig, by: IBig) -> Value {
    let distance = usize::try_from((&by).unsigned_abs()).unwrap_or(usize::MAX);
    if by < IBig::ZERO || a.is_zero() {
        let distance = distance.min(a.bit_len() + 1);
        Ok((a >> distance).into())
    } else if distance.saturating_add(a.bit_len()) / 8 > context.max_bytes {
        Err(Failure::TooLarge)
    } else {
        Ok((a << distance).into())
    }
}

pub(super) fn rounded(a: Number, round: fn(f64) -> f64) -> Value {
    match a {
        Float(value) if value.abs() < 1e18 => Ok(Int(round(value) as i64)),
        Float(value) => IBig::try_from(value).map(Number::from).map_err(|_| UNDEFINED),
        _ => Ok(a),
    }
}

/// ISO's `floor(x + 1/2)`, without the rounding error of that sum.
fn round_half_up(a: f64) -> f64 {
    if a.fract() == -0.5 { a.ceil() } else { a.round() }
}

fn log(a: f64) -> f64 {
    if a == 0.0 { f64::NAN } else { a.ln() }
}

fn atan2(a: Number, b: Number) -> Value {
    let (a, b) = (to_float(&a)?, to_float(&b)?);
    if a == 0.0 && b == 0.0 { Err(UNDEFINED) } else { float(a.atan2(b)) }
}

/// The SplitMix64 generator.
fn next_random(evaluator: &mut Evaluator) -> u64 {
    evaluator.random = evaluator.random.wrapping_add(0x9E37_79B9_7F4A_7C15);
    let mix = |z: u64, shift: u32, factor: u64| (z ^ z >> shift).wrapping_mul(factor);
    let z = mix(mix(evaluator.random, 30, 0xBF58_476D_1CE4_E5B9), 27, 0x94D0_49BB_1331_11EB);
    z ^ z >> 31
}

fn random(context: EvalContext, bound: Number, _: Number) -> Value {
    let bound = positive(bound)?;
    // A spare word makes the bias of the remainder negligible.
    let words = (0..bound.bit_len() / 64 + 2).map(|_| next_random(context.evaluator));
    Ok((words.fold(IBig::ZERO, |all, word| (all << 64) + IBig::from(word)) % bound).into())
}
