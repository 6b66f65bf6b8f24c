//! A scenario on another machine than its own.

use std::rc::Rc;

use synclab_report::FailureKind;
use synclab_search::{Model, Spinners};
use synclab_sim::{Change, Config, Machine, Program, ThreadSet, Violation, World};

/// Most edits are wrong, and many make a loop endless. A right one that needs more is passed over.
const PATIENCE_WITH_AN_EDIT: u64 = 1_000;

/// The threads and the rules of `model`, on the machine that `config` describes.
pub(crate) fn vary(model: Rc<dyn Model>, config: Config) -> Rc<dyn Model> {
    let config = Rc::new(config);
    Rc::new(Variation { model, config })
}

struct Variation {
    model: Rc<dyn Model>,
    config: Rc<Config>,
}

impl Program for Variation {
    fn config(&self) -> Rc<Config> {
        Rc::clone(&self.config)
    }

    fn setup(&self) -> Box<dyn World + '_> {
        self.model.setup()
    }
}

impl Model for Variation {
    fn digest(&self) -> u64 {
        self.model.digest()
    }

    fn at_rest(&self, machine: &Machine, spinners: Spinners) -> Result<(), Violation> {
        // The other threads only seem to rest, so the run cannot speak for the change.
        if machine.joined_thread().is_some() {
            let message = "a thread spins between two joined steps";
            return Err(Violation::new(FailureKind::Deadlock, message));
        }
        self.model.at_rest(machine, spinners)
    }

    fn livelock(&self, machine: &Machine, cycle: ThreadSet) -> Option<Violation> {
        self.model.livelock(machine, cycle)
    }

    fn at_end(&self) -> Result<(), Violation> {
        self.model.at_end()
    }

    fn call(&self, thread: usize) -> Option<String> {
        self.model.call(thread)
    }

    fn patience(&self) -> u64 {
        match self.config.changes[..] {
            [Change::Edit(..)] => PATIENCE_WITH_AN_EDIT,
            _ => self.model.patience(),
        }
    }

    fn watch(&self) -> u32 {
        self.model.watch()
    }
}
