// `node --expose-gc serve.mjs`: reads one job from each line of standard input, runs the jobs side
// by side, and writes one line for each outcome. It ends with its input.

import readline from "node:readline";
import { load, run } from "./job.mjs";

const engine = load(import.meta.dirname);

readline
  .createInterface({ input: process.stdin })
  .on("line", async (line) => {
    /** @type {import("./job.mjs").Job & {id: number}} */
    const job = JSON.parse(line);
    process.stdout.write(`${JSON.stringify({ id: job.id, ...(await run(engine, job)) })}\n`);
    // The collector does not know how much memory the finished run still holds.
    setImmediate(() => globalThis.gc?.());
  })
  .on("close", () => process.exit());
