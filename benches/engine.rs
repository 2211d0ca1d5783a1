//! The engine's figures in `docs/performance.md`. Needs valgrind, GNU time and SymPy.
//!
//! `cargo bench --bench engine -- NAME…` runs only the named parts.

use std::error::Error;
use std::fs::{self, File};
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use bachmann::{Ordinal, OrdinalError, Ordinals};
use fastrand::Rng;
use serde::Serialize;

type Result<T> = std::result::Result<T, Box<dyn Error>>;
type Part = fn(&Path) -> Result<()>;

/// The least depth at which the main code has ten times the nodes of depth 84.
const LARGE_DEPTH: usize = 106;

fn main() -> Result<()> {
    let parts: [(&str, Part); 3] =
        [("unfolding", unfolding), ("comparison", comparison), ("sorting", sorting)];
    let wanted: Vec<_> = std::env::args().skip(1).filter(|name| !name.starts_with('-')).collect();
    let scratch = tempfile::tempdir()?;
    for (name, part) in parts {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            println!("engine, {name}:");
            part(scratch.path())?;
        }
    }
    Ok(())
}

/// The standard output and standard error of a command that has to succeed.
fn run(command: &mut Command) -> Result<(String, String)> {
    let program = command.get_program().display().to_string();
    let output = command.output().map_err(|error| format!("cannot run {program}: {error}"))?;
    let (stdout, stderr) = (String::from_utf8(output.stdout)?, String::from_utf8(output.stderr)?);
    if !output.status.success() {
        return Err(format!("{program} failed: {stderr}").into());
    }
    Ok((stdout, stderr))
}

/// The last line that a tool reports about `bh check --quiet` on a text.
fn observe(scratch: &Path, tool: &[&str], source: &str) -> Result<String> {
    fs::write(scratch.join("input.bh"), source)?;
    let mut command = Command::new(tool[0]);
    command.args(&tool[1..]).arg(env!("CARGO_BIN_EXE_bh")).args(["check", "--quiet", "input.bh"]);
    let (_, report) = run(command.current_dir(scratch))?;
    Ok(report.lines().last().ok_or("the tool reports nothing")?.to_owned())
}

fn instructions(scratch: &Path, source: &str) -> Result<f64> {
    let line = observe(scratch, &["valgrind", "--tool=callgrind"], source)?;
    Ok(line.rsplit(' ').next().unwrap_or_default().replace(',', "").parse()?)
}

/// The least CPU seconds, and the least peak megabytes, of three runs.
fn time_and_memory(scratch: &Path, source: &str) -> Result<(f64, f64)> {
    let mut best = (f64::INFINITY, f64::INFINITY);
    for _ in 0..3 {
        let line = observe(scratch, &["time", "--format=%U %S %M"], source)?;
        let figures =
            line.split(' ').map(str::parse).collect::<std::result::Result<Vec<f64>, _>>()?;
        best = (best.0.min(figures[0] + figures[1]), best.1.min(figures[2] * 1024.0 / 1e6));
    }
    Ok(best)
}

fn unfolding(scratch: &Path) -> Result<()> {
    let mut per_code = Vec::new();
    for depth in [84, LARGE_DEPTH] {
        let source = format!("unfold C(0, E^5(P([]))) depth {depth} width 2");
        let (seconds, megabytes) = time_and_memory(scratch, &source)?;
        let (count, report) = (instructions(scratch, &source)?, bachmann::check(&source)?);
        println!(
            "  depth {depth}: {} nodes, {} codes, {count:.3e} instructions, {seconds:.2} s, {megabytes:.0} MB",
            report.fragment_sizes[0], report.codes
        );
        per_code.push([count, seconds, megabytes].map(|figure| figure / report.codes as f64));
    }
    let [count, seconds, memory] =
        [0, 1, 2].map(|figure| per_code[1][figure] / per_code[0][figure]);
    println!(
        "  growth for each code: instructions {count:.2}x, time {seconds:.2}x, memory {memory:.2}x"
    );
    Ok(())
}

/// Two collapses nested `depth` deep, which differ only at the bottom.
fn nested_collapses(depth: usize) -> String {
    let mut source = "ordinal s0 = 0 ordinal t0 = 1\n".to_owned();
    for (inner, outer) in (0..depth).zip(1..) {
        for name in ["s", "t"] {
            source += &format!("ordinal {name}{outer} = thetabar(Omega + {name}{inner})\n");
        }
    }
    source + &format!("assert s{depth} < t{depth}")
}

/// Two binary trees with `symbols` symbols each, which are combs that differ only at the bottom.
fn fixed_point_terms(symbols: usize) -> String {
    let mut source =
        "dilator T = cases { leaf => (0), other => (1), node(x, y) => (2, x, y) }\n".to_owned();
    // A tooth has 28 symbols, which keeps the larger terms within the limit on nesting.
    let tooth = (0..7).fold("theta(leaf)".to_owned(), |tooth, level| {
        if level == 0 { tooth } else { format!("theta(node(theta(leaf), {tooth}))") }
    });
    let depth = symbols / 28;
    let term = |seed| {
        format!(
            "{}theta({seed}){}",
            format!("theta(node({tooth}, ").repeat(depth),
            "))".repeat(depth)
        )
    };
    source += &format!("assert in fix(T): {} < {}", term("leaf"), term("other"));
    source
}

fn comparison(scratch: &Path) -> Result<()> {
    let empty = instructions(scratch, "")?;
    for (name, size, source) in [
        ("thetabar nested", 1_000, nested_collapses as fn(usize) -> String),
        ("fix(T) symbols", 10_000, fixed_point_terms),
    ] {
        let [small, large] = [size, 10 * size].map(|size| instructions(scratch, &source(size)));
        let (small, large) = (small? - empty, large? - empty);
        println!(
            "  {name} {size}: {small:.3e} instructions; at 10x the size {large:.3e}, growth {:.1}x",
            large / small
        );
    }
    Ok(())
}

/// A Cantor normal form as a tree. Its derived order is that of the ordinals.
#[derive(PartialEq, Eq, PartialOrd, Ord, Serialize)]
struct Form(Vec<(Form, u64)>);

impl Form {
    fn random(rng: &mut Rng, depth: u8) -> Self {
        let count = if depth == 0 { 0 } else { rng.usize(..4) };
        let mut summands: Vec<_> =
            (0..count).map(|_| (Self::random(rng, depth - 1), rng.u64(1..10))).collect();
        summands.sort_by(|a, b| b.cmp(a));
        summands.dedup_by(|a, b| a.0 == b.0);
        Self(summands)
    }

    fn build(&self, ordinals: &mut Ordinals) -> std::result::Result<Ordinal, OrdinalError> {
        self.0.iter().try_rfold(ordinals.natural(0)?, |rest, (exponent, coefficient)| {
            let (exponent, coefficient) =
                (exponent.build(ordinals)?, ordinals.natural(*coefficient)?);
            let power = ordinals.omega_power(exponent)?;
            let summand = ordinals.multiply(power, coefficient)?;
            ordinals.add(summand, rest)
        })
    }
}

fn sorting(scratch: &Path) -> Result<()> {
    let mut rng = Rng::with_seed(2019);
    let forms =
        std::iter::repeat_with(|| Form::random(&mut rng, 4)).filter(|form| !form.0.is_empty());
    let forms: Vec<_> = forms.take(10_000).collect();

    let start = Instant::now();
    let mut ordinals = Ordinals::new();
    let terms = forms
        .iter()
        .map(|form| form.build(&mut ordinals))
        .collect::<std::result::Result<Vec<_>, _>>()?;
    let building = start.elapsed().as_secs_f64();
    let mut order: Vec<_> = (0..terms.len()).collect();
    order.sort_by(|&i, &j| ordinals.compare(terms[i], terms[j]));
    let sorting = start.elapsed().as_secs_f64() - building;

    let lines =
        forms.iter().map(serde_json::to_string).collect::<std::result::Result<Vec<_>, _>>()?;
    let input = scratch.join("ordinals.json");
    fs::write(&input, lines.join("\n"))?;
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/sort_ordinals.py");
    let (output, _) = run(Command::new("python3").arg(script).stdin(File::open(input)?))?;
    let fields: Vec<_> = output.split_whitespace().collect();
    let [version, their_building, their_sorting, their_order @ ..] = fields.as_slice() else {
        return Err("SymPy's report is incomplete".into());
    };
    if !their_order.iter().map(|line| line.parse().ok()).eq(order.into_iter().map(Some)) {
        return Err("SymPy sorts the ordinals differently".into());
    }
    let (their_building, their_sorting): (f64, f64) =
        (their_building.parse()?, their_sorting.parse()?);
    println!("  engine: building {building:.4} s, sorting {sorting:.4} s");
    println!(
        "  SymPy {version}: building {their_building:.2} s, sorting {their_sorting:.2} s, in the same order"
    );
    let in_all = (their_building + their_sorting) / (building + sorting);
    println!(
        "  the engine sorts {:.0}x faster, and {in_all:.0}x with the building",
        their_sorting / sorting
    );
    Ok(())
}
