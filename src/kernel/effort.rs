//! One budget for all the work on an answer, since many claims can each stay within their own.
//!
//! An answer is checked on one thread from start to end, so the count is kept there.

use std::cell::Cell;

use super::Limit;

/// Steps for one answer. A step is about the work of visiting one subterm.
pub const MAX_ANSWER_STEPS: i64 = 20_000_000;

thread_local! {
    static LEFT: Cell<i64> = const { Cell::new(i64::MAX) };
}

/// Puts the budget around this one back, also after a panic.
struct Outer(i64);

impl Drop for Outer {
    fn drop(&mut self) {
        LEFT.set(self.0);
    }
}

/// The result of `work`, unless the kernel needed more than `steps` for it.
pub fn within<T>(steps: i64, work: impl FnOnce() -> T) -> Result<T, Limit> {
    let _outer = Outer(LEFT.replace(steps));
    let result = work();
    spend(0).map(|()| result)
}

pub(super) fn spend(steps: usize) -> Result<(), Limit> {
    let left = LEFT.get().saturating_sub_unsigned(steps as u64);
    LEFT.set(left);
    if left < 0 { Err(Limit::AnswerSteps) } else { Ok(()) }
}

/// The result of `work`, and its steps unless the budget cut it short.
pub(super) fn measured<T>(work: impl FnOnce() -> T) -> (T, Option<usize>) {
    let before = LEFT.get();
    let result = work();
    let after = LEFT.get();
    (result, (after >= 0).then(|| before.abs_diff(after) as usize))
}
