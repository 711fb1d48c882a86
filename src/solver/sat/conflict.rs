//! Making a conflict small, so that the clause which rules it out rules out much.

/// Of facts that fail together, some that still do, in their order.
///
/// Each round finds by bisection the shortest prefix that fails with the facts found so far, whose
/// last fact is therefore needed. After `most` rounds, the facts not yet cleared are all kept.
pub(crate) fn minimise<T: Copy, E>(
    mut suspects: &[T],
    most: usize,
    mut fail: impl FnMut(&[T]) -> Result<bool, E>,
) -> Result<Vec<T>, E> {
    let mut needed = Vec::new();
    while !suspects.is_empty() && needed.len() < most {
        if fail(&needed)? {
            return Ok(needed);
        }
        let (mut passes, mut fails) = (0, suspects.len());
        while passes + 1 < fails {
            let middle = passes.midpoint(fails);
            match fail(&[&suspects[..middle], &needed].concat())? {
                true => fails = middle,
                false => passes = middle,
            }
        }
        needed.insert(0, suspects[fails - 1]);
        suspects = &suspects[..fails - 1];
    }
    Ok([suspects, &needed].concat())
}
