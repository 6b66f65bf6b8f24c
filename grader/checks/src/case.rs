//! A scenario with its type erased, as the engines and the shrinker see it.

use std::{collections::BTreeMap, rc::Rc};

use synclab_protocol::Block;
use synclab_search::Model;

use crate::{Rules, Scenario, scenario::Options, stage::Stage};

/// The rounds that are left out, one bit each, thread by thread.
pub(crate) type Omitted = u64;

/// What a scenario's runs take from the check and the task.
#[derive(Clone)]
pub(crate) struct Setting {
    pub uses: Vec<Block>,
    pub spurious: u32,
    pub snapshot: Option<String>,
}

pub(crate) trait Case {
    fn options(&self) -> Options;

    /// For each thread, the bits of its rounds. A story has none to leave out.
    fn rounds(&self) -> Vec<Omitted>;

    fn stage(&self, setting: &Setting, omitted: Omitted) -> Rc<dyn Staged>;
}

/// A model, and what its runs leave behind.
pub(crate) trait Staged: Model {
    /// The last run's transcript, if it is a story.
    fn transcript(&self) -> Option<String>;

    /// The highest value of each measure in any run.
    fn measures(&self) -> BTreeMap<String, u64>;
}

impl<R: Rules> Case for Scenario<R> {
    fn options(&self) -> Options {
        self.options
    }

    fn rounds(&self) -> Vec<Omitted> {
        let mut bits = (0..Omitted::BITS).map(|bit| 1 << bit);
        let threads = self.threads.iter().filter(|_| self.story.is_empty());
        threads
            .map(|(_, script)| bits.by_ref().take(script.rounds.len()).sum())
            .collect()
    }

    fn stage(&self, setting: &Setting, omitted: Omitted) -> Rc<dyn Staged> {
        let mut scenario = self.clone();
        let mut is_kept = (0..Omitted::BITS).map(|bit| omitted >> bit & 1 == 0);
        for (_, script) in &mut scenario.threads {
            script.rounds.retain(|_| is_kept.next().unwrap_or(true));
        }
        Rc::new(Stage::new(scenario, setting))
    }
}
