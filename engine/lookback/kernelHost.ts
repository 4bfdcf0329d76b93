import { InputError } from "../errors";
import { KERNEL_BYTES } from "./kernel.generated";
import { BLOCK_PATHS, Header, MOMENTS, Result, STENCIL_RADIUS } from "./kernelLayout";

export interface Kernel {
  readonly memory: WebAssembly.Memory;
  headerAddress(): number;
  prepareProxy(holder: number): void;
  simulateBlock(firstPath: number): number;
  // The backward induction. Its records are given by their addresses, and each switch is 0 or 1.
  startInduction(workspace: number, nodes: number): void;
  undoEvents(point: number, ofPaid: number, ofCoupon: number, endsOnCall: number): number;
  stepBack(point: number, discountsCompanion: number, kept: number, ofValue: number, added: number): void;
  writeTable(point: number, table: number, liquiditySpread: number): void;
}

/** One stretch of the kernel's memory, seen in two ways. */
export interface KernelMemory {
  readonly floats: Float32Array;
  readonly integers: Int32Array;
}

/** This many 32-bit words, rounded up so that what follows them begins on a vector. */
export function wholeVectors(words: number): number {
  return 4 * Math.ceil(words / 4);
}

/**
 * Where the sections of fixed size begin, in words from the header. The instrument's follows them, so that a callable
 * bond can write its tables in place before the size of the whole is known.
 */
export const STENCIL_START = wholeVectors(Header.Size);
export const RESULTS_START = STENCIL_START + wholeVectors(STENCIL_RADIUS);
export const MOMENTS_START = RESULTS_START + Result.Size * BLOCK_PATHS;
export const INSTRUMENT_START = MOMENTS_START + wholeVectors(2 * MOMENTS);

export function memorySection({ memory }: Kernel, address: number, words: number): KernelMemory {
  return {
    floats: new Float32Array(memory.buffer, address, words),
    integers: new Int32Array(memory.buffer, address, words),
  };
}

const PAGE_BYTES = 65_536;
let instance: Kernel | undefined;

/** The thread's one kernel, with room for `words` 32-bit numbers from its header on. Each problem overwrites the last. */
export function reserveKernel(words: number): { kernel: Kernel; address: number } {
  const kernel = (instance ??= instantiate());
  const address = kernel.headerAddress();
  const missing = address + 4 * words - kernel.memory.buffer.byteLength;
  if (missing > 0) kernel.memory.grow(Math.ceil(missing / PAGE_BYTES));
  return { kernel, address };
}

/** The same from the instrument's section on. */
export function instrumentMemory(words: number): { kernel: Kernel; address: number } {
  const { kernel, address } = reserveKernel(INSTRUMENT_START + words);
  return { kernel, address: address + 4 * INSTRUMENT_START };
}

function instantiate(): Kernel {
  if (typeof WebAssembly === "undefined" || !WebAssembly.validate(KERNEL_BYTES)) {
    throw new InputError(
      "This version of Excel or of the browser has no WebAssembly SIMD, which the simulation needs. " +
        "Update Office and WebView2 (on a Mac, Safari to 16.4 or later), or use Excel on the web.",
    );
  }
  return new WebAssembly.Instance(new WebAssembly.Module(KERNEL_BYTES)).exports as unknown as Kernel;
}
