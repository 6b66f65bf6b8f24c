//! The counter that loses no update.

use synclab_checks::{FailureKind::WrongResult, *};

calls! {
    #[derive(Copy)]
    enum Call for crate::Counter {
        Increment = increment() never_waits "a counter has nothing to wait for",
        Get = get() never_waits "a counter has nothing to wait for",
    }
}

/// An increment takes its value and then counts: `get` may miss one that has not returned.
#[derive(Clone, Copy, Default, Hash)]
struct Tally {
    start: u64,
    taken: u64,
    counted: u64,
}

impl Specification for Tally {
    type Call = Call;

    fn step(&mut self, call: &Call, caller: &mut Caller) -> Step {
        let next = Reply::from(self.start + self.taken);
        match (call, caller.at) {
            (Call::Get, _) => Step::returns(self.start + self.counted),
            (_, 0) if caller.reply.is_some_and(|reply| reply != next) => Step::Wait,
            (_, 0) => {
                self.taken += 1;
                Step::Then(self.taken)
            }
            (_, taken) => {
                self.counted += 1;
                Step::returns(self.start + taken - 1)
            }
        }
    }

    fn wrong_return(&self, returning: &Returning<Self>) -> Option<Violation> {
        let (who, value, start) = (returning.who, returning.reply, self.start);
        let due = match returning.expected[..] {
            [least, _, .., most] => format!("between {least} and {most}"),
            [least, most] => format!("{least} or {most}"),
            _ => returning.expected.first()?.to_string(),
        };
        let mut others = returning.others.iter();
        let twin = others.find(|it| (it.1, it.2) == (&Call::Increment, Some(value)));
        let message = match twin.map(|it| it.0) {
            _ if *returning.call == Call::Get => format!(
                "{who} reads {value}, but the increments so far should take the counter from {start} to {due}"
            ),
            Some(first) if first == who => format!("two of {who}'s increments return {value}"),
            Some(first) => format!("the increments of {first} and {who} both return {value}"),
            None => format!("{who}'s increment returns {value}, but the value before it was {due}"),
        };
        Some(Violation::new(WrongResult, message))
    }
}

/// The checks of `cas-counter`.
pub fn cas_counter<C: crate::Counter>() -> Suite {
    suite(Answer::of(|tally: &Tally| C::new(tally.start as usize)))
}

fn suite(answer: Answer<Tally>) -> Suite {
    let zero = Tally::default();
    let from = |start| Tally { start, ..zero };
    // Each thread increments as often as its number says. Afterwards A reads the total.
    let contend = |start, increments: &[usize]| {
        let adds = |it: usize| rounds(increments[it], [increment()]).at(1);
        let script = |it| adds(it).each((it == 0).then_some(get()));
        answer.one(from(start)).cast(increments.len(), script)
    };
    let real = |start, increments: &[_]| contend(start, increments).real();
    let two = [(5, [1, 1]), (0, [2, 2]), (5, [1, 6])].map(|it| contend(it.0, &it.1));
    let onlooker = contend(5, &[1, 1]).thread("C", each([get(); 2]));
    let both = (answer.several([5, 5].map(from)))
        .thread("A", each([increment(); 2]).at(2).each([get()]))
        .thread("B", at(1).each([increment().on(1), get().on(1)]));
    let stress = [
        real(254, &[3; 3]).schedules(500),
        real(65_530, &[2; 8]).schedules(300),
        real(0, &[40; 8]).schedules(20),
    ];
    let story = answer.one(from(5)).step("A", [get()]);
    let story = story.step("A", [increment()]).step("B", [increment()]);
    let any = Generator::new(answer, |_, _| vec![vec![increment()], vec![get()]]).objects(3);
    // A sweep makes four increments, and a mix fewer than 32.
    let sweeps = edges(0..=u64::from(u32::MAX) - 4).into_iter();
    let starts = edges(0..=u64::from(u32::MAX) - 32).into_iter();
    let mixes = any.mixes(starts.map(from), 30).into_iter();
    Suite::new()
        .snapshot("story", story.step("A", [get()]))
        .loom("two-threads", two)
        .loom("three-threads", [contend(5, &[1; 3]), onlooker, both])
        .loom("real-hardware", [real(5, &[1, 1]), real(0, &[2, 1])])
        .shuttle("stress", stress)
        .more("three-threads", any.races(from(5), 2, 2))
        .more("stress", sweeps.map(|it| any.sweep(from(it), 4)))
        .more("stress", mixes.map(Scenario::real))
        .more("stress", any.soak(from(0)))
}
