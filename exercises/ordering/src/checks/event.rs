//! The checks of an [`Event`].

mod rules;

use rules::{
    Answer,
    Call::{Finish, Join},
    Events, events,
};
use synclab_checks::{Scenario, Suite, at, each};

use crate::Event;

type Lab = Scenario<Events>;

/// The checks of `join-event`.
pub fn join_event<E: Event>() -> Suite {
    suite(|| Box::new(E::new()))
}

fn suite(answer: Answer) -> Suite {
    let event = || events(answer, 1);
    let either_order = [
        meet(event(), 0, 1).patient(),
        meet(event(), 1, 0),
        meet(event(), 0, 0),
    ];
    // Only shuttle wakes one waiter spuriously more than once.
    let spurious = meet(event(), 0, 1).spurious().schedules(300);
    Suite::new()
        .loom("either-order", either_order)
        .loom("waiter-sleeps", [meet(event(), 0, 1).waiters_sleep()])
        .shuttle("spurious-wake-ups", [spurious])
        .shuttle("family", [family(events(answer, 4)).schedules(500)])
        .snapshot("story", story(events(answer, 2)))
}

/// The parent and the child each come at a stage of their own, or at the same one.
fn meet(event: Lab, parent: u32, child: u32) -> Lab {
    event
        .thread("parent", at(parent).round([Join(0)]))
        .thread("child", at(child).round([Finish(0)]))
}

/// A has the children B and C, and C has the children D and E.
fn family(events: Lab) -> Lab {
    events
        .thread("B", each([Finish(0)]))
        .thread("D", each([Finish(2)]))
        .thread("E", each([Finish(3)]))
        .thread("C", each([Join(3), Join(2), Finish(1)]))
        .thread("A", each([Join(0), Join(1)]))
}

/// The child comes first, and then the parent does.
fn story(events: Lab) -> Lab {
    events
        .step("child", [Finish(0)])
        .step("parent", [Join(0)])
        .step("parent", [Join(1)])
        .step("child", [Finish(1)])
}
