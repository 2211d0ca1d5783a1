// Runs Lean once, on a fresh memory. Runs share only the machine code compiled from Lean.

import fs from "node:fs";
import path from "node:path";
import { Worker } from "node:worker_threads";

/**
 * @typedef {object} Job
 * @property {string[]} args Lean's command line
 * @property {Record<string, string>} mounts Lean's `/NAME` is the host's folder `mounts[NAME]`
 * @property {string} cwd as Lean sees it
 * @property {string} leanPath as Lean sees it
 *
 * @typedef {{output: string} & ({status: number} | {crash: string})} Outcome
 * @typedef {{pthread: number, routine: number, argument: number}} Start
 * @typedef {{fd: number, output: Uint8Array} | {spawn: Start} | {status: number}} Event
 * @typedef {{engine: Engine, job: Job, memory: WebAssembly.Memory, positions: Float64Array, start?: Start}} ThreadData
 * @typedef {ReturnType<typeof load>} Engine
 */

/** 2 GB, all that the build can address. Pages cost nothing until they are touched. */
const PAGES = 32768;
const MAX_DESCRIPTOR = 1 << 14;
/** The kernel recurses deeply. */
const NATIVE_STACK_MB = 512;

/** @param {string} folder what `prepare.mjs` wrote */
export function load(folder) {
  const read = (/** @type {string} */ file) => fs.readFileSync(path.join(folder, file));
  const table = read("symbols.bin");
  const symbols = new SharedArrayBuffer(table.length);
  new Uint8Array(symbols).set(table);
  return {
    lean: new WebAssembly.Module(read("lean.wasm")),
    invoke: new WebAssembly.Module(read("invoke.wasm")),
    layout: /** @type {import("./prepare.mjs").Layout} */ (
      JSON.parse(read("layout.json").toString())
    ),
    symbols,
  };
}

/**
 * @param {Engine} engine
 * @param {Job} job
 * @returns {Promise<Outcome>}
 */
export async function run(engine, job) {
  const memory = new WebAssembly.Memory({ initial: PAGES, maximum: PAGES, shared: true });
  const positions = new Float64Array(new SharedArrayBuffer(8 * MAX_DESCRIPTOR));
  /** @type {Worker[]} */
  const threads = [];
  /** @type {Uint8Array[][]} kept apart by descriptor, so that none breaks a line of another */
  const streams = [[], [], []];
  let running = true;
  /** @type {{status: number} | {crash: string}} */
  const end = await new Promise((finish) => {
    /** @param {Start} [start] */
    function spawn(start) {
      /** @type {ThreadData} */
      const workerData = { engine, job, memory, positions, start };
      const options = {
        workerData,
        trackUnmanagedFds: false,
        resourceLimits: { stackSizeMb: NATIVE_STACK_MB },
      };
      const thread = new Worker(new URL("thread.mjs", import.meta.url), options);
      threads.push(thread);
      thread.on("error", (error) =>
        finish({ crash: error instanceof Error ? error.message : "uncaught C++ exception" }),
      );
      thread.on("message", (/** @type {Event} */ event) => {
        if ("output" in event) streams[event.fd].push(event.output);
        else if ("status" in event) finish(event);
        else if (running) spawn(event.spawn);
      });
    }
    spawn();
  });
  running = false;
  await Promise.all(threads.map((thread) => thread.terminate()));
  positions.forEach((open, fd) => open && fs.closeSync(fd));
  return { ...end, output: streams.map((chunks) => Buffer.concat(chunks)).join("\n") };
}
