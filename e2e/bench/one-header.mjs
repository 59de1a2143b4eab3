// Times the first reading of some C++, and measures how far it raises the process's peak memory. Linux only.
import { readFileSync, writeFileSync } from 'node:fs';

const { copy } = await import(new URL('../../dist/engine/index.js', import.meta.url).href);
const template = readFileSync(process.argv[2], 'utf8');
const status = () => readFileSync('/proc/self/status', 'utf8');

/** Every name differs from round to round, so that nothing is known of the text. */
function firstCopy(round) {
  const request = JSON.parse(template.replaceAll('§', String(round)));
  globalThis.gc();
  writeFileSync('/proc/self/clear_refs', '5');
  const [before, start] = [/VmRSS:\s*(\d+)/.exec(status())[1], performance.now()];
  const { outcome, error } = copy(request);
  if (outcome !== 'ok') throw new Error(error.message);
  return { time: performance.now() - start, memory: 1024 * (/VmHWM:\s*(\d+)/.exec(status())[1] - before) };
}

copy({ json: '[]', source: 'std::vector<int>', target: 'json' });
const rounds = Array.from({ length: 3 }, (_, round) => firstCopy(round));
console.log(JSON.stringify({ memory: rounds[0].memory, times: rounds.map(({ time }) => time) }));
