// WebAssembly's exception handling, which TypeScript's own declarations lack.
declare namespace WebAssembly {
  class Tag {
    constructor(type: { parameters: string[] });
  }
  class Exception {
    constructor(tag: Tag, payload: unknown[]);
  }
}
