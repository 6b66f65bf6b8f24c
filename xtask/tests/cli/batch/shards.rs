//! `--shard` and `merge`.

use super::*;
use crate::support::{CourseCopy, run};

fn merge(desk: &Desk, shards: &[&str]) -> Run {
    let shards = shards.iter().map(|shard| desk.arg(shard));
    Run::of(xtask(["merge", "--out", &desk.arg("out")]).args(shards))
}

#[test]
fn three_shards_merge_to_the_files_of_one_run() {
    let desk = Desk::with_class();
    for (out, shard) in [("a", "0/3"), ("b", "1/3"), ("c", "2/3")] {
        desk.batch("class", out, &["--shard", shard]).exits(0);
    }
    assert_eq!(desk.grades("a"), ["ann,10,10", "di,10,10"]);
    let export = run(["export", "canvas", &desk.arg("a"), "--assignment=Lab"]);
    assert_contains(&export.exits(2).stderr, "`merge` the shards first");
    let wrong_folder = desk.batch("class", "a", &["--shard=1/3"]);
    assert_contains(&wrong_folder.exits(2).stderr, "holds shard 0/3");

    desk.lend_grades("b-again");
    desk.batch("class", "b-again", &["--shard=1/3"]).exits(0);
    let error = merge(&desk, &["b", "b-again", "never-ran"]).exits(2).stderr;
    assert_contains(&error, "missing shards: 0/3, 2/3.");
    assert!(!desk.path("out").exists());

    fs::remove_file(desk.path("b/students/bo/result.json")).unwrap();
    let error = merge(&desk, &["a", "b", "c"]).exits(2).stderr;
    assert_contains(&error, "missing shards: 1/3.");
    assert_contains(&error, "is not finished");

    merge(&desk, &["c", "b", "a", "b-again", "a"]).exits(0);
    desk.assert_finished("out");
}

#[test]
fn shards_of_different_runs_are_refused() {
    let desk = Desk::new();
    for student in ["class/ann", "class/bo", "later/ann", "later/cy"] {
        desk.write(&format!("{student}/notes.txt"), "");
    }
    desk.batch("class", "a", &["--shard=0/2"]).exits(0);
    let course = CourseCopy::new();
    let manifest = "exercises/lock/exercise.toml";
    course.write(
        manifest,
        course.read(manifest).replace("points = 3", "points = 4"),
    );
    let mut elsewhere = desk.command("class", "version", &["--shard=1/2"]);
    Run::of(elsewhere.current_dir(course.root())).exits(0);
    desk.batch("class", "seed", &["--shard=1/2", "--seed=7"])
        .exits(0);
    desk.batch("class", "count", &["--shard=4/5"]).exits(0);
    desk.batch("later", "download", &["--shard=1/2"]).exits(0);
    for (other, cause) in [
        (
            "version",
            "different versions of the course, in which `spin-lock` differs",
        ),
        ("seed", "different seeds"),
        ("count", "one is shard 0/2 and the other 4/5"),
        ("download", "differ in the download"),
    ] {
        assert_contains(&merge(&desk, &["a", other]).exits(2).stderr, cause);
    }
    assert_contains(
        &desk.batch("class", "x", &["--shard=2/2"]).exits(2).stderr,
        "0/3, 1/3 and 2/3",
    );
}
