//! Reports written for testing, with the shapes and texts that strain a layout. The reports of
//! real wrong answers are tested with the command line.

#[cfg(unix)]
mod browser;
#[cfg(unix)]
mod page;
mod samples;
mod terminal;
