//! The Node.js process that runs Lean, one job for each module (see `host/serve.mjs`).

use std::collections::{BTreeMap, HashMap};
use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, Stdio};
use std::sync::mpsc::{Sender, channel};
use std::sync::{Arc, Mutex, MutexGuard};
use std::thread;

use serde::{Deserialize, Serialize};

use super::install::{Installation, node_command};
use crate::lean::error::{Error, Result};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Job<'a> {
    /// Distinct among the jobs that are running.
    pub(super) id: usize,
    pub(super) args: Vec<String>,
    /// Lean sees each of these folders as `/NAME`, and nothing else.
    pub(super) mounts: BTreeMap<&'static str, &'a Path>,
    pub(super) cwd: &'static str,
    pub(super) lean_path: &'static str,
}

/// A job ends with an exit status or with a crash.
#[derive(Deserialize)]
pub(super) struct Reply {
    id: usize,
    pub(super) status: Option<i32>,
    pub(super) crash: Option<String>,
    pub(super) output: String,
}

/// Who waits for which job; `None` once the process has stopped answering.
type Waiting = Arc<Mutex<Option<HashMap<usize, Sender<Reply>>>>>;

pub(super) struct Process {
    child: Mutex<Child>,
    input: Mutex<ChildStdin>,
    waiting: Waiting,
    errors: Arc<Mutex<String>>,
}

pub(super) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().expect("no thread panics with a lock")
}

impl Process {
    pub(super) fn start(installation: &Installation) -> Result<Self> {
        let mut child = node_command(&installation.node)
            .args(["--expose-gc", "--wasm-lazy-validation"])
            .arg(installation.host.join("serve.mjs"))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .map_err(|e| {
                Error::NoLean(format!("cannot run {}: {e}", installation.node.display()))
            })?;
        let streams = (child.stdin.take(), child.stdout.take(), child.stderr.take());
        let (Some(input), Some(output), Some(mut stderr)) = streams else {
            unreachable!("all three streams are piped")
        };

        let errors = Arc::new(Mutex::new(String::new()));
        let collected = Arc::clone(&errors);
        thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(count @ 1..) = stderr.read(&mut buffer) {
                locked(&collected).push_str(&String::from_utf8_lossy(&buffer[..count]));
            }
        });

        let waiting: Waiting = Arc::new(Mutex::new(Some(HashMap::new())));
        let listeners = Arc::clone(&waiting);
        thread::spawn(move || {
            let lines = BufReader::new(output).lines().map_while(|line| line.ok());
            for reply in lines.map_while(|line| serde_json::from_str::<Reply>(&line).ok()) {
                let listener = locked(&listeners).as_mut().and_then(|all| all.remove(&reply.id));
                if listener.is_none_or(|listener| listener.send(reply).is_err()) {
                    break;
                }
            }
            *locked(&listeners) = None;
        });
        Ok(Process { child: Mutex::new(child), input: Mutex::new(input), waiting, errors })
    }

    /// Runs a job to its end, or says how the whole process ended.
    pub(super) fn run(&self, job: &Job) -> std::result::Result<Reply, String> {
        let line = serde_json::to_string(job).map_err(|error| error.to_string())? + "\n";
        let (sender, receiver) = channel();
        locked(&self.waiting).as_mut().map(|all| all.insert(job.id, sender));
        let sent = locked(&self.input).write_all(line.as_bytes());
        sent.ok().and_then(|()| receiver.recv().ok()).ok_or_else(|| {
            let status = self.stop();
            let errors = locked(&self.errors);
            let cause = errors.lines().find(|line| line.to_lowercase().contains("error"));
            format!("its process ended with {status}\n{}", cause.unwrap_or_default())
        })
    }

    fn stop(&self) -> String {
        let mut child = locked(&self.child);
        // This fails only for a process that has ended already.
        let _ = child.kill();
        child.wait().map_or_else(|error| error.to_string(), |status| status.to_string())
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.stop();
    }
}
