//! Works on several threads, and delivers in order.

use std::sync::Mutex;
use std::sync::mpsc::sync_channel;

/// Results that may wait for an earlier one, for each thread.
const WINDOW: usize = 64;
/// The stack of a thread. It is no smaller than that of a main thread, and only what is used takes memory.
const STACK: usize = 64 << 20;
const THREADS: usize = 1024;

/// Calls `deliver` on the `work` of each item, in the order of the items. One job needs no thread.
pub fn in_order<Item, Done: Send>(
    items: impl Iterator<Item = Item> + Send,
    jobs: usize,
    work: impl Fn(Item) -> Done + Sync,
    mut deliver: impl FnMut(Done),
) {
    let (items, threads) = (Mutex::new(items.fuse()), if jobs > 1 { jobs.min(THREADS) } else { 0 });
    let lock = || items.lock().expect("no holder of the lock panics");
    std::thread::scope(|scope| {
        // Whoever takes an item queues a place for its result, under the same lock. A full queue makes all wait.
        let (queue, places) = sync_channel(WINDOW * threads);
        for queue in vec![queue; threads] {
            let take = move || {
                let (mut items, (result, place)) = (lock(), sync_channel(1));
                items.next().filter(|_| queue.send(place).is_ok()).map(|item| (item, result))
            };
            let run = || std::iter::from_fn(take).all(|(item, result)| result.send(work(item)).is_ok());
            // If the system has no more threads, fewer will do.
            let _ = std::thread::Builder::new().stack_size(STACK).spawn_scoped(scope, run);
        }
        places.into_iter().for_each(|place| deliver(place.recv().expect("no check panics")));
    });
    // Items are left only if there was no thread.
    lock().by_ref().map(work).for_each(deliver);
}
