//! Each reference's transcripts, asserted by insta against the files that `grade` reads.

use synclab_course::Course;
use synclab_grade::{Grader, Options, in_parallel};

use crate::support::root;

#[test]
fn the_references_tell_the_stored_stories() {
    let course = Course::open(root()).unwrap();
    let grader = Grader::new(&course, Options::default()).unwrap();
    let all = in_parallel(grader.options().jobs, course.tasks(), |task| {
        synclab_verify::transcripts(&grader, task).unwrap()
    });
    for (task, transcripts) in course.tasks().iter().zip(all) {
        assert!(!transcripts.is_empty(), "{} has no story", task.id);
        let mut settings = insta::Settings::clone_current();
        settings.set_snapshot_path(task.exercise_dir().join("snapshots"));
        settings.set_prepend_module_to_snapshot(false);
        for (check, transcript) in transcripts {
            let name = format!("{}__{check}", task.id);
            settings.bind(|| insta::assert_snapshot!(name, transcript));
        }
    }
}
