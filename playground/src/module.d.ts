// The glue code that wasm-bindgen writes for crates/playground/src/exports.rs.
declare module "pl0c-module" {
  export function initSync(options: { module: WebAssembly.Module }): void;
  export function catalogue(): string;
  export function answer(work: string): string;
  export function perform(work: string, action: string): string;
  export function open(work: string, target: string, name: string, bytes: Uint8Array, encoding: string): string;
}
