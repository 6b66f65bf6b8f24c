//! Marks lines that a thread runs between two steps, as the switches of their edits have seen.

use synclab_protocol::{Gap, Point};
use synclab_report::{Step, StepKind};
use synclab_sim::{Event, Happening, Passage, SETUP};

use super::{Position, Timeline, after_asides};
use crate::history::Act;

impl<'a> Timeline<'a> {
    /// The run's passages of `point`, each with its position among all.
    pub(crate) fn passages(
        &self,
        point: usize,
    ) -> impl DoubleEndedIterator<Item = (usize, Passage)> + use<'a> {
        let all = self.run.trace.passages.iter().copied().enumerate();
        // What spinners do after that is not shown.
        let is_rest = |it: &Event| matches!(it.happening, Happening::Spinning(..));
        let shown = self
            .events()
            .iter()
            .rposition(|it| !is_rest(it))
            .map_or(0, |it| it + 1);
        all.filter(move |it| it.1.point == point && it.1.events <= shown)
    }

    /// The gap that `point` is.
    pub(crate) fn gap(&self, point: usize) -> Option<&'a Gap> {
        match self.answer.edits.points.get(point)? {
            Point::Gap(gap) => Some(gap),
            Point::Part(..) => None,
        }
    }

    /// Whether a stretch has been blamed.
    pub(crate) fn has_gaps(&self) -> bool {
        !self.gaps.is_empty()
    }

    /// Blames `line`, which `passage` runs. It gets a step of its own, unless the thread has one
    /// there just before or after.
    pub(crate) fn blame_passage(&mut self, passage: Passage, line: u32, why: &str) {
        let Some((position, thread)) = self.position(passage) else {
            return;
        };
        self.blame_line(Some(line));
        let next = self.steps.partition_point(|it| it.0 <= position);
        let (earlier, later) = self.steps.split_at_mut(next);
        let earlier = earlier.iter_mut().rfind(|it| it.1.thread == thread);
        let later = later.iter_mut().find(|it| it.1.thread == thread);
        let mut near = later.into_iter().chain(earlier).map(|it| &mut it.1);
        if let Some(step) = near.find(|it| it.line == Some(line)) {
            let marks = step.mark.take().into_iter().chain([why.into()]);
            return step.mark = Some(Vec::from_iter(marks).join("; "));
        }
        let words = match passage.thread {
            SETUP => "starts with what `new` has made here",
            _ => "comes to this line",
        };
        let mut step = Step::new(thread, StepKind::Note, words, Some(line));
        step.mark = Some(why.into());
        self.steps.insert(next, (position, step));
    }

    /// Blames the stretch from the gap of `first` to that of `last` for a `lack`.
    pub(crate) fn blame_stretch(&mut self, first: Passage, last: Passage, lack: &str) {
        let (Some(from), Some(to)) = (self.gap(first.point), self.gap(last.point)) else {
            return;
        };
        let lines = [from.lines[0], to.lines[1]];
        if lines[0] < lines[1] {
            self.blame_passage(first, lines[0], "between here...");
            self.blame_passage(last, lines[1], &format!("...and here, {lack}"));
        } else {
            self.blame_passage(last, lines[1], &format!("here {lack}"));
        }
        self.gaps.push(lines);
    }

    /// Blames the call that ends with `end` for a `lack`: all of its function, as far as it has run.
    pub(crate) fn blame_call(&mut self, end: Act, lack: &str) {
        if self.knows_cause {
            return;
        }
        let start = self.history().call_of(end).map_or(0, |it| it.index);
        let is_in_call =
            |it: &Passage| it.thread == end.thread && (start + 1..=end.index).contains(&it.events);
        let passages = self.run.trace.passages.iter().copied().filter(is_in_call);
        let gaps: Vec<_> = passages
            .filter_map(|it| Some((it, self.gap(it.point)?)))
            .collect();
        let last = gaps.iter().filter(|it| it.1.function == gaps[0].1.function);
        match last.max_by_key(|it| it.1.lines) {
            Some(&(last, _)) => self.blame_stretch(gaps[0].0, last, lack),
            None => self.mark(end.index, lack),
        }
    }

    /// Where `passage` stands, and in whose column. What `new` does stands before all else.
    fn position(&self, passage: Passage) -> Option<(Position, String)> {
        if passage.thread == SETUP {
            return Some(((0, 0), self.steps.first()?.1.thread.clone()));
        }
        // A loop's folded passes have left the trace.
        let earlier = &self.events()[..passage.events.min(self.events().len())];
        let event = earlier.iter().rposition(|it| it.thread == passage.thread)?;
        Some((
            after_asides(event, passage.asides),
            self.thread(passage.thread).into(),
        ))
    }
}
