//! The part of a course that builds and runs the grader.
//!
//! A file is taken only if a rule here names it. None names solutions, tests or docs.

use anyhow::Result;
use synclab_course::Course;
use synclab_inventory::parts;

use crate::{Tree, cargo_files, leaks, modules};

/// What a platform needs to grade every task of `course`, hidden checks included.
pub fn grader_sources(course: &Course) -> Result<Tree> {
    let mut tree = Tree::of_course(course.root())?;
    keep_grader(&mut tree, |_| false)?;
    cargo_files::fit(&mut tree)?;
    leaks::refuse_solutions(course, &tree)?;
    Ok(tree)
}

/// Cuts a whole course down to its grader, and to the places that `also` accepts.
pub fn keep_grader(tree: &mut Tree, also: impl Fn(&str) -> bool) -> Result<()> {
    tree.retain(|place| is_needed(place) || also(place));
    for place in tree.paths(|place| place.contains(".rs")) {
        if place.starts_with("templates/") {
            // The sample answers of a new exercise. The grader's build needs only their names.
            tree.add(place, "");
        } else if tree
            .text(&place)
            .is_ok_and(|text| text.contains("cfg(test)"))
        {
            modules::cut(tree, &place, |module| module.is_for_tests)?;
        }
    }
    drop_strays(tree);
    Ok(())
}

fn is_needed(place: &str) -> bool {
    let is_code = |rest: &[&str]| matches!(rest, ["Cargo.toml" | "build.rs"] | ["src", ..]);
    match &parts(place)[..] {
        ["Cargo.lock" | "Cargo.toml" | "LICENSE-APACHE" | "LICENSE-MIT"]
        | ["templates", ..]
        | ["exercises", "course.toml"]
        | [
            "exercises",
            _,
            "exercise.toml" | "snapshots" | "starters",
            ..,
        ] => true,
        ["xtask", rest @ ..] | ["grader" | "exercises", _, rest @ ..] => is_code(rest),
        _ => false,
    }
}

/// Drops what lies beside the task files and is no part of the crate, such as `spin_lock_2.rs`.
fn drop_strays(tree: &mut Tree) {
    let strays = tree.paths(|place| {
        let ["exercises", exercise, "src", name] = parts(place)[..] else {
            return false;
        };
        let has = |file: &str| tree.text(&format!("exercises/{exercise}/{file}")).ok();
        let module = name.strip_suffix(".rs").filter(|&module| module != "lib");
        module.is_some_and(|module| {
            let is_declared = |root: String| root.contains(&format!("{module};"));
            has(&format!("starters/{name}")).is_none()
                && !has("src/lib.rs").is_some_and(is_declared)
        })
    });
    tree.retain(|place| !strays.iter().any(|stray| stray == place));
}
