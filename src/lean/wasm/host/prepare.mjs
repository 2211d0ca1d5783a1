// Run once, at installation: `node prepare.mjs LEAN.WASM OUT_DIR`.
//
// Relinks Lean so that an instance starts quickly. Its code and data sections are copied byte for
// byte; only the import, table, global, export and element sections change.
// - The 200,000 exports, which cost seconds for each instance, become table entries and a symbol table.
// - The table and the stack pointer become imports, to be shared with `invoke.wasm`. That module
//   makes the calls that may raise a C++ exception, which would otherwise each go through JavaScript.

import fs from "node:fs";
import path from "node:path";
import {
  FUNCREF,
  HEADER,
  I32,
  Kind,
  Reader,
  Section,
  join,
  name,
  number,
  sized,
  vector,
} from "./binary.mjs";
import * as symbols from "./symbols.mjs";

/**
 * @typedef {object} Layout
 * @property {number} tableSize
 * @property {number} stackPointer
 * @property {Record<string, number>} importSlots the table slot of each imported function
 */

/** The exports that the host calls: the C runtime, but none of Lean's own symbols. */
const KEPT =
  /^(__wasm_call_ctors|__main_argc_argv|_?emscripten_(thread|stack|tls|tempret)_\w+|__cxa_\w+|setThrew|malloc|fflush)$/;

const MUTABLE_I32 = [I32, 1];
const SHARED_IMPORTS = [
  [name("host"), name("table"), Kind.table, FUNCREF, 0, 0],
  [name("host"), name("stackPointer"), Kind.global, MUTABLE_I32],
];

/** Each letter of a signature: its value type, and the instruction that pushes a zero. */
const VALUES = new Map([
  ["i", { type: I32, zero: [0x41, 0] }],
  ["j", { type: 0x7e, zero: [0x42, 0] }],
  ["f", { type: 0x7d, zero: [0x43, 0, 0, 0, 0] }],
  ["d", { type: 0x7c, zero: [0x44, 0, 0, 0, 0, 0, 0, 0, 0] }],
]);
const Op = {
  if: 0x04,
  else: 0x05,
  try: 0x06,
  catch: 0x07,
  end: 0x0b,
  call: 0x10,
  callIndirect: 0x11,
  get: 0x20,
  set: 0x21,
  getGlobal: 0x23,
  setGlobal: 0x24,
  getTable: 0x25,
  hasType: [0xfb, 0x14],
};

/** @param {[number, import("./binary.mjs").Bytes][]} sections */
const assemble = (sections) => join([HEADER, sections.map(([id, body]) => [id, sized(body)])]);

/**
 * A module that exports `invoke_SIG(slot, args…)` for each signature. It calls the function in that
 * slot; on an exception it restores the stack pointer, calls `threw` and returns zero.
 * The build declares a few functions with too few arguments. Those it calls through `loosely`.
 * @param {string[]} signatures the result's letter (`v` for none), then those of the arguments
 */
function invokeModule(signatures) {
  const types = (/** @type {string} */ letters) =>
    vector([...letters].flatMap((letter) => VALUES.get(letter)?.type ?? []));
  const type = (/** @type {string} */ args, /** @type {string} */ result) => [
    0x60,
    types(args),
    types(result),
  ];
  const bodies = signatures.map((signature, i) => {
    const saved = signature.length;
    const result = VALUES.get(signature[0]);
    const [block, callee] = [result?.type ?? 0x40, number(2 * i + 2)];
    const args = Array.from({ length: saved - 1 }, (_, arg) => [Op.get, arg + 1]);
    return sized([
      vector([[1, I32]]),
      [Op.getGlobal, 0, Op.set, saved],
      [Op.try, block, Op.get, 0, Op.getTable, 0, Op.hasType, callee],
      [Op.if, block, args, Op.get, 0, Op.callIndirect, callee, 0],
      [Op.else, Op.get, 0, args, Op.call, number(i + 1), Op.end],
      [Op.catch, 0, Op.get, saved, Op.setGlobal, 0, Op.call, 0, result?.zero ?? [], Op.end],
      Op.end,
    ]);
  });
  const own = [
    [name("host"), name("threw"), Kind.function, 0],
    ...signatures.map((_, i) => [name("host"), name("loosely"), Kind.function, number(2 * i + 1)]),
    [name("host"), name("exception"), Kind.tag, 0, 0],
  ];
  return assemble([
    [
      Section.type,
      vector([
        type("", ""),
        ...signatures.flatMap((s) => [type(`i${s.slice(1)}`, s[0]), type(s.slice(1), s[0])]),
      ]),
    ],
    [Section.import, vector([...SHARED_IMPORTS, ...own])],
    [Section.function, vector(signatures.map((_, i) => number(2 * i + 1)))],
    [
      Section.export,
      vector(
        signatures.map((s, i) => [
          name(`invoke_${s}`),
          Kind.function,
          number(signatures.length + i + 1),
        ]),
      ),
    ],
    [Section.code, vector(bodies)],
  ]);
}

/** @param {Buffer} binary */
function relink(binary) {
  const whole = new Reader(binary.subarray(HEADER.length));
  /** @type {Map<number, Uint8Array>} */
  const sections = new Map();
  while (whole.at < whole.bytes.length) sections.set(whole.byte(), whole.sized());
  const read = (/** @type {number} */ id) => new Reader(/** @type {Buffer} */ (sections.get(id)));

  let reader = read(Section.import);
  const imports = reader.vector(() => {
    const start = reader.at;
    reader.sized();
    const [field, kind] = [reader.sized().toString(), reader.byte()];
    const numbers = kind === Kind.function ? 1 : kind === Kind.global ? 2 : 3;
    for (let i = 0; i < numbers; i++) reader.number();
    return { field, kind, bytes: reader.bytes.subarray(start, reader.at) };
  });
  const functions = imports.filter(({ kind }) => kind === Kind.function).map(({ field }) => field);
  const importedGlobals = imports.filter(({ kind }) => kind === Kind.global).length;

  reader = read(Section.global);
  const globals = reader.vector(() => {
    const start = reader.at;
    reader.at += MUTABLE_I32.length;
    return { value: reader.constant(), bytes: reader.bytes.subarray(start, reader.at) };
  });

  // There is one element segment. It fills the table from slot 1, since 0 is the null pointer.
  reader = read(Section.element);
  reader.at += 2;
  reader.constant();
  const table = reader.vector(() => reader.number());
  const slots = new Map(table.map((index, i) => [index, i + 1]));
  const slot = (/** @type {number} */ index) => slots.get(index) ?? table.push(index);

  reader = read(Section.export);
  const exports = reader.vector(() => ({
    field: reader.sized(),
    kind: reader.byte(),
    index: reader.number(),
  }));
  /** @type {[Buffer, number][]} */
  const addresses = exports
    .filter(({ kind }) => kind !== Kind.table)
    .map(({ field, kind, index }) => [
      field,
      kind === Kind.function ? slot(index) : globals[index - importedGlobals].value,
    ]);
  const importSlots = Object.fromEntries(functions.map((field, index) => [field, slot(index)]));
  const kept = exports.filter(({ field }) => KEPT.test(field.toString()));

  // The stack pointer was the first global after the imported ones, so no index moves.
  sections.set(
    Section.import,
    join(vector([...imports.map(({ bytes }) => bytes), ...SHARED_IMPORTS])),
  );
  sections.delete(Section.table);
  sections.set(Section.global, join(vector(globals.slice(1).map(({ bytes }) => bytes))));
  sections.set(
    Section.export,
    join(vector(kept.map(({ field, kind, index }) => [sized(field), kind, number(index)]))),
  );
  sections.set(
    Section.element,
    join([1, 0, 0x41, 1, Op.end, number(table.length), Uint8Array.from(table.flatMap(number))]),
  );

  /** @type {Layout} */
  const layout = { tableSize: table.length + 1, stackPointer: globals[0].value, importSlots };
  return {
    "lean.wasm": assemble([...sections]),
    "invoke.wasm": invokeModule(
      functions
        .filter((field) => field.startsWith("invoke_"))
        .map((field) => field.slice("invoke_".length)),
    ),
    "symbols.bin": symbols.build(addresses),
    "layout.json": JSON.stringify(layout),
  };
}

const [input, output] = process.argv.slice(2);
for (const [file, content] of Object.entries(relink(fs.readFileSync(input)))) {
  fs.writeFileSync(path.join(output, file), content);
}
