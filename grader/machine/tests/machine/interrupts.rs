//! The timer, the mask, handlers and priorities.

use machine::{
    Shared,
    atomic::{AtomicUsize, Ordering::SeqCst},
    interrupts,
    sync::Semaphore,
    thread,
};

use crate::{harness::Test, nothing, pair};

fn masked<T>(body: impl FnOnce() -> T) -> T {
    let before = interrupts::disable();
    let result = body();
    interrupts::restore(before);
    result
}

fn increment([count, _]: &[AtomicUsize; 2]) -> [usize; 0] {
    nothing(count.store(count.load(SeqCst) + 1, SeqCst))
}

fn twice(body: fn(&[AtomicUsize; 2]) -> [usize; 0]) -> Test<[AtomicUsize; 2]> {
    (Test::new(pair).thread(body).thread(body)).later(|[count, _]| [count.load(SeqCst)])
}

#[test]
fn the_timer_preempts_only_while_interrupts_are_on() {
    twice(increment).one_cpu().ends_in(&["1", "2"]);
    twice(|pair| masked(|| increment(pair)))
        .one_cpu()
        .ends_in(&["2"]);
}

#[test]
fn masking_stops_no_other_cpu() {
    twice(|pair| masked(|| increment(pair))).ends_in(&["1", "2"]);
}

#[test]
fn masking_orders_plain_memory_on_one_cpu_only() {
    let swap = |data: &Shared<usize>| masked(|| [data.replace(1)]);
    let test = || Test::new(Shared::default).thread(swap).thread(swap);
    test().one_cpu().ends_in(&["0 1", "1 0"]);
    test().ends_in(&["data-race"]);
}

#[test]
fn restore_puts_back_what_disable_found() {
    let enabled = || usize::from(interrupts::are_enabled());
    Test::new(|| ())
        .thread(move |()| {
            let [inner, between] = masked(|| [masked(enabled), enabled()]);
            [inner, between, enabled()]
        })
        .ends_in(&["0 0 1"]);
}

#[test]
fn a_thread_that_sleeps_with_interrupts_off_frees_the_cpu_and_wakes_with_them_off() {
    Test::new(|| Shared::new(None))
        .thread(|sleeper| {
            masked(|| {
                sleeper.set(Some(thread::current()));
                thread::sleep();
                [interrupts::are_enabled().into()]
            })
        })
        .later(|sleeper| {
            let enabled = interrupts::are_enabled();
            thread::wake(masked(|| sleeper.get()).unwrap());
            [enabled.into()]
        })
        .one_cpu()
        .ends_in(&["0 1"]);
}

#[test]
fn an_interrupt_stays_pending_while_it_is_masked() {
    let count = |[x, _]: &[AtomicUsize; 2]| nothing([1, 2].map(|value| x.store(value, SeqCst)));
    let look = |[x, _]: &[AtomicUsize; 2]| [x.load(SeqCst)];
    Test::new(pair)
        .thread(count)
        .handler(look)
        .ends_in(&["0", "1", "2"]);
    let masked_count = move |pair: &_| masked(|| count(pair));
    Test::new(pair)
        .thread(masked_count)
        .handler(look)
        .ends_in(&["0", "2"]);
}

#[test]
fn a_handler_holds_up_its_own_cpu_and_no_other() {
    let flicker = |[x, _]: &[AtomicUsize; 2]| nothing([1, 0].map(|value| x.store(value, SeqCst)));
    let look = |[x, _]: &[AtomicUsize; 2]| [x.load(SeqCst)];
    (Test::new(pair).thread(look).thread(look).handler(flicker)).ends_in(&["0 0", "0 1"]);
}

#[test]
fn a_handler_may_neither_sleep_nor_unmask() {
    let handler = |body: fn(&Semaphore)| {
        Test::new(|| Semaphore::new(0))
            .thread(|_| [])
            .handler(move |semaphore| nothing(body(semaphore)))
    };
    handler(|_| thread::sleep()).ends_in(&["interrupts"]);
    handler(Semaphore::wait).ends_in(&["interrupts"]);
    handler(|_| interrupts::enable()).ends_in(&["interrupts"]);
    handler(|semaphore| masked(|| semaphore.signal())).ends_in(&[""]);
}

#[test]
fn a_cpu_runs_its_most_urgent_thread() {
    let take = |[next, _]: &[AtomicUsize; 2]| [next.fetch_add(1, SeqCst)];
    let ranked = |test: Test<_>| {
        test.one_cpu().configure(|config| {
            (config.threads[0].priority, config.threads[1].priority) = (1, 2);
        })
    };
    ranked(Test::new(pair).thread(take).thread(take)).ends_in(&["1 0"]);
    let step_down = move |pair: &_| {
        thread::set_priority(thread::current(), 0);
        take(pair)
    };
    ranked(Test::new(pair).thread(take).thread(step_down)).ends_in(&["0 1"]);
}
