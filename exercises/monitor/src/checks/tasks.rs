//! Which scenarios make up each task's checks.

use synclab_checks::{Suite, at, round};

use super::{
    answer::{Answer, Lab},
    call::{ENTER, EXIT, broadcast, signal, visit, wait},
    scenarios::{
        audit, bustle, chain, contend, full_house, long_stay, many_conditions, newcomer, ping_pong,
        race, relay, shut_out, sleepers, too_early, two_conditions, two_monitors, wait_again,
    },
};
use crate::{Broadcast, Monitor};

/// More waits than a counter of eight bits can hold.
const LONG_LIFE: usize = 260;

/// The checks of `mesa-monitor`.
pub fn mesa_monitor<M: Broadcast>() -> Suite {
    mesa_from_atomics(Answer::mesa::<M>())
}

/// The checks of `mesa-from-semaphores`.
pub fn mesa_from_semaphores<M: Broadcast>() -> Suite {
    mesa(Answer::mesa::<M>())
}

/// The checks of `hoare-monitor`.
pub fn hoare_monitor<M: Monitor>() -> Suite {
    hoare(Answer::hoare::<M>())
}

fn mesa_from_atomics(answer: Answer) -> Suite {
    let ordering = [
        contend(answer, &[1, 1]),
        race(answer, 1, &[signal(0)]),
        ping_pong(answer, broadcast(0), 1),
        newcomer(answer, &[]).preemptions(2),
        race(answer, 2, &[broadcast(0)]).preemptions(2),
    ];
    mesa(answer).loom("memory-ordering", ordering.map(real))
}

fn mesa(answer: Answer) -> Suite {
    let exact = answer.demanding(|it| it.wakes_one = true);
    let strict = exact.demanding(|it| it.waiters_sleep = true);
    let mixed = [signal(0), broadcast(0), signal(0)];
    let broadcasts = [
        sleepers(answer, 3, &[broadcast(0)]).preemptions(2),
        too_early(answer, broadcast(0)),
        two_conditions(answer, broadcast, [0, 1]),
        audit(wait_again(answer, broadcast(0))),
        audit(ping_pong(answer, broadcast(0), 2)),
        brief(audit(race(answer, 2, &[broadcast(0)]))),
        brief(audit(sleepers(answer, 2, &mixed))),
        race(answer, 2, &[broadcast(0), wait(0)]).preemptions(2),
    ];
    let crowds = [
        bustle(strict, broadcast).schedules(200),
        full_house(strict, 3, &[broadcast(0)]).schedules(50),
        full_house(strict, 0, &[broadcast(0)]).schedules(50),
        ping_pong(strict, signal(0), LONG_LIFE / 2).schedules(4),
    ];
    let one_each = [
        audit(sleepers(exact, 2, &[signal(0)])),
        sleepers(exact, 3, &[signal(0); 2]).preemptions(2),
    ];
    common(answer)
        .loom("broadcast", broadcasts)
        .loom("wakes-one", one_each)
        .shuttle("stress", stress(strict).into_iter().chain(crowds).map(real))
        .snapshot("story", mesa_story(answer))
}

fn hoare(answer: Answer) -> Suite {
    let handing = answer.demanding(|it| it.waiter_first = true);
    let ordered = handing.demanding(|it| it.signallers_next = true);
    let strict = ordered.demanding(|it| it.waiters_sleep = true);
    let hand_overs = |answer| {
        [
            race(answer, 1, &[signal(0)]),
            newcomer(answer, &[]),
            race(answer, 2, &[signal(0); 2]),
            audit(wait_again(answer, signal(0))),
        ]
    };
    // Woken waiters signal in turn, while N wants in.
    let nested = [
        chain(ordered).thread("N", at(3).round(visit([]))),
        relay(ordered).thread("N", round(visit([]))).preemptions(2),
    ];
    let long_life = (strict.monitor(1))
        .thread("A", round(visit([wait(0); LONG_LIFE])))
        .thread("S", at(1).round(visit([signal(0); LONG_LIFE])))
        .schedules(4);
    common(answer)
        .loom("waiter-first", hand_overs(handing))
        .loom(
            "signaller-next",
            hand_overs(ordered).into_iter().chain(nested),
        )
        .shuttle("stress", stress(strict).into_iter().chain([long_life]))
        .snapshot("story", hoare_story(answer))
}

/// The checks that every task starts with.
fn common(answer: Answer) -> Suite {
    let sleepy = answer.demanding(|it| it.waiters_sleep = true);
    let two_threads = [
        contend(answer, &[2, 1]),
        too_early(answer, signal(0)),
        audit(race(answer, 1, &[signal(0)])),
        audit(race(answer, 1, &[signal(0); 2])),
        sleepers(answer, 1, &[signal(0)]).patient(),
    ];
    let more_waits = [
        two_conditions(answer, signal, [0, 1]),
        many_conditions(answer),
        two_monitors(answer),
        long_stay(answer),
        shut_out(answer).patient(),
        brief(audit(race(answer, 2, &[signal(0); 2]))),
        audit(wait_again(answer, signal(0))),
        audit(ping_pong(answer, signal(0), 2)),
        brief(audit(newcomer(answer, &[wait(0)]))),
        brief(audit(newcomer(answer, &[signal(0), wait(0)]))),
        contend(answer, &[1, 1, 1]).preemptions(2),
        chain(answer).preemptions(2),
        relay(answer).preemptions(2),
    ];
    let waits = [
        sleepers(sleepy, 2, &[signal(0)]),
        two_conditions(sleepy, signal, [0, 1]),
        wait_again(sleepy, signal(0)),
    ];
    Suite::new()
        .loom("wait-and-signal", two_threads)
        .loom("several-waits", more_waits)
        .loom("waiters-sleep", waits)
}

fn stress(answer: Answer) -> [Lab; 3] {
    [
        contend(answer, &[2; 5]).schedules(100),
        audit(bustle(answer, signal)).schedules(300),
        full_house(answer, 3, &[signal(0); 4]).schedules(100),
    ]
}

/// For three threads with no bound. An answer of many steps would use up any budget here, so it
/// gets to the bounded search sooner.
fn brief(lab: Lab) -> Lab {
    lab.schedules(4_000)
}

/// On a machine whose atomics do all that Rust allows them.
fn real(lab: Lab) -> Lab {
    lab.weak_memory().spurious()
}

/// B goes on after its signal. Whether A or C is next is free, so both run to their end at once.
/// Then a broadcast lets both go.
fn mesa_story(answer: Answer) -> Lab {
    (answer.monitor(1))
        .step("A", visit([wait(0)]))
        .step("B", [ENTER])
        .step("C", visit([]))
        .step("B", [signal(0)])
        .step("B", [EXIT])
        .step("A", visit([wait(0)]))
        .step("C", visit([wait(0)]))
        .step("B", [ENTER, broadcast(0)])
        .step("B", [EXIT])
}

/// The same calls under Hoare's rules: A, then B again, and only then C.
fn hoare_story(answer: Answer) -> Lab {
    (answer.monitor(1))
        .step("A", [ENTER, wait(0)])
        .step("B", [ENTER])
        .step("C", [ENTER])
        .step("B", [signal(0)])
        .step("A", [EXIT])
        .step("B", [EXIT])
        .step("C", [EXIT])
}
