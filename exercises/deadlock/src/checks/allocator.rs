//! The checks of an [`Allocator`].

mod rules;
mod state;
#[cfg(test)]
mod tests;
mod walks;

use rules::{Answer, Call, Loans, NAMES, allocators, release, request};
use state::{State, is_nothing, minus, plus};
use synclab_checks::{Scenario, Suite, at, round};
use walks::Walk;

use crate::Allocator;

type Lab = Scenario<Loans>;

/// How many seeded walks the two checks on states take.
const WALKS: u64 = 240;

/// The checks of `bankers-allocator`.
pub fn bankers_allocator<A: Allocator>() -> Suite {
    suite(|units, claims| Box::new(A::new(units, claims)))
}

fn suite(answer: Answer) -> Suite {
    let cautious = |lab: Lab| lab.with_rules(|loans| loans.may_be_cautious = true);
    let walks = || (0..WALKS).map(|seed| follow(answer, Walk::new(seed), 1).schedules(1));
    let races = [
        queue(answer, 1).patient(),
        ring(answer, 2),
        bit_by_bit(answer),
        queue(answer, 2),
        ring(answer, 3).preemptions(1),
    ];
    let waiting = [queue(answer, 2), textbook(answer)];
    let spurious = [queue(answer, 1), ring(answer, 2)];
    let rushes = (0..20).map(|seed| follow(answer, Walk::new(7 * seed), 8).schedules(6));
    let stress = rushes.chain([two_allocators(answer).schedules(20)]);
    Suite::new()
        .loom("races", races.map(cautious))
        .shuttle("never-unsafe", walks().map(cautious))
        .shuttle("every-safe-request", walks())
        .loom(
            "waiters-sleep",
            waiting.map(cautious).map(Lab::waiters_sleep),
        )
        .loom(
            "spurious-wake-ups",
            spurious.map(cautious).map(Lab::spurious),
        )
        .shuttle("stress", stress.map(Lab::spurious))
        .snapshot("story", story(answer))
}

fn allocator(answer: Answer, units: &[usize], claims: &[&[usize]]) -> Lab {
    let claims = claims.iter().map(|claim| claim.to_vec()).collect();
    allocators(answer, vec![State::new(units.into(), claims)])
}

/// Makes the calls of `walk`, `at_once` of them at each stage.
fn follow(answer: Answer, walk: Walk, at_once: usize) -> Lab {
    let mut held = walk.start.held.clone();
    let mut scripts = vec![at(0); held.len()];
    for (position, call) in walk.calls.into_iter().enumerate() {
        let (script, held) = (&mut scripts[call.client], &mut held[call.client]);
        let staged = std::mem::replace(script, at(0)).at((position / at_once) as u32);
        // A round goes from holding nothing to holding nothing, so the shrinker can leave it out.
        let begins_round = is_nothing(held);
        *held = if call.is_request { plus } else { minus }(held, &call.amounts);
        *script = match begins_round {
            true => staged.round([call]),
            false => staged.then([call]),
        };
    }
    let scripts = NAMES.into_iter().zip(scripts);
    scripts.fold(
        allocators(answer, vec![walk.start]),
        |lab, (name, script)| lab.thread(name, script),
    )
}

/// C0 holds everything while the others ask for a unit each.
fn queue(answer: Answer, others: usize) -> Lab {
    let all = [others];
    let mut claims: Vec<&[usize]> = vec![&[1]; 1 + others];
    claims[0] = &all;
    let holder = round([request(0, &all)]).at(2).then([release(0, &all)]);
    let lab = allocator(answer, &all, &claims).thread(NAMES[0], holder);
    (1..=others).fold(lab, |lab, client| {
        let asks = at(1).round([request(client, &[1])]);
        lab.thread(NAMES[client], asks.at(3).then([release(client, &[1])]))
    })
}

/// Single units in a ring. Each client takes its own, and then its neighbour's.
fn ring(answer: Answer, clients: usize) -> Lab {
    let unit = |kind: usize| -> Vec<_> {
        (0..clients)
            .map(|it| usize::from(it == kind % clients))
            .collect()
    };
    let both = |client| plus(&unit(client), &unit(client + 1));
    let state = State::new(vec![1; clients], (0..clients).map(both).collect());
    (0..clients).fold(allocators(answer, vec![state]), |lab, client| {
        let takes = [client, client + 1].map(|kind| request(client, &unit(kind)));
        let visit = round(takes).then([release(client, &both(client))]);
        lab.thread(NAMES[client], visit)
    })
}

/// Two clients take their claims a unit at a time, and give them back in two parts.
fn bit_by_bit(answer: Answer) -> Lab {
    let visit = |it| round(vec![request(it, &[1]); 3]).then([release(it, &[2]), release(it, &[1])]);
    allocator(answer, &[4], &[&[3], &[3]])
        .thread("C0", visit(0))
        .thread("C1", visit(1))
}

/// The first allocator has nothing left while the other one is used.
fn two_allocators(answer: Answer) -> Lab {
    let states = vec![
        State::new(vec![1], vec![vec![1]]),
        State::new(vec![2, 3], vec![vec![2, 3]; 2]),
    ];
    let visit = |client| {
        let calls = [request(client, &[1, 2]), release(client, &[1, 2])];
        round(calls.map(|call| Call {
            allocator: 1,
            ..call
        }))
    };
    allocators(answer, states)
        .thread(
            "X",
            round([request(0, &[1])]).at(1).then([release(0, &[1])]),
        )
        .thread("C1", visit(1))
        .thread("C0", visit(0))
}

fn twelve_units(answer: Answer) -> Lab {
    allocator(answer, &[12], &[&[4], &[8], &[12]])
}

/// C2 waits for a unit that is free, because lending it would be unsafe.
fn textbook(answer: Answer) -> Lab {
    let holds = |it, amount| {
        round([request(it, &[amount])])
            .at(2)
            .then([release(it, &[amount])])
    };
    let asks = round([request(2, &[4])])
        .at(1)
        .then([request(2, &[1]), release(2, &[5])]);
    twelve_units(answer)
        .thread("C0", holds(0, 3))
        .thread("C1", holds(1, 4))
        .thread("C2", asks)
}

/// Of twelve units, with claims of 4, 8 and 12, the clients hold 3, 4 and 4. The last unit can go
/// to the first client, and not to the third.
fn story(answer: Answer) -> Lab {
    twelve_units(answer)
        .step("C0", [request(0, &[3])])
        .step("C1", [request(1, &[4])])
        .step("C2", [request(2, &[4])])
        .step("C2", [request(2, &[1])])
        .step("C0", [request(0, &[1])])
        .step("C0", [release(0, &[4])])
        .step("C1", [request(1, &[4])])
        .step("C1", [release(1, &[8])])
}
