//! The printing macros. Each call puts one line in the trace.

/// Puts a line in the trace.
#[macro_export]
macro_rules! println {
    () => { $crate::__print($crate::format_args!("")) };
    ($($argument:tt)+) => { $crate::__print($crate::format_args!($($argument)+)) };
}

/// Puts a line in the trace.
#[macro_export]
macro_rules! print {
    ($($argument:tt)+) => { $crate::println!($($argument)+) };
}

/// Puts a line in the trace.
#[macro_export]
macro_rules! eprintln {
    ($($argument:tt)*) => { $crate::println!($($argument)*) };
}

/// Puts a line in the trace.
#[macro_export]
macro_rules! eprint {
    ($($argument:tt)+) => { $crate::println!($($argument)+) };
}

/// Puts an expression and its value in the trace, and gives the value back.
#[macro_export]
macro_rules! dbg {
    () => { $crate::println!("dbg!()") };
    ($value:expr $(,)?) => {
        // A `match` keeps the expression's temporaries alive.
        match $value {
            value => {
                $crate::println!("{} = {:?}", $crate::stringify!($value), &value);
                value
            }
        }
    };
    ($($value:expr),+ $(,)?) => { ($($crate::dbg!($value)),+,) };
}
