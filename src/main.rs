//! The `tetralog` command. It is in the library, so that the Python package can ship it too.

fn main() -> std::process::ExitCode {
    tetralog::run_command(std::env::args_os()).into()
}
