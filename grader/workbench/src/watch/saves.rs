//! Noticing that files were saved.
//!
//! Editors save in many ways: in place, by renaming a new file over the old, or by removing the
//! old one first. So an event in a file's folder is only a reason to look, and a save is a file
//! whose bytes have changed and then stayed so for a moment.

use std::path::PathBuf;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::{Duration, Instant};

use notify::{Event, RecommendedWatcher, RecursiveMode, Watcher};

/// How long an editor gets to finish writing.
const SETTLE: Duration = Duration::from_millis(40);
const POLL: Duration = Duration::from_millis(250);
/// Shared and network folders lose events, so we look now and then even without one.
const BACKSTOP: Duration = Duration::from_secs(3);

pub struct Saves {
    files: Vec<(PathBuf, Option<Vec<u8>>)>,
    events: Option<(RecommendedWatcher, Receiver<()>)>,
    last_look: Instant,
}

impl Saves {
    /// Starts to watch `paths`. It polls if asked to, or if the system gives it no events.
    pub fn new(paths: &[PathBuf], poll: bool) -> Self {
        let (sender, receiver) = channel();
        let watcher = if poll {
            None
        } else {
            watcher(paths, sender).ok()
        };
        let with_bytes = |path: &PathBuf| (path.clone(), std::fs::read(path).ok());
        Self {
            files: paths.iter().map(with_bytes).collect(),
            events: watcher.map(|watcher| (watcher, receiver)),
            last_look: Instant::now(),
        }
    }

    /// The bytes of the file at `index`, as last saved.
    pub fn bytes(&self, index: usize) -> Option<&[u8]> {
        self.files[index].1.as_deref()
    }

    /// The indices of the files saved since the last call. It does not wait for a save.
    pub fn take(&mut self) -> Vec<usize> {
        let (has_events, period) = match &self.events {
            Some((_, events)) => (events.try_iter().count() > 0, BACKSTOP),
            None => (false, POLL),
        };
        if !has_events && self.last_look.elapsed() < period {
            return Vec::new();
        }
        self.last_look = Instant::now();
        let mut saved = Vec::new();
        for (index, (path, known)) in self.files.iter_mut().enumerate() {
            let now = std::fs::read(&path).ok();
            if now.is_none() || now == *known {
                continue;
            }
            std::thread::sleep(SETTLE);
            if std::fs::read(&path).ok() == now {
                *known = now;
                saved.push(index);
            }
        }
        saved
    }
}

fn watcher(paths: &[PathBuf], sender: Sender<()>) -> notify::Result<RecommendedWatcher> {
    let mut watcher = notify::recommended_watcher(move |event: notify::Result<Event>| {
        // Our own looking is an access.
        if !event.is_ok_and(|event| event.kind.is_access()) {
            let _ = sender.send(());
        }
    })?;
    for folder in paths.iter().filter_map(|path| path.parent()) {
        watcher.watch(folder, RecursiveMode::NonRecursive)?;
    }
    Ok(watcher)
}
