//! `cargo xtask`, in a course folder.

fn main() -> std::process::ExitCode {
    xtask::main(None)
}
