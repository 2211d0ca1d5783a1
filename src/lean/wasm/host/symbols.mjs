// An open-addressing table from the names of Lean's 200,000 symbols to their addresses.
// It is one flat buffer, so that threads share it and nothing is parsed at start-up.

const SLOTS = 1 << 19;
/** A slot holds the start and the end of a name, and the symbol's address. */
const WORDS = 3;

/**
 * The slot that holds `name`, or the empty one where it belongs.
 * @param {Uint32Array} slots
 * @param {Buffer} table
 * @param {Uint8Array} name
 */
function probe(slots, table, name) {
  let hash = 0x811c9dc5;
  for (let i = 0; i < name.length; i++) hash = Math.imul(hash ^ name[i], 0x01000193);
  for (let slot = hash >>> 8; ; slot++) {
    const at = (slot % SLOTS) * WORDS;
    if (slots[at] === 0 || table.compare(name, 0, name.length, slots[at], slots[at + 1]) === 0)
      return at;
  }
}

/** @param {[Buffer, number][]} symbols */
export function build(symbols) {
  let end = SLOTS * WORDS * 4;
  const table = Buffer.alloc(symbols.reduce((size, [name]) => size + name.length, end));
  const slots = new Uint32Array(table.buffer, 0, SLOTS * WORDS);
  for (const [name, address] of symbols) {
    slots.set([end, end + name.length, address], probe(slots, table, name));
    end += name.copy(table, end);
  }
  return table;
}

/**
 * A function from a name to its address, or to 0 if there is no such symbol.
 * @param {SharedArrayBuffer} buffer
 */
export function open(buffer) {
  const table = Buffer.from(buffer);
  const slots = new Uint32Array(buffer, 0, SLOTS * WORDS);
  return (/** @type {Uint8Array} */ name) => slots[probe(slots, table, name) + 2];
}
