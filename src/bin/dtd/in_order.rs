//! Doing work on several threads, and taking its results in the order in which it was given.

use std::collections::VecDeque;
use std::io;
use std::sync::mpsc::{Receiver, sync_channel};

/// How many pieces of work may be started, for each thread, beyond the one whose results are being
/// taken. That keeps the threads busy behind a slow one, and bounds what waits.
const AHEAD: usize = 32;
/// How many results of one piece may wait. Its thread then waits too.
const MOST_WAITING: usize = 128;

/// Calls `work` for each of the `inputs` on `jobs` threads, and `take` on this one with each result
/// that it gives out. The calls of `take` are the same for any number of threads.
pub(crate) fn in_order<I: Send, T: Send>(
    jobs: usize,
    inputs: impl Iterator<Item = I>,
    work: impl Fn(I, &mut dyn FnMut(T)) + Sync,
    mut take: impl FnMut(T),
) -> io::Result<()> {
    if jobs == 1 {
        inputs.for_each(|input| work(input, &mut take));
        return Ok(());
    }
    let pool =
        rayon::ThreadPoolBuilder::new().num_threads(jobs).build().map_err(io::Error::other)?;
    // Work starts in the order given, so the first piece that is waited for always has a thread.
    pool.in_place_scope_fifo(|scope| {
        let mut started: VecDeque<Receiver<T>> = VecDeque::new();
        for input in inputs {
            let ((sender, receiver), work) = (sync_channel(MOST_WAITING), &work);
            // Sending fails only if this thread has panicked.
            scope.spawn_fifo(move |_| work(input, &mut |result| _ = sender.send(result)));
            started.push_back(receiver);
            if started.len() > AHEAD * jobs {
                started.pop_front().into_iter().flatten().for_each(&mut take);
            }
        }
        started.into_iter().flatten().for_each(take);
    });
    Ok(())
}
