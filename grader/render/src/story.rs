//! The diff of a story. A transcript is a list of scenes, each a heading and its indented lines.

/// The first scene of `diff` that differs, perhaps after those that lead up to it. What follows is
/// only its consequence.
pub(crate) fn first_difference(diff: &str, with_lead_up: bool) -> String {
    let (expected, found) = (scenes(diff, '+'), scenes(diff, '-'));
    let same = (expected.iter().zip(&found)).take_while(|(a, b)| a == b);
    let same = same.count();
    let common = expected[..same].iter().flatten().filter(|_| with_lead_up);
    let mut lines: Vec<_> = common.map(|line| format!(" {line}")).collect();
    let [expected, found] = [&expected, &found].map(|it| it.get(same).map_or(&[][..], |it| it));
    let sign = |line| if found.contains(line) { ' ' } else { '-' };
    lines.extend(expected.iter().map(|line| format!("{}{line}", sign(line))));
    let last_missing = lines.iter().rposition(|line| line.starts_with('-'));
    let at = last_missing.map_or(lines.len(), |at| at + 1);
    let added = found.iter().filter(|line| !expected.contains(line));
    lines.splice(at..at, added.map(|line| format!("+{line}")));
    lines.join("\n")
}

/// The scenes of the transcript that lacks the lines with `other_sign`.
fn scenes(diff: &str, other_sign: char) -> Vec<Vec<&str>> {
    let own = diff.lines().filter(|line| !line.starts_with(other_sign));
    let lines: Vec<_> = own.map(|line| line.get(1..).unwrap_or(line)).collect();
    let scenes = lines.chunk_by(|_, next| next.starts_with(' '));
    scenes.map(<[_]>::to_vec).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_first_scene_that_differs_is_shown_whole() {
        let diff = " one\n   a\n two\n-  b\n-three\n   c\n+  d\n four\n+  e";
        let expected = " one\n   a\n two\n-  b\n+  c\n+  d";
        assert_eq!(super::first_difference(diff, true), expected);
        assert_eq!(
            super::first_difference(diff, false),
            " two\n-  b\n+  c\n+  d"
        );
    }
}
