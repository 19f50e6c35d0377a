const MESSAGE = 'Cannot compile WebAssembly: the manifest must ask for it, with "needs": ["wasm"].';

/** Makes every engine refuse to compile, and say why. `WebAssembly` stays, since libraries look for it as they load. */
export function refuseWasm(): void {
  const { CompileError, Module: NativeModule } = WebAssembly;
  function Module(): never {
    throw new CompileError(MESSAGE);
  }
  Module.prototype = NativeModule.prototype;
  Module.prototype.constructor = Module;
  Object.assign(WebAssembly, { Module });
  for (const name of ["compile", "compileStreaming", "instantiate", "instantiateStreaming"]) {
    Object.assign(WebAssembly, { [name]: () => Promise.reject(new CompileError(MESSAGE)) });
  }
}
