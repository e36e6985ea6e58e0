//! The `spanmark` program.

mod allocator;

use std::process::ExitCode;

fn main() -> ExitCode {
    allocator::run_command(std::env::args_os()).into()
}
