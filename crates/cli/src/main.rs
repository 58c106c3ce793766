//! The `henselian` command.

fn main() -> std::process::ExitCode {
    henselian_cli::main(std::env::args_os().collect()).into()
}
