// The part of the C++ exception ABI that an Emscripten build leaves to its host.

/** Offsets from an exception object to the fields of the header before it. */
const Field = { type: -20, destructor: -16, caught: -12, rethrown: -11, adjusted: -8 };

/**
 * @param {import("./heap.mjs").Heap} heap
 * @param {import("./thread.mjs").Functions} lean the instance's exports
 * @param {WebAssembly.Tag} tag what `invoke.wasm` catches
 * @returns {import("./thread.mjs").Functions}
 */
export function exceptions(heap, lean, tag) {
  /** @type {number[]} */
  const handling = [];
  let inFlight = 0;
  let uncaught = 0;

  /** @param {number} exception */
  function raise(exception) {
    inFlight = exception;
    throw new WebAssembly.Exception(tag, []);
  }

  function rethrow() {
    const exception = handling.at(-1);
    if (exception === undefined) throw new Error("rethrow outside a handler");
    if (heap.bytes[exception + Field.rethrown]) {
      handling.pop();
    } else {
      heap.bytes[exception + Field.rethrown] = 1;
      heap.bytes[exception + Field.caught] = 0;
      uncaught++;
    }
    raise(exception);
  }

  /** @param {number[]} clauses the type of each `catch`, or 0 for `catch (...)` */
  function findHandler(...clauses) {
    let selector = 0;
    if (inFlight) {
      const adjusted = inFlight + Field.adjusted;
      const type = heap.get(inFlight + Field.type);
      heap.set(adjusted, inFlight);
      const matches = (/** @type {number} */ clause) =>
        !clause || clause === type || lean.__cxa_can_catch(clause, type, adjusted);
      selector = type && (clauses.find(matches) || type);
    }
    lean._emscripten_tempret_set(selector);
    return inFlight;
  }

  return {
    ...Object.fromEntries(
      [2, 3, 4, 6, 19].map((arity) => [`__cxa_find_matching_catch_${arity}`, findHandler]),
    ),
    llvm_eh_typeid_for: (type) => type,
    __cxa_uncaught_exceptions: () => uncaught,
    __resumeException: (exception) => raise(inFlight || exception),
    __cxa_rethrow: rethrow,
    __cxa_throw(exception, type, destructor) {
      heap.set(exception + Field.adjusted, 0);
      heap.set(exception + Field.type, type);
      heap.set(exception + Field.destructor, destructor);
      uncaught++;
      raise(exception);
    },
    __cxa_begin_catch(exception) {
      if (!heap.bytes[exception + Field.caught]) uncaught--;
      heap.bytes[exception + Field.caught] = 1;
      heap.bytes[exception + Field.rethrown] = 0;
      handling.push(exception);
      lean.__cxa_increment_exception_refcount(exception);
      return lean.__cxa_get_exception_ptr(exception);
    },
    __cxa_end_catch() {
      lean.setThrew(0, 0);
      lean.__cxa_decrement_exception_refcount(handling.pop());
      inFlight = 0;
    },
    __cxa_current_primary_exception() {
      const exception = handling.at(-1) ?? 0;
      if (exception) lean.__cxa_increment_exception_refcount(exception);
      return exception;
    },
    __cxa_rethrow_primary_exception(exception) {
      if (!exception) return;
      handling.push(exception);
      heap.bytes[exception + Field.rethrown] = 1;
      rethrow();
    },
  };
}
