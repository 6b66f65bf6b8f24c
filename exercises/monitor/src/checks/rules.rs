//! What every monitor must do, and what single checks ask besides.

use synclab_checks::{Reply, Rest, Rules, Turn, Verdict, Who};

use super::{
    answer::Guarded,
    call::{Call, Method},
    room::Room,
};

/// The rules that not every check applies, so that breaking one costs only its own points.
#[derive(Clone, Copy, Default, Hash)]
pub struct Demands {
    /// A thread that waits for a signal does not spin.
    pub waiters_sleep: bool,
    /// A signal lets only one thread go, if all the waiters have come to rest.
    pub wakes_one: bool,
    /// Hoare: a signal that finds a waiter may give up the monitor until it returns.
    pub signaller_may_leave: bool,
    /// Hoare: the signalled waiter is the next thread inside.
    pub waiter_first: bool,
    /// Hoare: nobody new enters while a signaller waits to get back in.
    pub signallers_next: bool,
}

#[derive(Clone, Hash)]
pub struct Monitors(Vec<Room>);

impl Monitors {
    pub fn new(count: usize, demands: Demands) -> Self {
        Self(vec![Room::new(demands); count])
    }
}

impl Rules for Monitors {
    type Subject = Vec<Guarded>;
    type Call = Call;

    fn perform(monitors: &Vec<Guarded>, call: &Call, turn: &Turn<'_, Self>) {
        let Guarded { monitor, data } = &monitors[call.monitor];
        turn.call(|| monitor(call.method));
        if call.method != Method::Exit {
            data.set(());
        }
    }

    fn called(&mut self, who: Who, call: &Call) -> Verdict {
        self.0[call.monitor].called(who, call.method);
        Ok(())
    }

    fn returned(&mut self, who: Who, call: &Call, _: Reply) -> Verdict {
        self.0[call.monitor].returned(who, *call)
    }

    fn at_rest(&mut self, rest: &Rest<'_, Call>) -> Verdict {
        self.0.iter_mut().enumerate().try_for_each(|(index, room)| {
            let waiters = rest.waiters.iter();
            room.at_rest(&Vec::from_iter(
                waiters.filter(|it| it.call.monitor == index),
            ))
        })
    }

    fn remark(&mut self) -> Option<String> {
        Some(match self.0[0].inside() {
            Some(who) => format!("inside: {who}"),
            None => "inside: nobody".into(),
        })
    }
}
