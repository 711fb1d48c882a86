//! The commonest functions on machine words, with the bounds that `function` would find more slowly.

use super::Application;
use crate::solver::integers::space::{IntDomains, IntVar, Pruned};
use crate::solver::integers::values::IntOp;

impl Application {
    /// Prunes the bounds of narrow variables. It gives nothing for a case that it does not know.
    #[inline]
    pub(super) fn prune_quickly(&self, domains: &mut IntDomains) -> Option<Pruned> {
        let (is_natural, constant) = (domains.min(self.x) >= 0, domains.fixed(self.y));
        Some(match (self.op, constant) {
            (IntOp::Times, _) if is_natural && domains.min(self.y) >= 0 => self.product(domains),
            (IntOp::Power, Some(2)) if is_natural => self.square(domains),
            (IntOp::Div, Some(divisor @ 1..)) => self.quotient(domains, divisor),
            (IntOp::Quotient, Some(divisor @ 1..)) if is_natural => self.quotient(domains, divisor),
            (IntOp::Mod, Some(divisor @ 1..)) => self.residue(domains, divisor),
            (IntOp::Rem, Some(divisor @ 1..)) if is_natural => self.residue(domains, divisor),
            (IntOp::Min | IntOp::Max, _) => self.extreme(domains),
            _ => return None,
        })
    }

    fn product(&self, domains: &mut IntDomains) -> Pruned {
        let ([a, b], [c, d]) = (ends(domains, self.x), ends(domains, self.y));
        between(domains, self.result, a.saturating_mul(c), b.saturating_mul(d))?;
        let [least, most] = ends(domains, self.result);
        for (var, other) in [(self.x, self.y), (self.y, self.x)] {
            let [low, high] = ends(domains, other);
            let min = if high == 0 { 0 } else { (least + high - 1) / high };
            between(domains, var, min, most.checked_div(low).unwrap_or(i64::MAX))?;
        }
        Ok(())
    }

    fn square(&self, domains: &mut IntDomains) -> Pruned {
        let [a, b] = ends(domains, self.x);
        between(domains, self.result, a.saturating_mul(a), b.saturating_mul(b))?;
        let [least, most] = ends(domains, self.result);
        let min = if least == 0 { 0 } else { (least - 1).isqrt() + 1 };
        between(domains, self.x, min, most.isqrt())
    }

    fn quotient(&self, domains: &mut IntDomains, divisor: i64) -> Pruned {
        let [a, b] = ends(domains, self.x);
        between(domains, self.result, a.div_euclid(divisor), b.div_euclid(divisor))?;
        let [least, most] = ends(domains, self.result);
        between(domains, self.x, least * divisor, most * divisor + divisor - 1)
    }

    fn residue(&self, domains: &mut IntDomains, divisor: i64) -> Pruned {
        let [a, b] = ends(domains, self.x);
        let [first, last] = [a, b].map(|end| end.rem_euclid(divisor));
        match a - first == b - last {
            true => between(domains, self.result, first, last)?,
            false => between(domains, self.result, 0, divisor - 1)?,
        }
        let [least, most] = ends(domains, self.result);
        let min = a - first + least + if first > most { divisor } else { 0 };
        let max = b - last + most - if last < least { divisor } else { 0 };
        between(domains, self.x, min, max)
    }

    fn extreme(&self, domains: &mut IntDomains) -> Pruned {
        let pick = if self.op == IntOp::Min { i64::min } else { i64::max };
        let ([a, b], [c, d]) = (ends(domains, self.x), ends(domains, self.y));
        between(domains, self.result, pick(a, c), pick(b, d))?;
        let [least, most] = ends(domains, self.result);
        for (var, other) in [(self.x, self.y), (self.y, self.x)] {
            let [low, high] = ends(domains, other);
            match self.op {
                _ if low > most || high < least => between(domains, var, least, most)?,
                IntOp::Min => domains.set_min(var, least)?,
                _ => domains.set_max(var, most)?,
            }
        }
        Ok(())
    }
}

#[inline]
fn ends(domains: &IntDomains, var: IntVar) -> [i64; 2] {
    [domains.min(var), domains.max(var)]
}

#[inline]
fn between(domains: &mut IntDomains, var: IntVar, min: i64, max: i64) -> Pruned {
    domains.set_min(var, min)?;
    domains.set_max(var, max)
}
