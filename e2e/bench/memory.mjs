// The peak memory of a process of the benchmark's own. Linux only.
import { readFileSync, writeFileSync } from 'node:fs';

/** Returns a function that gives the peak resident size since now, and how far that is above the present one. */
export function watchMemory(pid) {
  const bytes = (field) =>
    1024 * Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]);
  // Resets the peak.
  writeFileSync(`/proc/${pid}/clear_refs`, '5');
  const before = bytes('VmRSS');
  return () => ({ peak: bytes('VmHWM'), rise: bytes('VmHWM') - before });
}
