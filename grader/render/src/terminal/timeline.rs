//! A schedule, drawn with a column for each thread.
//!
//! Source lines are too long to stand side by side in 80 columns. Only one thread moves at a
//! time, though, so a step starts in its thread's column and may run on over those to its right.

use anstyle::Style;
use synclab_report::Step;

use crate::schedule::{columns, decisive_step};
use crate::style::{self, BAD, FAINT, FRAME, NOTICE, PLAIN, paint};
use crate::text::{COLUMNS, pad, width, wrap_at_most};
use crate::words::count;

/// How far right of the first column the last may start. The rest of the row is its text.
const SPREAD: usize = 30;
const WIDEST_COLUMN: usize = 22;
/// An abridged timeline keeps this many steps at each end, and the marked ones between.
const ENDS: usize = 25;
/// The most rows for one source line, event or mark.
const MOST_ROWS: usize = 6;

/// What to draw.
pub struct Timeline<'a> {
    pub source: &'a [String],
    /// The columns' order. Any other thread gets a column when it first moves.
    pub threads: &'a [String],
    pub steps: &'a [Step],
    pub cycle_start: Option<usize>,
    pub abridged: bool,
}

impl Timeline<'_> {
    /// The room that line numbers take.
    pub fn gutter(&self) -> usize {
        let last = self.steps.iter().filter_map(|step| step.line).max();
        last.unwrap_or(0).to_string().len().max(2)
    }

    pub fn draw(&self) -> String {
        if self.steps.is_empty() {
            return String::new();
        }
        let mut canvas = Canvas::new(self);
        canvas.header();
        let decisive = decisive_step(self.steps);
        let mut previous: Option<&Step> = None;
        let mut left_out = 0;
        for (index, step) in self.steps.iter().enumerate() {
            if !self.shows(index) {
                (left_out, previous) = (left_out + 1, None);
                continue;
            }
            if left_out > 0 {
                canvas.gap(std::mem::take(&mut left_out));
            }
            if self.cycle_start == Some(index) {
                canvas.open_cycle();
                previous = None;
            }
            let column = canvas.column_of(&step.thread);
            let repeated =
                previous.is_some_and(|p| (&p.thread, p.line) == (&step.thread, step.line));
            if let (Some(line), false) = (step.line, repeated) {
                canvas.source(column, line, self.source_line(line));
            }
            canvas.event(column, step, decisive == Some(index));
            previous = Some(step);
        }
        canvas.finish()
    }

    fn source_line(&self, line: u32) -> &str {
        let index = (line as usize).wrapping_sub(1);
        self.source.get(index).map_or("", |text| text.trim())
    }

    fn shows(&self, index: usize) -> bool {
        let total = self.steps.len();
        let matters = |at: usize| self.steps[at].mark.is_some() || self.cycle_start == Some(at);
        !self.abridged
            || total <= 3 * ENDS
            || index < ENDS
            || index >= total - ENDS
            || (index - 2..=index + 2).any(matters)
    }
}

struct Canvas<'a> {
    threads: Vec<&'a str>,
    gutter: usize,
    stride: usize,
    /// What starts each row: the bracket round a cycle, or the room for it.
    margin: String,
    in_cycle: bool,
    out: String,
}

impl<'a> Canvas<'a> {
    fn new(timeline: &Timeline<'a>) -> Self {
        let threads = columns(timeline.threads, timeline.steps);
        Self {
            gutter: timeline.gutter(),
            stride: (SPREAD / (threads.len() - 1).max(1)).min(WIDEST_COLUMN),
            threads,
            margin: " ".repeat(timeline.cycle_start.map_or(0, |_| 2)),
            in_cycle: false,
            out: String::new(),
        }
    }

    fn column_of(&self, thread: &str) -> usize {
        self.threads.iter().take_while(|t| **t != thread).count()
    }

    /// Where a column's bar stands, after the margin.
    fn bar(&self, column: usize) -> usize {
        self.gutter + 1 + column * self.stride
    }

    /// The room for text in a column.
    fn room(&self, column: usize) -> usize {
        COLUMNS - width(&self.margin) - self.bar(column) - "| ".len()
    }

    /// Each name over its bar. A name that would touch the one before goes on a lower row.
    fn header(&mut self) {
        let mut rows: Vec<String> = Vec::new();
        for (column, name) in self.threads.iter().enumerate() {
            let bar = self.bar(column);
            let row = rows.iter().take_while(|row| width(row) >= bar).count();
            rows.resize(rows.len().max(row + 1), String::new());
            let name = &wrap_at_most(name, self.room(column), 1)[0];
            rows[row] = pad(&rows[row], bar) + &paint(style::thread(column).bold(), name);
        }
        for row in rows {
            self.out += &format!("{}{row}\n", self.margin);
        }
    }

    /// One row of `column`: dots for the threads to its left, a line number, its bar, `text`.
    fn row(&mut self, column: usize, line: Option<u32>, text: &str) {
        let number = line.map_or(String::new(), |line| format!("{line} "));
        let mut dots = vec![' '; self.bar(column)];
        for idle in (0..column).filter(|_| self.stride > 0) {
            dots[self.bar(idle)] = ':';
        }
        let dots: String = dots[..dots.len() - number.len()].iter().collect();
        let (dots, number) = (paint(FAINT, &dots), paint(FRAME, &number));
        let bar = paint(style::thread(column).bold(), "|");
        let space = if text.is_empty() { "" } else { " " };
        self.out += &format!("{}{dots}{number}{bar}{space}{text}\n", self.margin);
    }

    /// `text` over as many rows as it needs. Gives the width of the widest.
    fn rows(&mut self, column: usize, indent: usize, text: &str, style: Style) -> usize {
        let lines = wrap_at_most(text, self.room(column) - indent, MOST_ROWS);
        for line in &lines {
            self.row(column, None, &(" ".repeat(indent) + &paint(style, line)));
        }
        lines.iter().map(|line| width(line)).max().unwrap_or(0)
    }

    fn source(&mut self, column: usize, line: u32, text: &str) {
        let lines = wrap_at_most(text, self.room(column), MOST_ROWS);
        for (index, text) in lines.iter().enumerate() {
            self.row(column, (index == 0).then_some(line), &paint(PLAIN, text));
        }
    }

    fn event(&mut self, column: usize, step: &Step, decisive: bool) {
        let indent = if step.line.is_some() { 2 } else { 0 };
        let sentence = format!("{} {}", step.thread, step.event);
        let length = self.rows(column, indent, &sentence, style::thread(column));
        let Some(mark) = &step.mark else { return };
        let (stroke, style) = if decisive { ("^", BAD) } else { ("-", NOTICE) };
        let underline = stroke.repeat(length);
        let beside = format!("{underline} {mark}");
        if width(&crate::safe(&beside)) <= self.room(column) - indent {
            self.rows(column, indent, &beside, style);
        } else {
            self.rows(column, indent, &underline, style);
            self.rows(column, indent, mark, style);
        }
    }

    fn gap(&mut self, steps: u64) {
        let text = format!("... {} left out; a replay shows all", count(steps, "step"));
        self.out += &format!("{}{}\n", self.margin, paint(FAINT, &text));
    }

    fn open_cycle(&mut self) {
        self.out += &format!("{}\n", paint(BAD, ",-> from here"));
        self.margin = paint(BAD, "|") + " ";
        self.in_cycle = true;
    }

    fn finish(mut self) -> String {
        if self.in_cycle {
            self.out += &format!("{}\n", paint(BAD, "`-- these steps repeat for ever"));
        }
        self.out
    }
}
