/** Throws in the driver. Callers allocate before they change anything, so the store stays whole. */
declare function outOfMemory(): void;

// Fixed tables, after the words that layout.ts names.
export const TRANSPOSE_A: usize = 256;
export const TRANSPOSE_B: usize = 512;
export const SEEN: usize = 768;
export const STAGES: usize = 2304;
export const LOCATOR_PAGES: usize = 8192;
export const DIRECTORY_PAGES: usize = 12288;
export const DICTIONARY_PAGES: usize = 28672;
export const HISTOGRAM: usize = 46080;

// Globals belong to one instance. Only the main thread's instance allocates or ingests.
let top: usize = 47104;

/** Returns zeroed memory, which is never freed. `alignment` is a power of two. */
export function allocate(bytes: usize, alignment: usize): usize {
  const start = (top + alignment - 1) & ~(alignment - 1);
  // The slack lets a vector load run past the end of any block.
  const missing = <i32>((<u64>start + bytes + 64 + 0xffff) >> 16) - memory.size();
  if (missing > 0) {
    const generous = max(missing, min(memory.size(), 1024));
    if (memory.grow(generous) < 0 && memory.grow(missing) < 0) outOfMemory();
  }
  top = start + bytes;
  return start;
}

export function allocated(): usize {
  return top;
}
