//! Scenarios that the three tasks share. Each adds threads to a scenario that has none.
//!
//! A string such as `"RWR"` stands for threads, here R1, W1 and R2: a reader, a writer, a reader.

use synclab_checks::{Scenario, Script, at, round, rounds};

use super::{
    call::{
        Call::{self, Linger},
        Kind::{self, Reader, Writer},
    },
    rules::RwLocks,
};

pub type Lab = Scenario<RwLocks>;

const READERS: [&str; 8] = ["R1", "R2", "R3", "R4", "R5", "R6", "R7", "R8"];
const WRITERS: [&str; 8] = ["W1", "W2", "W3", "W4", "W5", "W6", "W7", "W8"];

/// Every string of `length` readers and writers.
pub fn orders(length: u32) -> impl Iterator<Item = String> {
    (0..1_u32 << length).map(move |bits| {
        let letter = |place| if bits >> place & 1 == 0 { 'R' } else { 'W' };
        (0..length).rev().map(letter).collect()
    })
}

/// All start together, and each makes `visits` visits.
pub fn contend(lock: Lab, kinds: &str, visits: usize) -> Lab {
    cast(lock, kinds, |_, kind| rounds(visits, kind.visit()))
}

/// The threads of `order` ask one by one, and nobody leaves before all have asked. Those of `late`
/// come just as the first holders leave. Each keeps the lock until the others can get no further.
pub fn line_up(lock: Lab, order: &str, late: &str) -> Lab {
    let last = order.len() as u32;
    cast(lock, &[order, late].concat(), |place, kind| {
        let stay = at(place.min(last)).round([kind.acquire(), Linger]);
        stay.at(last).then([kind.release()])
    })
}

/// The threads ask one by one while earlier ones leave and come back. A visit lasts `hold` rests.
pub fn traffic(lock: Lab, order: &str, hold: usize) -> Lab {
    cast(lock, order, |place, kind| {
        let visit = [
            vec![kind.acquire()],
            vec![Linger; hold],
            vec![kind.release()],
        ];
        at(place).rounds(2, visit.concat())
    })
}

/// Each of two threads has the lock to itself for a while.
pub fn alone(lock: Lab) -> Lab {
    let [read, write] = [Reader, Writer].map(Kind::visit);
    lock.thread("A", rounds(2, read).rounds(2, write).at(2).round(read))
        .thread("B", at(1).round(write).round(read).round(write))
}

/// A reads and then writes, while B writes and then reads.
pub fn change_sides(lock: Lab) -> Lab {
    let [read, write] = [Reader, Writer].map(Kind::visit);
    lock.thread("A", round(read).round(write))
        .thread("B", round(write).round(read))
}

/// Enough visits for a counter of eight bits to wrap around, and then some contention.
pub fn long_life(lock: Lab, kind: Kind) -> Lab {
    let many = kind.visit().repeat(254);
    cast(lock.thread("A", round(many)), "RWRW", |_, kind| {
        at(1).rounds(2, [kind.acquire(), Linger, kind.release()])
    })
}

/// R1 stays and W1 waits, while R2 asks again and again. Some locks change policy after a while.
pub fn stream_of_readers(lock: Lab) -> Lab {
    lock.thread(
        "R1",
        round([Reader.acquire()]).at(3).then([Reader.release()]),
    )
    .thread("W1", at(1).round(Writer.visit()))
    .thread("R2", at(2).round(Reader.visit().repeat(130)))
}

/// R1 waits while two writers take turns, so that one of them is always waiting.
pub fn stream_of_writers(lock: Lab) -> Lab {
    let turns = [Writer.acquire(), Linger, Writer.release()].repeat(65);
    lock.threads(["W1", "W2"], round(turns))
        .thread("R1", at(1).round(Reader.visit()))
}

/// B uses the other lock while A holds the first and C waits for it. A then nests the two.
pub fn two_locks(locks: Lab) -> Lab {
    let other = |kind| [Call::Acquire(1, kind), Call::Release(1, kind)];
    let both_ways = [other(Reader), other(Writer)].concat();
    let holder = round([Reader.acquire()]).at(3).then([Reader.release()]);
    let holder = holder
        .at(4)
        .round([Writer.acquire()])
        .at(7)
        .then(other(Writer));
    locks
        .thread("A", holder.then([Writer.release()]))
        .thread("B", at(2).round(both_ways.clone()).at(6).round(both_ways))
        .thread("C", at(1).round(Writer.visit()).at(5).round(Reader.visit()))
}

/// The textbook's trace, which goes the same way under every policy.
pub fn story(lock: Lab) -> Lab {
    lock.step("R1", [Reader.acquire()])
        .step("R2", [Reader.acquire()])
        .step("W", [Writer.acquire()])
        .step("R1", [Reader.release()])
        .step("R2", [Reader.release()])
        .step("R3", [Reader.acquire()])
        .step("R4", [Reader.acquire()])
        .step("W", [Writer.release()])
}

/// Adds a thread for each letter. `script` is given its place among them, and its kind.
fn cast(lock: Lab, kinds: &str, script: impl Fn(u32, Kind) -> Script<Call>) -> Lab {
    (kinds.char_indices()).fold(lock, |lock, (place, letter)| {
        let (kind, names) = match letter {
            'R' => (Reader, READERS),
            _ => (Writer, WRITERS),
        };
        let name = names[kinds[..place].matches(letter).count()];
        lock.thread(name, script(place as u32, kind))
    })
}
