//! Runs tasks on several threads, each task after those that it needs.

use std::num::NonZeroUsize;
use std::sync::{Condvar, Mutex};

use super::process::locked;

#[derive(Clone, Copy, PartialEq)]
enum State {
    Waiting,
    Running,
    Succeeded,
    Failed,
}

/// A task needs only tasks before it in the list.
pub(super) struct Task<'a> {
    pub(super) needs: &'a [usize],
    pub(super) cost: usize,
}

/// Calls `run` on each task whose needs have all succeeded, which `run` tells by returning `true`.
/// Of the tasks that are ready, the one with the costliest chain of work behind it goes first.
pub(super) fn run_all(tasks: &[Task], threads: NonZeroUsize, run: impl Fn(usize) -> bool + Sync) {
    let mut urgency: Vec<_> = tasks.iter().map(|task| task.cost).collect();
    for (at, task) in tasks.iter().enumerate().rev() {
        for &need in task.needs {
            urgency[need] = urgency[need].max(tasks[need].cost + urgency[at]);
        }
    }
    let states = Mutex::new(vec![State::Waiting; tasks.len()]);
    let changed = Condvar::new();
    let take = || {
        let mut states = locked(&states);
        loop {
            let met = |at: usize| tasks[at].needs.iter().all(|&n| states[n] == State::Succeeded);
            let ready = (0..tasks.len()).filter(|&at| states[at] == State::Waiting && met(at));
            if let Some(at) = ready.max_by_key(|&at| urgency[at]) {
                states[at] = State::Running;
                return Some(at);
            } else if !states.contains(&State::Running) {
                return None;
            }
            states = changed.wait(states).ok()?;
        }
    };
    std::thread::scope(|scope| {
        for _ in 0..threads.get().min(tasks.len()) {
            scope.spawn(|| {
                while let Some(at) = take() {
                    let state = if run(at) { State::Succeeded } else { State::Failed };
                    locked(&states)[at] = state;
                    changed.notify_all();
                }
            });
        }
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    fn order(needs: &[&[usize]], threads: usize, failing: usize) -> Vec<usize> {
        let tasks: Vec<_> = needs.iter().map(|needs| Task { needs, cost: 1 }).collect();
        let started = Mutex::new(Vec::new());
        run_all(&tasks, threads.try_into().unwrap(), |at| {
            locked(&started).push(at);
            at != failing
        });
        started.into_inner().unwrap()
    }

    #[test]
    fn the_longest_chain_goes_first() {
        assert_eq!(order(&[&[], &[0], &[1], &[]], 1, usize::MAX)[..2], [0, 1]);
    }

    #[test]
    fn a_failure_stops_only_what_needs_it() {
        let mut started = order(&[&[], &[0], &[0], &[1], &[2], &[3, 4]], 4, 1);
        started.sort_unstable();
        assert_eq!(started, [0, 1, 2, 4]);
    }
}
