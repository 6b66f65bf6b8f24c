//! Message passing: who sees the flag sees the data.

use std::fmt;

use machine::Shared;
use synclab_checks::{
    FailureKind, Reply, Rest, Rules, Scenario, Suite, Turn, Verdict, Violation, Who, at, each,
    round, scene,
};

use crate::Mailbox;

type Lab = Scenario<Post>;

const NAMES: [&str; 4] = ["A", "B", "C", "D"];

/// The checks of `fenced-mailbox`.
pub fn fenced_mailbox<M: Mailbox>() -> Suite {
    any_mailbox(|| Box::new(M::new()))
}

fn any_mailbox(make: fn() -> Box<dyn AnyMailbox>) -> Suite {
    let mailboxes = |count: usize, has_parcels: bool| {
        let address = move |_| Address {
            mailbox: make(),
            parcel: has_parcels.then(|| scene::shared("other data", ())),
        };
        Scenario::new(Post::default(), move || (0..count).map(address).collect())
    };
    let post = |has_parcels| mailboxes(1, has_parcels);
    let real = |has_parcels| post(has_parcels).weak_memory().spurious();
    let story = (post(false).step("B", [Call::Receive(0)])).step("A", [Call::Send(0, 100)]);
    let ring = relay(mailboxes(4, true), 4);
    Suite::new()
        .snapshot("story", story)
        .loom(
            "delivery",
            [
                pass(post(false), 100, [0, 0]),
                pass(post(false), 100, [0, 1]),
                pass(post(false), 100, [1, 0]).patient(),
                pass(post(false), 0, [0, 0]),
                pass(post(false), u32::MAX, [0, 0]),
                relay(mailboxes(2, false), 2),
            ],
        )
        .loom(
            "memory-ordering",
            [
                pass(real(false), 100, [0, 0]),
                pass(real(true), 100, [0, 0]),
                pass(real(true), 0, [0, 1]),
                pass(real(true), u32::MAX, [1, 0]),
            ],
        )
        .shuttle("relay", [ring.weak_memory().spurious().schedules(500)])
}

/// A sends `message` to B. Each starts at its own stage.
fn pass(post: Lab, message: u32, [sender, receiver]: [u32; 2]) -> Lab {
    post.thread("A", at(sender).round([Call::Send(0, message)]))
        .thread("B", at(receiver).round([Call::Receive(0)]))
}

/// Messages go round a ring of `threads` threads, through a mailbox for each hop.
fn relay(post: Lab, threads: usize) -> Lab {
    let send = |from: usize| Call::Send(from, 100 + from as u32);
    let post = post.thread("A", each([send(0), Call::Receive(threads - 1)]));
    (1..threads).fold(post, |post, thread| {
        post.thread(
            NAMES[thread],
            round([Call::Receive(thread - 1), send(thread)]),
        )
    })
}

/// The first number says which mailbox.
#[derive(Clone, Copy)]
enum Call {
    Send(usize, u32),
    Receive(usize),
}

impl fmt::Display for Call {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Self::Send(mailbox, _) | Self::Receive(mailbox)) = *self;
        f.write_str(["", "second.", "third.", "fourth."][mailbox])?;
        match self {
            Self::Send(_, message) => write!(f, "send({message})"),
            Self::Receive(_) => f.write_str("receive()"),
        }
    }
}

/// [`Mailbox`] as an object, so that the checks are compiled once and not for each answer.
trait AnyMailbox {
    fn send(&self, message: u32);
    fn receive(&self) -> u32;
}

impl<M: Mailbox> AnyMailbox for M {
    fn send(&self, message: u32) {
        Mailbox::send(self, message);
    }

    fn receive(&self) -> u32 {
        Mailbox::receive(self)
    }
}

struct Address {
    mailbox: Box<dyn AnyMailbox>,
    /// Written before `send` and read after `receive`. Without it, a stale message shows as the
    /// wrong number, which is easier to understand than a race.
    parcel: Option<Shared<()>>,
}

/// The message of each mailbox whose `send` has begun.
#[derive(Clone, Default, Hash)]
struct Post([Option<u32>; NAMES.len()]);

impl Rules for Post {
    type Subject = Vec<Address>;
    type Call = Call;

    fn perform(addresses: &Self::Subject, call: &Call, turn: &Turn<'_, Self>) {
        let (Call::Send(index, _) | Call::Receive(index)) = *call;
        let Address { mailbox, parcel } = &addresses[index];
        if let Call::Send(_, message) = *call {
            parcel.iter().for_each(|parcel| parcel.set(()));
            turn.call(|| mailbox.send(message));
        } else {
            turn.call(|| mailbox.receive());
            parcel.iter().for_each(Shared::get);
        }
    }

    fn called(&mut self, _: Who, call: &Call) -> Verdict {
        if let Call::Send(mailbox, message) = *call {
            self.0[mailbox] = Some(message);
        }
        Ok(())
    }

    fn returned(&mut self, who: Who, call: &Call, reply: Reply) -> Verdict {
        let (Call::Receive(mailbox), Reply::Number(got)) = (*call, reply) else {
            return Ok(());
        };
        let message = match self.0[mailbox] {
            Some(sent) if i64::from(sent) == got => return Ok(()),
            Some(sent) => format!("{who} receives {got}, but the message is {sent}"),
            None => format!("{who} receives {got} from a mailbox that nothing was sent to"),
        };
        Err(Violation::new(FailureKind::WrongResult, message))
    }

    fn at_rest(&mut self, rest: &Rest<'_, Call>) -> Verdict {
        rest.waiters
            .iter()
            .try_for_each(|waiter| match waiter.call {
                Call::Send(..) => Err(waiter.stuck("sending never has to wait")),
                Call::Receive(mailbox) => match self.0[mailbox] {
                    Some(sent) => Err(waiter.stuck(format!("the message {sent} has been sent"))),
                    None => Ok(()),
                },
            })
    }
}
