//! What the player types.

use synclab_protocol::Position;

pub const HELP: &str = "  1, 2, ...   take that move
  A, B, ...   let that thread take its next step
  A A B       several moves, one after the other
  undo        take back the last move
  restart     take back every move
  state       show each thread and each variable
  trace       show every step so far
  quit        leave
A command's first letter is enough, unless a thread has that name.
";

#[derive(Clone, Copy, PartialEq)]
pub enum Command {
    /// An index into the position's moves.
    Move(usize),
    Undo,
    Restart,
    State,
    Trace,
    Help,
    Quit,
}

/// The commands on a line. A thread's name may have a space in it, if it is the whole line.
pub fn words<'a>(line: &'a str, position: &Position) -> Vec<&'a str> {
    if thread_named(line, position).is_some() {
        return vec![line];
    }
    let words = line.split(|c: char| c.is_whitespace() || c == ',');
    words.filter(|word| !word.is_empty()).collect()
}

/// What `word` asks for, or why that cannot be done.
pub fn command(word: &str, position: &Position) -> Result<Command, String> {
    let count = position.moves.len();
    let (thread, number) = (thread_named(word, position), word.parse::<usize>());
    if count == 0 && (thread.is_some() || number.is_ok()) {
        return Err("the run has ended: `undo`, `restart` or `quit`".to_owned());
    }
    if let Ok(number) = number {
        return match (1..=count).contains(&number) {
            true => Ok(Command::Move(number - 1)),
            false => Err(format!("there is no move {number}: the last is {count}")),
        };
    }
    if let Some(thread) = thread {
        return move_of(thread, position);
    }
    Ok(match word.to_lowercase().as_str() {
        "u" | "undo" => Command::Undo,
        "r" | "restart" => Command::Restart,
        "s" | "state" => Command::State,
        "t" | "trace" => Command::Trace,
        "h" | "help" | "?" => Command::Help,
        "q" | "quit" | "exit" => Command::Quit,
        _ => {
            return Err(format!(
                "`{word}` is not a move, a thread or a command: try `help`"
            ));
        }
    })
}

fn thread_named<'a>(name: &str, position: &'a Position) -> Option<&'a str> {
    let movers = position.moves.iter().map(|choice| &*choice.thread);
    let mut threads = movers.chain(position.threads.iter().map(|state| &*state.thread));
    threads.find(|thread| thread.eq_ignore_ascii_case(name))
}

fn move_of(thread: &str, position: &Position) -> Result<Command, String> {
    let moves = position.moves.iter().enumerate();
    let mut own = moves.filter(|(_, choice)| choice.thread == thread);
    match (own.next(), own.next()) {
        (Some((index, _)), None) => Ok(Command::Move(index)),
        (Some(_), Some(_)) => Err(format!(
            "{thread}'s step can go several ways: pick one by number"
        )),
        (None, _) => Err(format!(
            "{thread} cannot move now: `state` shows what it is doing"
        )),
    }
}
