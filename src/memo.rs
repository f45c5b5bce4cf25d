//! Remembers results, since the students of a class write many of the same lines.
//!
//! Each thread has its own table, so none waits for another. What is remembered must depend on its
//! key alone: then the output is the same whichever thread meets which student.

use std::borrow::Borrow;
use std::cell::RefCell;
use std::hash::Hash;

use rustc_hash::FxHashMap;
use thread_local::ThreadLocal;

/// A table starts afresh when its keys hold this many symbols, which bounds its memory.
const MAX_SYMBOLS: usize = 150_000;

pub struct Memo<K: Send, V: Send>(ThreadLocal<RefCell<Table<K, V>>>);

struct Table<K, V> {
    entries: FxHashMap<K, V>,
    symbols: usize,
}

impl<K: Send, V: Send> Default for Memo<K, V> {
    fn default() -> Self {
        Memo(ThreadLocal::new())
    }
}

impl<K: Hash + Eq + Send, V: Clone + Send> Memo<K, V> {
    pub fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
    {
        self.0.get()?.borrow().entries.get(key).cloned()
    }

    /// `symbols` is about the size of the key.
    pub fn insert(&self, key: K, value: V, symbols: usize) {
        let empty = || Table { entries: FxHashMap::default(), symbols: 0 };
        let mut table = self.0.get_or(|| RefCell::new(empty())).borrow_mut();
        if table.symbols + symbols > MAX_SYMBOLS {
            *table = empty();
        }
        table.symbols += symbols;
        table.entries.insert(key, value);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_full_table_starts_afresh() {
        let memo = Memo::default();
        memo.insert("first", 1, MAX_SYMBOLS - 1);
        memo.insert("second", 2, 1);
        assert_eq!((memo.get("first"), memo.get("second")), (Some(1), Some(2)));

        memo.insert("third", 3, 1);
        assert_eq!((memo.get("first"), memo.get("third")), (None, Some(3)));
    }
}
