//! The class page, made from `templates/class/`. It has no script and loads nothing.

mod markup;
mod mistakes;

use synclab_report::TaskStatus;

use crate::record::{Manifest, Record};
use crate::{Shard, count};
use markup::{Html, html, url_part};
use mistakes::{Mistake, mistakes};

const PAGE: &str = include_str!("../../../templates/class/page.html");
const STYLE: &str = include_str!("../../../templates/class/page.css");

pub fn html(manifest: &Manifest, records: &[Record]) -> String {
    let slot = |name: &str| match name {
        "style" => Html(STYLE.into()),
        "title" if manifest.shard == Shard::WHOLE => html!("{}", manifest.title),
        "title" => html!("{} (shard {} only)", manifest.title, manifest.shard),
        "figures" => figures(manifest, records),
        "attention" => attention(manifest, records),
        "distribution" => distribution(manifest, records),
        "tasks" => (0..manifest.tasks.len())
            .map(|at| task(manifest, records, at))
            .collect(),
        "columns" => manifest
            .tasks
            .iter()
            .map(|task| html!("<th scope=\"col\">{}</th>", task.id))
            .collect(),
        "students" => records.iter().map(student).collect(),
        _ => unreachable!("page.html has an unknown slot `{name}`"),
    };
    // One pass, so that a value is never read as a template.
    let piece = |piece: &str| match piece.split_once("}}") {
        Some((name, rest)) => slot(name).0 + rest,
        None => piece.to_owned(),
    };
    PAGE.split("{{").map(piece).collect()
}

/// The totals of those who handed something in, from the lowest.
fn totals(records: &[Record]) -> Vec<u32> {
    let present = records.iter().filter(|record| !record.is_absent());
    let mut totals: Vec<u32> = present.filter_map(Record::total).collect();
    totals.sort_unstable();
    totals
}

fn figures(manifest: &Manifest, records: &[Record]) -> Html {
    let totals = totals(records);
    let those = |test: fn(&Record) -> bool| records.iter().filter(|r| test(r)).count().to_string();
    let mut figures = vec![("students", records.len().to_string())];
    if let Some(last) = totals.len().checked_sub(1) {
        let median = f64::from(totals[last / 2] + totals[last.div_ceil(2)]) / 2.0;
        let mean = totals.iter().copied().map(f64::from).sum::<f64>() / totals.len() as f64;
        figures.push(("median", format!("{median} / {}", manifest.max_score())));
        figures.push(("mean", format!("{mean:.1}")));
    }
    let exceptions = [
        ("without a total", those(|record| record.total().is_none())),
        ("handed in nothing", those(Record::is_absent)),
        ("late", those(is_late)),
    ];
    figures.extend(exceptions.into_iter().filter(|(_, count)| count != "0"));
    figures
        .iter()
        .map(|(name, value)| html!("<div><dt>{}</dt><dd>{}</dd></div>", name, value))
        .collect()
}

fn attention(manifest: &Manifest, records: &[Record]) -> Html {
    let row =
        |who: Html, what: Html| html!("<tr><th scope=\"row\">{}</th><td>{}</td></tr>", who, what);
    let mut rows = Vec::new();
    for record in records {
        let held = |hold| {
            row(
                link(record),
                html!("<b class=\"bad\">No grade</b> for {}", hold),
            )
        };
        rows.extend(record.holds().iter().map(held));
    }
    if !manifest.sandboxed {
        rows.push(row(
            html!("This run"),
            html!("answers were graded without the sandbox"),
        ));
    }
    rows.extend(
        manifest
            .notes
            .iter()
            .map(|note| row(html!("The download"), html!("{}", note))),
    );
    for record in records {
        rows.extend(
            record
                .student
                .notes
                .iter()
                .map(|note| row(link(record), html!("{}", note))),
        );
    }
    match rows.is_empty() {
        true => html!("<p class=\"quiet\">Nothing: every student has a total.</p>"),
        false => html!(
            "<table class=\"attention\">{}</table>",
            Html::from_iter(rows)
        ),
    }
}

/// Full marks have a bar of their own, and the rest share at most ten.
fn distribution(manifest: &Manifest, records: &[Record]) -> Html {
    let (totals, max) = (totals(records), manifest.max_score());
    let width = max.div_ceil(10).max(1);
    let ranges = (0..max)
        .step_by(width as usize)
        .map(|low| low..=(low + width).min(max) - 1);
    let bars: Vec<_> = (ranges.chain([max..=max]))
        .map(|range| {
            (
                totals.iter().filter(|total| range.contains(total)).count(),
                range,
            )
        })
        .collect();
    let tallest = bars.iter().map(|bar| bar.0).max().unwrap_or(0).max(1);
    let bars = bars.into_iter().map(|(students, range)| {
        let label = match range.into_inner() {
            (low, high) if low == high => low.to_string(),
            (low, high) => format!("{low}–{high}"),
        };
        html!(
            "<li title=\"{} with {} points\"><b>{}</b><i style=\"--share: {}\"></i><span>{}</span></li>",
            count(students, "student"), label, students, students * 100 / tallest, label,
        )
    });
    bars.collect()
}

fn task(manifest: &Manifest, records: &[Record], at: usize) -> Html {
    let (mut passed, mut tried, mut untried) = (0, 0, 0);
    for record in records
        .iter()
        .filter(|record| record.points(&record.report.tasks[at]).is_ok())
    {
        match record.report.tasks[at].status {
            TaskStatus::Missing | TaskStatus::NotStarted => untried += 1,
            status => {
                (passed, tried) = (
                    passed + usize::from(status == TaskStatus::Passed),
                    tried + 1,
                )
            }
        }
    }
    let row = |mistake: &Mistake| {
        let links = mistake
            .students
            .iter()
            .map(|record| html!("<li>{}</li>", link(record)));
        html!(
            "<details><summary><code>{}</code><meter value=\"{}\" max=\"{}\"></meter><b>{}</b><span class=\"quiet\">{}</span></summary><ul>{}</ul></details>",
            mistake.kind,
            mistake.students.len(),
            tried,
            mistake.students.len(),
            mistake.check.unwrap_or_default(),
            Html::from_iter(links),
        )
    };
    html!(
        "<article><h3>{} <small>full marks for {} of the {} who tried; {} did not</small></h3>{}</article>",
        manifest.tasks[at].id,
        passed,
        tried,
        untried,
        mistakes(records, at).iter().map(row).collect::<Html>(),
    )
}

fn student(record: &Record) -> Html {
    let cell = |points: Option<u32>, max: u32, status: &str| match points {
        None => html!("<td class=\"bad\" title=\"no grade\">?</td>"),
        Some(points) if points == max => html!("<td class=\"good\">{}</td>", points),
        Some(points) => html!("<td title=\"{}\">{}</td>", status, points),
    };
    let tasks = record.report.tasks.iter();
    let tasks = tasks.map(|task| {
        cell(
            record.points(task).ok(),
            task.max_score,
            task.status.as_str(),
        )
    });
    let timing = record.student.timing.clone().unwrap_or_default();
    let remarks = [
        record.is_absent().then(|| "nothing".to_owned()),
        timing.submitted,
        is_late(record).then(|| "late".to_owned()),
        (timing.attempts > 1).then(|| format!("the latest of {} attempts", timing.attempts)),
    ];
    html!(
        "<tr><th scope=\"row\">{}</th>{}{}<td class=\"text\">{}</td></tr>",
        link(record),
        cell(record.total(), record.report.max_score, "total"),
        Html::from_iter(tasks),
        remarks.into_iter().flatten().collect::<Vec<_>>().join(", "),
    )
}

fn is_late(record: &Record) -> bool {
    (record.student.timing.as_ref()).is_some_and(|timing| timing.late == Some(true))
}

fn link(record: &Record) -> Html {
    let (folder, name) = (
        url_part(&record.member.folder),
        record.student.name().unwrap_or_default(),
    );
    html!(
        "<a href=\"students/{}/report.html\" title=\"{}\">{}</a>",
        folder,
        name,
        record.id()
    )
}
