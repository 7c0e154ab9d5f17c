// Node's type declarations leave WebAssembly out, and the DOM's would bring in a whole browser.
interface WebAssemblyApi {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number; maximum: number }) => {
    readonly buffer: ArrayBuffer;
    grow(pages: number): number;
  };
}

export const { Memory, Module }: WebAssemblyApi = Reflect.get(globalThis, "WebAssembly");
