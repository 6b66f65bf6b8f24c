//! The `main` of a compiled answer.

mod heap;
mod watchdog;

use std::{
    io::{self, Write},
    panic, process,
    sync::OnceLock,
};

pub use heap::Heap;
use synclab_protocol::{Reply, Request, Response};
use synclab_report::{Failure, FailureKind};
use synclab_sim::Panic;

use crate::{Suite, explain};

static REQUEST: OnceLock<Request> = OnceLock::new();

/// Reads one request, answers it with the checks that `suite` makes, and exits.
pub fn serve(suite: fn() -> Suite) -> ! {
    let request = match serde_json::from_reader(io::stdin().lock()) {
        Ok(request) => REQUEST.get_or_init(|| request),
        Err(error) => {
            eprintln!("this program is run by the grader, and cannot read its request: {error}");
            process::exit(2);
        }
    };
    synclab_sim::on_double_panic(double_panic);
    watchdog::start();
    let response = panic::catch_unwind(|| suite().respond(&request.answer, &request.action));
    reply(response.unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let text = text
            .or(panic.downcast_ref::<&str>().copied())
            .unwrap_or("no message");
        Response::GraderError(format!("the checks panicked: {text}"))
    }))
}

/// Writes the one reply and exits. Any thread may call it, at any moment.
fn reply(response: Response) -> ! {
    heap::lift_limit();
    let nonce = REQUEST
        .get()
        .map(|request| request.nonce.clone())
        .unwrap_or_default();
    let line = serde_json::to_string(&Reply { nonce, response }).expect("a reply is plain data");
    // The lock is never released, so a second reply cannot follow.
    let mut stdout = io::stdout().lock();
    let written = writeln!(stdout, "{line}").and_then(|()| stdout.flush());
    process::exit(if written.is_ok() { 0 } else { 2 })
}

fn double_panic(first: &Panic, second: &Panic) {
    let Some(Request { answer, .. }) = REQUEST.get() else {
        return;
    };
    let mut failure = Failure::new(
        FailureKind::Panic,
        format!("the answer {}", explain::panics(first, answer)),
    );
    failure.notes.push(format!(
        "a `Drop` then {}, which ends the program",
        explain::panics(second, answer)
    ));
    failure.help = Some("`drop` also runs during a panic, so it must not panic itself".into());
    reply(Response::Aborted(failure))
}
