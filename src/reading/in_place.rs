//! Adds to the reader's long lists without a copy.

/// `Vec::push` builds a value that needs dropping on the stack, in case growing fails, and the
/// processor stalls on copying what it has just written. This makes room first.
#[inline(always)]
pub fn push<T>(list: &mut Vec<T>, make: impl FnOnce() -> T) {
    list.extend(std::iter::once_with(make));
}
