//! Two roommates, and exactly one purchase.

use std::fmt;

use synclab_checks::{
    FailureKind, Rest, Rules, Scenario, Suite, Turn, Verdict, Violation, Who, at,
};

use crate::{Fridge, Roommates};

/// The checks of `milk-notes`.
pub fn milk_notes<R: Roommates>() -> Suite {
    any_notes(|| Box::new(R::new()))
}

fn any_notes(make: fn() -> Box<dyn AnyRoommates>) -> Suite {
    let flat = |is_shop_far| {
        Scenario::new(Kitchen::default(), move || {
            (make(), Fridge::new(is_shop_far))
        })
    };
    let come_home = |is_shop_far, [a, b]: [u32; 2]| {
        (flat(is_shop_far).thread("A", at(a).round([Roommate::A])))
            .thread("B", at(b).round([Roommate::B]))
    };
    let arrivals = [[0, 0], [0, 1], [1, 0]];
    let real = |stages| come_home(false, stages).weak_memory();
    let near = arrivals.map(|stages| come_home(false, stages));
    let far = arrivals.map(|stages| come_home(true, stages).patient());
    let story = flat(false)
        .step("A", [Roommate::A])
        .step("B", [Roommate::B]);
    Suite::new()
        .snapshot("story", story)
        .loom("exactly-one", near.into_iter().chain(far))
        .loom("memory-ordering", arrivals.map(real))
        .shuttle(
            "stress",
            [real([0, 0]), come_home(true, [0, 0]).weak_memory()].map(|it| it.schedules(500)),
        )
}

#[derive(Clone, Copy)]
enum Roommate {
    A,
    B,
}

impl fmt::Display for Roommate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::A => "roommate_a()",
            Self::B => "roommate_b()",
        })
    }
}

/// [`Roommates`] as an object, so that the checks are compiled once and not for each answer.
trait AnyRoommates {
    fn come_home(&self, roommate: Roommate, fridge: &Fridge);
}

impl<R: Roommates> AnyRoommates for R {
    fn come_home(&self, roommate: Roommate, fridge: &Fridge) {
        match roommate {
            Roommate::A => self.roommate_a(fridge),
            Roommate::B => self.roommate_b(fridge),
        }
    }
}

/// The [`Fridge`] itself objects to a second purchase.
#[derive(Clone, Default, Hash)]
struct Kitchen {
    /// Those who have been home and are done.
    done: Vec<Who>,
    buyer: Option<Who>,
}

impl Rules for Kitchen {
    type Subject = (Box<dyn AnyRoommates>, Fridge);
    type Call = Roommate;

    fn perform((notes, fridge): &Self::Subject, roommate: &Roommate, turn: &Turn<'_, Self>) {
        turn.call(|| notes.come_home(*roommate, fridge));
        turn.judge(|kitchen| {
            kitchen.done.push(turn.who());
            kitchen.done.sort();
            kitchen.buyer = fridge.buyer();
            Ok(())
        });
    }

    fn at_rest(&mut self, rest: &Rest<'_, Roommate>) -> Verdict {
        if !rest.paused.is_empty() {
            return Ok(());
        }
        if let Some(waiter) = rest.waiters.first() {
            return Err(waiter.stuck("nobody is at the shop"));
        }
        let message = match (self.buyer, &self.done[..]) {
            (Some(_), _) | (None, []) => return Ok(()),
            (None, [who]) => format!("no milk: {who} is home alone, and does not buy any"),
            (None, _) => "no milk: A and B each leave it to the other".into(),
        };
        let violation = Violation::new(FailureKind::WrongResult, message);
        Err((self.done.iter()).fold(violation, |violation, &who| {
            violation.blame(who, format!("{who} has bought nothing"))
        }))
    }

    fn remark(&mut self) -> Option<String> {
        self.buyer
            .map(|who| format!("the milk in the fridge is {who}'s"))
    }
}
