//! Sleeping and waking.

use machine::{
    Shared,
    atomic::{AtomicBool, AtomicU32, Ordering::SeqCst},
    futex,
    sync::{BinarySemaphore, Condvar, Mutex, Semaphore},
    thread,
};

use crate::{harness::Test, nothing};

#[test]
fn a_wake_up_is_lost_unless_the_guard_is_released_in_the_step_that_sleeps() {
    // B waits for good if it comes while A has the guard, which tells that ending from the others.
    let test = |leave: fn(&AtomicBool)| {
        Test::new(|| (AtomicBool::new(true), Shared::new(None)))
            .thread(move |(guard, who)| nothing((who.set(Some(thread::current())), leave(guard))))
            .thread(|(guard, who)| match guard.load(SeqCst) {
                true => nothing(thread::sleep()),
                false => nothing(thread::wake(who.get().unwrap())),
            })
    };
    test(thread::sleep_and_release).ends_in(&["", "AB stuck"]);
    test(|guard| {
        guard.store(false, SeqCst);
        thread::sleep();
    })
    .ends_in(&["", "A stuck", "AB stuck"]);
}

#[test]
fn a_futex_sleeps_only_on_the_expected_value() {
    let waiter = || Test::new(|| AtomicU32::new(0)).thread(|word| nothing(futex::wait(word, 0)));
    waiter()
        .thread(|word| [futex::wake(word, 1)])
        .ends_in(&["1", "A stuck"]);
    let change_and_wake = |word: &AtomicU32| {
        word.store(1, SeqCst);
        [futex::wake(word, 1)]
    };
    waiter().thread(change_and_wake).ends_in(&["0", "1"]);
}

fn wait_once((mutex, changed): &(Mutex<()>, Condvar)) -> [usize; 0] {
    nothing(changed.wait(mutex.lock()))
}

#[test]
fn notify_one_wakes_any_one_waiter_and_notify_all_every_one() {
    let waiters = || {
        Test::new(Default::default)
            .thread(wait_once)
            .thread(wait_once)
    };
    (waiters().later(|(_, changed)| nothing(changed.notify_one())))
        .ends_in(&["A stuck", "B stuck"]);
    (waiters().later(|(_, changed)| nothing(changed.notify_all()))).ends_in(&[""]);
}

#[test]
fn a_condition_variable_can_wake_for_no_reason() {
    let waiter = || Test::new(Default::default).thread(wait_once);
    waiter().ends_in(&["A stuck"]);
    waiter()
        .configure(|config| config.spurious = 1)
        .ends_in(&["", "A stuck"]);
}

#[test]
fn a_semaphore_serves_its_longest_waiter_before_a_newcomer() {
    Test::new(|| Semaphore::new(0))
        .thread(|permits| nothing(permits.wait()))
        .later(|permits| nothing(permits.signal()))
        .later(|permits| nothing(permits.wait()))
        .ends_in(&["C stuck"]);
}

#[test]
fn only_a_counting_semaphore_remembers_two_signals() {
    Test::new(|| Semaphore::new(0))
        .thread(|it| nothing([it.signal(), it.signal(), it.wait(), it.wait()]))
        .ends_in(&[""]);
    Test::new(|| BinarySemaphore::new(false))
        .thread(|it| nothing([it.signal(), it.signal(), it.wait(), it.wait()]))
        .ends_in(&["A stuck"]);
}
