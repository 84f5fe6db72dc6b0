//! The `pl0c` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    ExitCode::from(pl0c::run(std::env::args_os()))
}
