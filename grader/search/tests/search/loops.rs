//! Loops as students write them: each is followed to its true end, or found to have none.

use machine::{
    Shared,
    atomic::{
        AtomicUsize,
        Ordering::{Relaxed, SeqCst},
    },
    hint,
    sync::{Mutex, Semaphore},
};
use synclab_report::FailureKind;
use synclab_search::Strategy;

use crate::{harness::Test, observed::Observed};

type Pair = [AtomicUsize; 2];

fn raise([flag, _]: &Pair) -> [usize; 0] {
    flag.store(1, Relaxed);
    []
}

/// The endings of a complete search that finds no failure.
#[track_caller]
fn passes<S: 'static>(test: Test<S>) -> Vec<String> {
    let model = Observed::new(test);
    let tally = model.hunt(Strategy::Exhaustive(None), None);
    assert!(tally.complete && tally.found.is_none(), "{tally:?}");
    Vec::from_iter(model.endings.take())
}

/// Both engines find this failure.
#[track_caller]
fn fails<S: 'static>(test: Test<S>, kind: FailureKind) {
    let model = Observed::new(test);
    for strategy in [Strategy::Exhaustive(None), Strategy::Random(1)] {
        let found = model.hunt(strategy, None).found;
        assert_eq!(
            found.and_then(|it| it.fault.kind()),
            Some(kind),
            "{strategy:?}"
        );
    }
}

#[test]
fn a_spin_on_a_stale_value_ends_with_or_without_a_hint() {
    for pause in [hint::spin_loop, || {}] {
        let spin = move |[flag, _]: &Pair| {
            while flag.load(Relaxed) == 0 {
                pause();
            }
            [1]
        };
        assert_eq!(
            passes(Test::new(Pair::default).thread(spin).thread(raise)),
            ["1"]
        );
        fails(Test::new(Pair::default).thread(spin), FailureKind::Deadlock);
    }
}

#[test]
fn the_path_after_a_bounded_spin_is_explored() {
    let spin = |[flag, _]: &Pair| [(0..500).any(|_| flag.load(SeqCst) == 1).into()];
    assert_eq!(passes(Test::new(Pair::default).thread(spin)), ["0"]);
    assert_eq!(
        passes(Test::new(Pair::default).thread(spin).thread(raise)),
        ["0", "1"]
    );
}

#[test]
fn a_failure_after_a_long_bounded_spin_replays() {
    let give_up = |[flag, _]: &Pair| {
        if !(0..1_500).any(|_| flag.load(SeqCst) == 1) {
            machine::thread::sleep();
        }
        []
    };
    fails(
        Test::new(Pair::default).thread(give_up).thread(raise),
        FailureKind::Deadlock,
    );
}

#[test]
fn a_helper_called_twice_and_a_scan_are_no_spins() {
    let twice = |[flag, _]: &Pair| [(); 2].map(|()| flag.load(SeqCst));
    let test = Test::new(Pair::default).thread(twice).thread(raise);
    assert_eq!(passes(test), ["0 0", "0 1", "1 1"]);
    let scan = |pair: &Pair| pair.each_ref().map(|word| word.load(SeqCst));
    let test = Test::new(Pair::default).thread(scan).thread(raise);
    assert_eq!(passes(test), ["0 0", "1 0"]);
}

#[test]
fn polling_under_a_guard_is_waiting() {
    let poll = |ready: &Mutex<bool>| {
        while !*ready.lock() {}
        [1]
    };
    let pollers = || Test::new(Mutex::default).thread(poll).thread(poll);
    let finish = |ready: &Mutex<bool>| {
        *ready.lock() = true;
        []
    };
    assert_eq!(passes(pollers().thread(finish)), ["1 1"]);
    fails(pollers(), FailureKind::Livelock);
}

#[test]
fn polling_under_a_semaphore_is_waiting() {
    let under = |(guard, ready): &(Semaphore, Shared<bool>), raise: bool| {
        guard.wait();
        let was_ready = ready.replace(ready.get() || raise);
        guard.signal();
        was_ready
    };
    let poll = move |shared: &_| {
        while !under(shared, false) {}
        [1]
    };
    let test = Test::new(|| (Semaphore::new(1), Shared::new(false)));
    let test = test.thread(poll).thread(poll);
    assert_eq!(
        passes(test.thread(move |it| [under(it, true).into()])),
        ["1 1 0"]
    );
}

#[test]
fn backing_off_in_lockstep_is_a_livelock() {
    let polite = |me: usize| {
        move |wants: &Pair| {
            wants[me].store(1, SeqCst);
            while wants[1 - me].load(SeqCst) == 1 {
                wants[me].store(0, SeqCst);
                wants[me].store(1, SeqCst);
            }
            wants[me].store(0, SeqCst);
            []
        }
    };
    fails(
        Test::new(Pair::default).thread(polite(0)).thread(polite(1)),
        FailureKind::Livelock,
    );
}
