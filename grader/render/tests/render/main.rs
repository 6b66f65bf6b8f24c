//! Reports written for testing, with the shapes and texts that strain a layout. The reports of
//! real wrong answers are tested with the command line.

mod samples;
mod terminal;
