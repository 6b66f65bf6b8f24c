//! A program for the tests to confine. It does the one thing that its arguments name, and exits
//! with 0 if that worked and 1 if it was refused.

use std::io::{self, Write};
use std::process::Command;
use std::{env, fs, hint, net, thread};

unsafe extern "C" {
    fn kill(pid: i32, signal: i32) -> i32;
    fn setrlimit(resource: i32, limits: &[u64; 2]) -> i32;
}

fn main() {
    let args: Vec<String> = env::args().collect();
    if let Err(error) = attempt(&args[1], &args[2]) {
        eprintln!("{error}");
        std::process::exit(1);
    }
}

fn attempt(action: &str, target: &str) -> io::Result<()> {
    let number = || target.parse::<usize>().unwrap();
    let called = |result| {
        if result == 0 {
            Ok(())
        } else {
            Err(io::Error::last_os_error())
        }
    };
    match action {
        "read" => fs::read(target).map(drop),
        "list" => fs::read_dir(target).map(drop),
        "write" => fs::write(target, "changed"),
        "remove" => fs::remove_file(target),
        "chmod" => fs::set_permissions(target, fs::metadata(target)?.permissions()),
        "tcp" => net::TcpStream::connect(target).map(drop),
        "udp" => net::UdpSocket::bind("127.0.0.1:0")?
            .send_to(b"x", target)
            .map(drop),
        "unix" => std::os::unix::net::UnixStream::connect(target).map(drop),
        "variable" => env::var(target).map(drop).map_err(io::Error::other),
        // SAFETY: signal 0 only asks whether a signal could be sent.
        "signal" => called(unsafe { kill(number() as i32, 0) }),
        // SAFETY: the array has the layout of `struct rlimit`.
        "set-limit" => called(unsafe { setrlimit(number() as i32, &[0, 0]) }),
        "process" => Command::new(target)
            .args(["variable", "PATH"])
            .status()
            .map(drop),
        "allocate" => hint::black_box(&mut Vec::<u8>::new())
            .try_reserve(number())
            .map_err(io::Error::other),
        "fill" => fs::write(env::temp_dir().join("big"), vec![0; number()]),
        "abort" => std::process::abort(),
        "spin" => loop {
            hint::spin_loop();
        },
        "threads" => {
            for _ in 0..number() {
                thread::Builder::new().spawn(|| {
                    loop {
                        thread::park()
                    }
                })?;
            }
            writeln!(io::stdout(), "started")?;
            io::stdin().read_line(&mut String::new()).map(drop)
        }
        _ => panic!("unknown action"),
    }
}
