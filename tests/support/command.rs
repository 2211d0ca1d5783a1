//! Running the `bh` that Cargo built.

use std::io::Write;
use std::process::{Command, Stdio};
use std::thread;

pub const BH: &str = env!("CARGO_BIN_EXE_bh");

/// What a finished command left behind.
#[derive(Debug, PartialEq, Eq)]
pub struct Run {
    /// `None` if a signal ended it.
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    /// Asserts the status, and that standard error has each of these phrases.
    #[track_caller]
    pub fn expect(self, status: i32, phrases: &[&str]) -> Self {
        assert_eq!(self.status, Some(status), "{:.3000}{:.3000}", self.stdout, self.stderr);
        for phrase in phrases {
            assert!(self.stderr.contains(phrase), "no {phrase:?} in:\n{:.3000}", self.stderr);
        }
        self
    }
}

/// A program without the settings of the terminal that the tests were started from.
pub fn command(program: &str) -> Command {
    let mut command = Command::new(program);
    for variable in ["COLUMNS", "NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE"] {
        command.env_remove(variable);
    }
    command
}

/// Runs a command to its end with this standard input.
pub fn run(command: &mut Command, input: impl AsRef<[u8]>) -> Run {
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = piped.spawn().expect("the command starts");
    let (mut stdin, input) = (child.stdin.take().expect("the input is piped"), input.as_ref());
    let output = thread::scope(|scope| {
        // The command may rightly stop reading before the input ends.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().expect("the command ends")
    });
    let text = |bytes| String::from_utf8(bytes).expect("the output is UTF-8");
    Run { status: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
}

/// Runs `bh` with these arguments and this standard input.
pub fn bh(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    run(command(BH).args(arguments), input)
}
