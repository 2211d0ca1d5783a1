//! Lean's figures in `docs/performance.md`. Needs GNU time, and what `bh verify` needs.
//!
//! It starts from an empty cache of its own, unless `BH_CACHE` names one.

#[path = "../tests/support/empty.rs"]
mod empty;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

type Result<T> = std::result::Result<T, Box<dyn Error>>;
type Input = dyn Fn(&Path) -> io::Result<()>;

/// Each depth, with the distinct codes that a plain memoising evaluator meets there.
const WORKLOAD: [(usize, f64); 2] = [(24, 1_100.0), (54, 33_000.0)];
const RUNS: usize = 5;

#[derive(Clone, Copy)]
struct Cost {
    seconds: f64,
    cpu_seconds: f64,
    megabytes: f64,
}

struct Bench {
    scratch: tempfile::TempDir,
    cache: PathBuf,
}

impl Bench {
    fn verify(&self, input: &Path) -> Result<Cost> {
        let mut time = Command::new("time");
        time.args(["-f", "%e %U %S %M", env!("CARGO_BIN_EXE_bh"), "verify"]).arg(input);
        let output = time.env("BH_CACHE", &self.cache).output()?;
        let errors = String::from_utf8(output.stderr)?;
        let figures = errors.lines().last().unwrap_or_default().split(' ').map(str::parse);
        match figures.flatten().collect::<Vec<f64>>()[..] {
            [seconds, user, system, kilobytes] if output.status.success() => {
                Ok(Cost { seconds, cpu_seconds: user + system, megabytes: kilobytes / 1024.0 })
            }
            _ => Err(format!("bh verify failed: {errors}").into()),
        }
    }

    /// Verifies an input that `write` puts at a new path, so that no cache has seen it.
    fn fresh(&self, write: &Input) -> Result<Cost> {
        let unique = tempfile::tempdir_in(&self.scratch)?;
        let name = unique.path().file_name().unwrap_or_default().display();
        let input = unique.path().join(format!("run{name}.bh"));
        write(&input)?;
        self.verify(&input)
    }

    /// The quickest run of each input. They take turns, since a machine's speed drifts.
    fn quickest<const N: usize>(&self, inputs: [&Input; N]) -> Result<[Cost; N]> {
        let mut best = [Cost { seconds: f64::INFINITY, cpu_seconds: 0.0, megabytes: 0.0 }; N];
        for _ in 0..RUNS {
            for (best, input) in best.iter_mut().zip(inputs) {
                let cost = self.fresh(input)?;
                *best = if cost.seconds < best.seconds { cost } else { *best };
            }
        }
        Ok(best)
    }
}

fn workload(depth: usize) -> impl Fn(&Path) -> io::Result<()> {
    move |path| fs::write(path, format!("unfold C(0, E^5(P([]))) depth {depth} width 2\n"))
}

fn main() -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let cache = env::var_os("BH_CACHE").map_or(scratch.path().join("cache"), PathBuf::from);
    let bench = Bench { scratch, cache };
    let example = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/collapse.bh");
    let (cold, unchanged) = (bench.verify(&example)?, bench.verify(&example)?);
    let [small, large] = WORKLOAD.map(|(depth, _)| workload(depth));
    let [empty, costs @ ..] = bench.quickest([&empty::write_package, &small, &large])?;
    let show = |what: &str, Cost { seconds, cpu_seconds, megabytes }| {
        let ratio = seconds / empty.seconds;
        println!(
            "  {what:<28}{seconds:8.2} s {ratio:7.1}× {cpu_seconds:8.1} s of CPU {megabytes:6.0} MB"
        );
    };
    println!("Lean, against an empty file:");
    show("an empty file", empty);
    show("collapse.bh, first run", cold);
    show("collapse.bh, unchanged", unchanged);
    let mut per_code = Vec::new();
    for ((depth, codes), cost) in WORKLOAD.into_iter().zip(costs) {
        show(&format!("depth {depth}"), cost);
        per_code.push(cost.seconds / codes);
    }
    println!("  time for each distinct code changes by {:.2}×", per_code[1] / per_code[0]);
    Ok(())
}
