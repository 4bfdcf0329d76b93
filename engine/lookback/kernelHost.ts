import { InputError } from "../errors";
import { KERNEL_BYTES } from "./kernel.generated";

interface KernelExports {
  readonly memory: WebAssembly.Memory;
  headerAddress(): number;
  prepareProxy(holder: number): void;
  simulateBlock(firstPath: number): void;
}

/** One stretch of the kernel's memory, seen in two ways. */
export interface KernelMemory {
  readonly floats: Float32Array;
  readonly integers: Int32Array;
}

/** The kernel, with its memory from the header on. */
export interface Kernel extends KernelExports, KernelMemory {}

export function memorySection({ floats, integers }: KernelMemory, start: number, words: number): KernelMemory {
  return { floats: floats.subarray(start, start + words), integers: integers.subarray(start, start + words) };
}

const PAGE_BYTES = 65_536;
let instance: KernelExports | undefined;

/** The thread's one kernel, with room for `words` 32-bit numbers. Each problem overwrites the last. */
export function reserveKernel(words: number): Kernel {
  instance ??= instantiate();
  const { memory } = instance;
  const start = instance.headerAddress();
  const missing = start + 4 * words - memory.buffer.byteLength;
  if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
  return {
    ...instance,
    floats: new Float32Array(memory.buffer, start, words),
    integers: new Int32Array(memory.buffer, start, words),
  };
}

function instantiate(): KernelExports {
  if (typeof WebAssembly === "undefined" || !WebAssembly.validate(KERNEL_BYTES)) {
    throw new InputError(
      "This version of Excel or of the browser has no WebAssembly SIMD, which the simulation needs. " +
        "Update Office and WebView2 (on a Mac, Safari to 16.4 or later), or use Excel on the web.",
    );
  }
  return new WebAssembly.Instance(new WebAssembly.Module(KERNEL_BYTES)).exports as unknown as KernelExports;
}
