//! Every call draws a number. An item is stored at once, and its put returns when it fits.

use std::collections::BTreeMap;

use machine::sync::{Condvar, Mutex};

use crate::BoundedBuffer;

struct Line<T> {
    items: BTreeMap<usize, T>,
    puts: usize,
    takes: usize,
}

pub struct MonitorBuffer<T> {
    line: Mutex<Line<T>>,
    capacity: usize,
    changed: Condvar,
}

impl<T: Send + 'static> BoundedBuffer<T> for MonitorBuffer<T> {
    fn new(capacity: usize) -> Self {
        Self {
            line: Mutex::new(Line {
                items: BTreeMap::new(),
                puts: 0,
                takes: 0,
            }),
            capacity,
            changed: Condvar::new(),
        }
    }

    fn put(&self, item: T) {
        let mut line = self.line.lock();
        let number = line.puts;
        line.puts += 1;
        line.items.insert(number, item);
        self.changed.notify_all();
        while number >= line.takes + self.capacity {
            line = self.changed.wait(line);
        }
    }

    fn take(&self) -> T {
        let mut line = self.line.lock();
        let number = line.takes;
        line.takes += 1;
        self.changed.notify_all();
        loop {
            if let Some(item) = line.items.remove(&number) {
                return item;
            }
            line = self.changed.wait(line);
        }
    }
}
