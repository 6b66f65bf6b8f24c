//! The reference pages name every word that the formats can hold.

use std::fmt::Display;

use synclab_protocol::Block;
use synclab_report::{
    Activity, CheckStatus, Engine, FailureKind, Limit, Report, SCHEMA, StepKind, TaskStatus,
};

use crate::support::read;

#[track_caller]
fn assert_named(page: &str, words: &[impl Display]) {
    let text = read(page);
    for word in words {
        assert!(text.contains(&format!("`{word}`")), "{page} lacks `{word}`");
    }
}

#[test]
fn every_keyword_is_documented() {
    assert_named("docs/answers.md", Block::ALL);
    assert_named("docs/answers.md", Limit::ALL);
    assert_named("docs/formats.md", TaskStatus::ALL);
    assert_named("docs/formats.md", CheckStatus::ALL);
    assert_named("docs/formats.md", Engine::ALL);
    assert_named("docs/formats.md", FailureKind::ALL);
    assert_named("docs/formats.md", StepKind::ALL);
    assert_named("docs/formats.md", Activity::ALL);
}

#[test]
fn the_documented_report_reads_and_writes_back_the_same() {
    let page = read("docs/formats.md");
    let (_, rest) = page.split_once("```json\n").unwrap();
    let (example, _) = rest.split_once("```").unwrap();
    let report: Report = serde_json::from_str(example).unwrap();
    assert_eq!(report.schema, SCHEMA);
    let written: serde_json::Value = serde_json::from_str(example).unwrap();
    assert_eq!(serde_json::to_value(report).unwrap(), written);
}
