// Lean's linear memory, as one thread sees it.

export class Heap {
  /** @param {WebAssembly.Memory} memory */
  constructor(memory) {
    // The memory starts at its maximum, so these views never go stale.
    this.bytes = new Uint8Array(memory.buffer);
    this.view = new DataView(memory.buffer);
  }

  /** @param {number} at */
  get(at) {
    return this.view.getUint32(at, true);
  }

  /**
   * @param {number} at
   * @param {number} value
   */
  set(at, value) {
    this.view.setUint32(at, value, true);
  }

  /**
   * @param {number} at
   * @param {number} value
   */
  set64(at, value) {
    this.view.setBigInt64(at, BigInt(Math.floor(value)), true);
  }

  /**
   * The bytes of a C string.
   * @param {number} at
   */
  terminated(at) {
    return this.bytes.subarray(at, this.bytes.indexOf(0, at));
  }

  /** @param {number} at */
  text(at) {
    return Buffer.from(this.terminated(at)).toString();
  }

  /**
   * Writes a C string, and returns its size.
   * @param {number} at
   * @param {string} text
   */
  setText(at, text) {
    const bytes = Buffer.from(`${text}\0`);
    this.bytes.set(bytes, at);
    return bytes.length;
  }
}
