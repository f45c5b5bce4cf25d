//! Remembers results, since the students of a class write many of the same lines.
//!
//! Each thread has its own table, so none waits for another. What is remembered must depend on its
//! key alone: then the output is the same whichever thread meets which student.

use std::cell::RefCell;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use thread_local::ThreadLocal;

/// A table starts afresh when its keys hold this many words, which bounds its memory.
const MAX_WORDS: usize = 200_000;
/// What an entry costs beside its key.
const OVERHEAD: usize = 16;

pub struct Memo<V: Send>(ThreadLocal<RefCell<Table<V>>>);

struct Table<V> {
    /// A short key lies beside its value, so that one fetch from memory brings both.
    entries: FxHashMap<SmallVec<[u16; 28]>, V>,
    words: usize,
}

impl<V: Send> Default for Memo<V> {
    fn default() -> Self {
        Memo(ThreadLocal::new())
    }
}

impl<V: Clone + Send> Memo<V> {
    pub fn get(&self, key: &[u16]) -> Option<V> {
        self.update(key, |value| value.clone())
    }

    pub fn update<T>(&self, key: &[u16], change: impl FnOnce(&mut V) -> T) -> Option<T> {
        self.0.get()?.borrow_mut().entries.get_mut(key).map(change)
    }

    /// `value` must not be far larger than its key.
    pub fn insert(&self, key: &[u16], value: V) {
        let empty = || Table { entries: FxHashMap::default(), words: 0 };
        let mut table = self.0.get_or(|| RefCell::new(empty())).borrow_mut();
        if table.words + key.len() + OVERHEAD > MAX_WORDS {
            *table = empty();
        }
        table.words += key.len() + OVERHEAD;
        table.entries.insert(key.into(), value);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_full_table_starts_afresh() {
        let (memo, first) = (Memo::default(), vec![1; MAX_WORDS - 2 * OVERHEAD - 1]);
        memo.insert(&first, 1);
        memo.insert(&[2], 2);
        assert_eq!((memo.get(&first), memo.get(&[2])), (Some(1), Some(2)));

        memo.insert(&[3], 3);
        assert_eq!((memo.get(&first), memo.get(&[3])), (None, Some(3)));
    }
}
