//! The `bh` command.

fn main() -> std::process::ExitCode {
    bachmann::command_line()
}
