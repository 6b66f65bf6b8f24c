//! Every lock shares one owner and count.
//! fails: lost-wakeup; keeps some marks

use machine::Global;
use machine::sync::{Condvar, Mutex};
use machine::thread::{self, ThreadId};

use crate::Lock;

#[derive(Default)]
struct State {
    owner: Option<ThreadId>,
    depth: usize,
}

static STATE: Global<Mutex<State>> = Global::new(Mutex::default);
static FREED: Condvar = Condvar::new();

pub struct ReentrantLock;

impl Lock for ReentrantLock {
    fn new() -> Self {
        Self
    }

    fn acquire(&self) {
        let me = thread::current();
        let mut state = STATE.lock();
        while state.owner.is_some_and(|owner| owner != me) {
            state = FREED.wait(state);
        }
        state.owner = Some(me);
        state.depth += 1;
    }

    fn release(&self) {
        let mut state = STATE.lock();
        assert_eq!(
            state.owner,
            Some(thread::current()),
            "only the holder may release"
        );
        state.depth -= 1;
        if state.depth == 0 {
            state.owner = None;
            FREED.notify_one();
        }
    }
}
