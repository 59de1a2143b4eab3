// Memory that was never written costs more than most of what a copy does with it. So large buffers that
// nobody can reach any more are kept for the next to ask.

/** The allocators recycle smaller ones by themselves. */
const SMALLEST_KEPT = 64_000;
const MOST_KEPT = 100_000_000;
/** Lets a buffer serve again after the data has grown a little. */
const HEADROOM = 1.125;

/** The oldest first. All are full of zeros. */
const spare: ArrayBuffer[] = [];

/** At least `size` bytes of zeros, and a multiple of 8. */
export function allocate(size: number): ArrayBuffer {
  let best: ArrayBuffer | undefined;
  for (const buffer of spare) {
    const { byteLength } = buffer;
    if (byteLength >= size && byteLength < (best?.byteLength ?? 2 * size)) best = buffer;
  }
  if (best) return spare.splice(spare.indexOf(best), 1)[0];
  return new ArrayBuffer(8 * Math.ceil((size < SMALLEST_KEPT ? size : size * HEADROOM) / 8));
}

/** Takes back an allocated buffer, of which `written` is the start that was used. No view of it may be used again. */
export function recycle(written: Uint8Array | Int32Array | Uint32Array): void {
  const buffer = written.buffer as ArrayBuffer;
  if (buffer.byteLength < SMALLEST_KEPT || buffer.byteLength > MOST_KEPT) return;
  written.fill(0);
  spare.push(buffer);
  while (spare.reduce((sum, { byteLength }) => sum + byteLength, 0) > MOST_KEPT) spare.shift();
}
