use std::cell::Cell;

use machine::atomic::{AtomicBool, Ordering::SeqCst};
use synclab_checks::{FailureKind, Violation, Who, scene};

/// The roommates' fridge, which starts empty.
///
/// Both may use it at any time, and a look into it sees every purchase made so far.
pub struct Fridge {
    milk: AtomicBool,
    buyer: Cell<Option<Who>>,
    /// Whether a purchase lasts for as long as the other roommate is willing to wait.
    is_shop_far: bool,
}

impl Fridge {
    /// Whether there is milk in it now.
    #[track_caller]
    pub fn has_milk(&self) -> bool {
        self.milk.load(SeqCst)
    }

    /// Goes to the shop, which takes a while, and then puts milk in the fridge.
    #[track_caller]
    pub fn buy_milk(&self) {
        scene::remark("goes to the shop");
        if self.is_shop_far {
            scene::pause_until_rest();
        }
        self.milk.store(true, SeqCst);
        let who = scene::who();
        if let Some(first) = self.buyer.replace(Some(who)) {
            let message = match first == who {
                true => format!("too much milk: {who} buys twice"),
                false => format!("too much milk: {first} and {who} both buy"),
            };
            scene::fail(Violation::new(FailureKind::WrongResult, message));
        }
    }

    pub(crate) fn new(is_shop_far: bool) -> Self {
        Self {
            milk: scene::flag("milk in the fridge", false),
            buyer: Cell::new(None),
            is_shop_far,
        }
    }

    pub(crate) fn buyer(&self) -> Option<Who> {
        self.buyer.get()
    }
}
