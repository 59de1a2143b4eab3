// Times one input, and measures how far its first copy raises the process's peak memory. Linux only.
import { readFileSync, writeFileSync } from 'node:fs';

const { copy } = await import(new URL('../../dist/engine/index.js', import.meta.url).href);
const [types, path] = process.argv.slice(2);
const request = { ...JSON.parse(types), json: readFileSync(path) };
const kilobytes = (field) =>
  Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync('/proc/self/status', 'utf8'))[1]);

copy({ ...request, json: '[]' });
globalThis.gc();
// Resets the peak.
writeFileSync('/proc/self/clear_refs', '5');
const before = kilobytes('VmRSS');
if (copy(request).outcome !== 'ok') throw new Error('the copy failed');
const memory = (kilobytes('VmHWM') - before) * 1024;

const times = Array.from({ length: 9 }, () => {
  globalThis.gc();
  const start = performance.now();
  copy(request);
  return performance.now() - start;
});
console.log(JSON.stringify({ memory, times }));
