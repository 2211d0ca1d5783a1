// One thread of one run of Lean: an instance on the run's shared memory, with its imports.

import { randomFillSync } from "node:crypto";
import { parentPort, workerData } from "node:worker_threads";
import { exceptions } from "./exceptions.mjs";
import { files } from "./files.mjs";
import { Heap } from "./heap.mjs";
import * as symbols from "./symbols.mjs";

// The values that cross the boundary are typed by the WebAssembly module.
/** @typedef {Record<string, (...args: any[]) => any>} Functions */

/** @type {import("./job.mjs").ThreadData} */
const { engine, job, memory, positions, start } = workerData;

const MAIN_STACK = 32 << 20;
/** Addresses of the build's inline JavaScript. The other snippets print traces, and are skipped. */
const Snippet = {
  assertion: 943294,
  getenv: 943522,
  executable: 943765,
  errors: [942318, 942466, 942554],
};
/** Offsets in `struct pthread`. */
const Pthread = { stack: 52, stackSize: 56 };

const heap = new Heap(memory);
const lookUp = symbols.open(engine.symbols);
const table = new WebAssembly.Table({ element: "anyfunc", initial: engine.layout.tableSize });
const stackPointer = new WebAssembly.Global(
  { value: "i32", mutable: true },
  engine.layout.stackPointer,
);
const exception = new WebAssembly.Tag({ parameters: [] });
/** @type {Functions} */
const lean = {};

/** @param {import("./job.mjs").Event} event */
const tell = (event) => parentPort?.postMessage(event);

/** @param {number} status */
function exit(status) {
  lean.fflush(0);
  tell({ status });
  // Nothing more may run. The supervisor ends this thread with the others.
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
}

/** @param {string} text */
function allocate(text) {
  const pointer = lean.malloc(Buffer.byteLength(text) + 1);
  heap.setText(pointer, text);
  return pointer;
}

/**
 * @param {number} top
 * @param {number} size
 */
function useStack(top, size) {
  lean.emscripten_stack_set_limits(top, top - size);
  stackPointer.value = top;
}

/**
 * No thread is declared the main one. Each makes its own system calls, so none has to poll for
 * those of the others.
 * @param {number} pthread
 */
function initThread(pthread) {
  lean._emscripten_thread_init(pthread, 0, 0, 1, 65536, 0);
  lean._emscripten_tls_init();
}

const now = () => performance.timeOrigin + performance.now();
const nothing = () => 0;

/** @type {Functions} */
const system = {
  exit,
  proc_exit: exit,
  emscripten_get_now: now,
  emscripten_date_now: now,
  clock_time_get(_clock, _precision, result) {
    heap.set64(result, now() * 1e6);
    return 0;
  },
  random_get(buffer, size) {
    heap.bytes.set(randomFillSync(new Uint8Array(size)), buffer);
    return 0;
  },
  environ_sizes_get(count, size) {
    heap.set(count, 1);
    heap.set(size, Buffer.byteLength(`LEAN_PATH=${job.leanPath}`) + 1);
    return 0;
  },
  environ_get(pointers, buffer) {
    heap.set(pointers, buffer);
    heap.setText(buffer, `LEAN_PATH=${job.leanPath}`);
    return 0;
  },
  emscripten_asm_const_int(snippet, _signature, args) {
    const argument = (/** @type {number} */ i) => heap.text(heap.get(args + 4 * i));
    if (snippet === Snippet.getenv) return argument(0) === "LEAN_PATH" ? allocate(job.leanPath) : 0;
    if (snippet === Snippet.executable) return allocate("/bin/lean");
    if (snippet === Snippet.assertion)
      throw new Error(`assertion violated in ${argument(0)}: ${argument(2)}`);
    if (Snippet.errors.includes(snippet))
      tell({ fd: 2, output: Buffer.from(`error: ${argument(0)}\n`) });
    return 0;
  },
  _dlsym_js: (_library, name) => lookUp(heap.terminated(name)),
  emscripten_get_heap_max: () => heap.bytes.length,
  emscripten_resize_heap() {
    throw new Error("out of memory: the heap of this Lean ends at 2 GB");
  },
  emscripten_num_logical_cores: () => 1,
  _emscripten_get_progname: (buffer) => heap.setText(buffer, "lean"),
  _emscripten_init_main_thread_js: initThread,
  __pthread_create_js(pthread, _attributes, routine, argument) {
    tell({ spawn: { pthread, routine, argument } });
    return 0;
  },
  _emscripten_thread_mailbox_await: nothing,
  _emscripten_thread_cleanup: nothing,
  _emscripten_thread_exit_joinable: nothing,
  _emscripten_thread_set_strongref: nothing,
  emscripten_check_blocking_allowed: nothing,
};

function instantiate() {
  const loosely = (/** @type {number} */ slot, /** @type {unknown[]} */ ...args) =>
    table.get(slot)(...args);
  /** @type {Record<string, any>} */
  const host = { table, stackPointer, exception, loosely, threw: () => lean.setThrew(1, 0) };
  /** @type {WebAssembly.ModuleImports} */
  const provided = {
    memory,
    ...system,
    ...exceptions(heap, lean, exception),
    ...files(heap, job, positions, (fd, output) => tell({ fd, output })),
    ...new WebAssembly.Instance(engine.invoke, { host }).exports,
  };
  const missing = (/** @type {string} */ name) => () => {
    throw new Error(
      name === "_abort_js" ? "Lean aborted" : `Lean called ${name}, which this host lacks`,
    );
  };
  const env = new Proxy(provided, {
    get: (_, name) => provided[String(name)] ?? missing(String(name)),
  });
  const slot = (/** @type {string} */ name) =>
    new WebAssembly.Global({ value: "i32", mutable: true }, engine.layout.importSlots[name] ?? 0);
  const addresses = new Proxy({}, { get: (_, name) => slot(String(name)) });
  Object.assign(
    lean,
    new WebAssembly.Instance(engine.lean, {
      host,
      env,
      wasi_snapshot_preview1: env,
      "GOT.func": addresses,
    }).exports,
  );
}

function main() {
  lean.__wasm_call_ctors();
  useStack((lean.malloc(MAIN_STACK) + MAIN_STACK) & ~15, MAIN_STACK - 16);
  const args = ["lean", ...job.args].map(allocate);
  const argv = lean.malloc(4 * (args.length + 1));
  [...args, 0].forEach((pointer, i) => heap.set(argv + 4 * i, pointer));
  exit(lean.__main_argc_argv(args.length, argv));
}

/** @param {import("./job.mjs").Start} start */
function secondary({ pthread, routine, argument }) {
  useStack(heap.get(pthread + Pthread.stack), heap.get(pthread + Pthread.stackSize));
  initThread(pthread);
  lean._emscripten_thread_exit(table.get(routine)(argument));
}

instantiate();
if (start) secondary(start);
else main();
