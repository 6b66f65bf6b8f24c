//! The installed `synclab` command, which is the same program as `cargo xtask`.

fn main() -> std::process::ExitCode {
    xtask::main()
}
