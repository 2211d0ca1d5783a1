// The few parts of WebAssembly's binary format that `prepare.mjs` reads and writes.

export const Section = {
  type: 1,
  import: 2,
  function: 3,
  table: 4,
  global: 6,
  export: 7,
  element: 9,
  code: 10,
};
export const Kind = { function: 0, table: 1, memory: 2, global: 3, tag: 4 };
export const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
export const I32 = 0x7f;
export const FUNCREF = 0x70;

/** @typedef {number | Uint8Array | Parts} Bytes */
/** @typedef {{[index: number]: Bytes, length: number}} Parts */

export class Reader {
  /** @param {Buffer} bytes */
  constructor(bytes) {
    this.bytes = bytes;
    this.at = 0;
  }

  byte() {
    return this.bytes[this.at++];
  }

  /** A LEB128 number that is not negative. */
  number() {
    for (let value = 0, weight = 1; ; weight *= 128) {
      const byte = this.byte();
      value += (byte & 127) * weight;
      if (byte < 128) return value;
    }
  }

  /** A name or a section: bytes after their length. */
  sized() {
    const length = this.number();
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }

  /** The value of a constant expression, `i32.const n; end`. */
  constant() {
    this.at += 1;
    const value = this.number();
    this.at += 1;
    return value;
  }

  /**
   * @template T
   * @param {() => T} item
   */
  vector(item) {
    return Array.from({ length: this.number() }, item);
  }

  rest() {
    return this.bytes.subarray(this.at);
  }
}

/**
 * LEB128 with the sign bit clear, so that it is valid both signed and unsigned.
 * @param {number} value
 * @returns {number[]}
 */
export const number = (value) =>
  value < 64 ? [value] : [(value & 127) | 128, ...number(value >>> 7)];

/**
 * @param {Bytes} part
 * @returns {Uint8Array}
 */
export function join(part) {
  if (typeof part === "number") return Uint8Array.of(part);
  return part instanceof Uint8Array ? part : Buffer.concat(Array.from(part, join));
}

/** @param {Bytes} part */
export function sized(part) {
  const bytes = join(part);
  return [number(bytes.length), bytes];
}

/** @param {string} text */
export const name = (text) => sized(Buffer.from(text));

/** @param {Bytes[]} items */
export const vector = (items) => [number(items.length), items];
