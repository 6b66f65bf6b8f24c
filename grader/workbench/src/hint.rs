//! Hints, one more each time.

use anyhow::Result;
use synclab_course::{Course, Task};
use synclab_render::hang;
use synclab_render::style::{PLAIN, STRONG, paint};

use crate::progress::Progress;

/// The hints that the student has seen, and the next one.
pub fn hint(course: &Course, task: &Task, program: &str) -> Result<String> {
    let (id, total) = (&task.id, task.hints.len());
    if total == 0 {
        return Ok(format!(
            "`{id}` has no hints. `{program} show {id}` has its statement.\n"
        ));
    }
    let mut progress = Progress::load(course, task)?;
    progress.hints_seen = progress.hints_seen.saturating_add(1).min(total);
    progress.save(course, task)?;

    let mut out = String::new();
    for (hint, number) in task.hints[..progress.hints_seen].iter().zip(1..) {
        let label = paint(STRONG, &format!("hint {number} of {total}:")) + " ";
        out += &(hang(&label, hint.trim(), PLAIN) + "\n");
    }
    Ok(match progress.hints_seen < total {
        true => out + &format!("Run `{program} hint {id}` again for the next one.\n"),
        false => out + "That was the last hint.\n",
    })
}
