//! `completions`: a shell's script for completing `synclab`.

use anyhow::Result;
use clap::CommandFactory;
use clap_complete::Shell;

use crate::{Cli, Exit, output};

#[derive(clap::Args)]
pub struct Args {
    /// The shell that is to read the script
    #[arg(ignore_case = true)]
    shell: Shell,
}

pub fn run(args: Args) -> Result<Exit> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "synclab", &mut script);
    output::print(String::from_utf8(script)?)?;
    Ok(Exit::Success)
}
