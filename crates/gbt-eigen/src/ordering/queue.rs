//! A priority queue whose scores change often and need only be compared roughly.

const NONE: u32 = u32::MAX;
/// The bits of an `f32` that are dropped to make a bucket. That leaves 16 buckets in each doubling.
const DROPPED_BITS: u32 = 19;
/// Scores from 2^48 up share the last bucket.
const BUCKETS: usize = 48 * 16;

/// Items in buckets of nearly equal score. Each bucket is a ring, through a head that follows the items.
pub(super) struct Queue {
    /// The one before and the one after each item and each head.
    links: Vec<[u32; 2]>,
    items: usize,
    /// No bucket below this one holds an item.
    lowest: usize,
}

impl Queue {
    pub fn new(items: usize) -> Self {
        let heads = (items as u32..).take(BUCKETS).map(|head| [head; 2]);
        Self { links: std::iter::repeat_n([NONE; 2], items).chain(heads).collect(), items, lowest: BUCKETS }
    }

    /// Adds an item that is not in the queue, with a score that is not negative.
    pub fn insert(&mut self, item: u32, score: f32) {
        let bucket = (((1.0 + score).to_bits() - 1_f32.to_bits()) >> DROPPED_BITS) as usize;
        self.lowest = self.lowest.min(bucket).min(BUCKETS - 1);
        let head = self.items + bucket.min(BUCKETS - 1);
        let first = std::mem::replace(&mut self.links[head][1], item);
        self.links[first as usize][0] = item;
        self.links[item as usize] = [head as u32, first];
    }

    /// Takes out an item that is in the queue.
    pub fn remove(&mut self, item: u32) {
        let [before, after] = self.links[item as usize];
        self.links[before as usize][1] = after;
        self.links[after as usize][0] = before;
    }

    /// Takes out the newest item of the lowest bucket.
    pub fn pop(&mut self) -> Option<u32> {
        loop {
            let first = self.links.get(self.items + self.lowest)?[1];
            if (first as usize) < self.items {
                self.remove(first);
                return Some(first);
            }
            self.lowest += 1;
        }
    }
}
