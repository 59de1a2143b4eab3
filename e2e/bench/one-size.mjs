// Times one input in Node, and measures the memory of its first copy.
import { readFileSync } from 'node:fs';
import { watchMemory } from './memory.mjs';

const { copy } = await import(new URL('../../dist/engine/index.js', import.meta.url).href);
const [types, path, rounds] = process.argv.slice(2);
const request = { ...JSON.parse(types), json: readFileSync(path) };

function timeOfCopy() {
  const start = performance.now();
  if (copy(request).outcome !== 'ok') throw new Error('the copy failed');
  return performance.now() - start;
}

copy({ ...request, json: '[]' });
globalThis.gc();
const readMemory = watchMemory(process.pid);
const times = [timeOfCopy()];
const memory = readMemory();
while (times.length < Number(rounds)) {
  globalThis.gc();
  times.push(timeOfCopy());
}
console.log(JSON.stringify({ ...memory, times }));
