/**
 * Checks the multi-byte sequence that starts at `at`. Returns the index after it or, if it is
 * ill-formed, the bitwise complement of the index of the first byte that rules it out.
 */
export function skipUtf8Sequence(bytes: Uint8Array, at: number, end: number): number {
  const lead = bytes[at];
  if (lead < 0xc2 || lead > 0xf4) return ~at;
  const last = at + (lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3);
  // The second byte's range excludes overlong forms, surrogates and anything past U+10FFFF.
  let low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  let high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  for (let next = at + 1; next <= last; next++) {
    if (next >= end || bytes[next] < low || bytes[next] > high) return ~next;
    low = 0x80;
    high = 0xbf;
  }
  return last + 1;
}

/** The index of the lead byte of the first ill-formed sequence, or -1. */
export function firstInvalidUtf8(bytes: Uint8Array): number {
  for (let at = 0; at < bytes.length;) {
    const next = bytes[at] < 0x80 ? at + 1 : skipUtf8Sequence(bytes, at, bytes.length);
    if (next < 0) return at;
    at = next;
  }
  return -1;
}
