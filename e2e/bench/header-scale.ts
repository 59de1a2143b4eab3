// How time and memory grow with the C++. Each size runs in a process of its own, under a heap of 1 GB.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Request } from '../../src/engine/copy/request.ts';
import { formatSize } from '../../src/engine/limits.ts';
import { WORK } from '../cpp/compiler.ts';
import { RECORD, handWrittenStruct, macroStruct, times, withCommon } from './headers.ts';
import { median, ms, printTable } from './measure.ts';

// `§` becomes another digit in each round.
const nameOf = (index: number): string => `Record§_${index}`;
const copyOfLast = (count: number) => ({
  json: RECORD,
  source: `acme::${nameOf(count - 1)}`,
  target: `acme::${nameOf(0)}`,
});

const structs = (count: number, make: (name: string) => string): Request => ({
  ...copyOfLast(count),
  declarations: withCommon(times(count, (index) => make(nameOf(index)))),
});

function wideStruct(count: number): Request {
  const each = (make: (member: string) => string) => times(count, (index) => `  ${make(`m${index}`)};\n`);
  const declarations = withCommon(`struct Wide§ {\n${each((name) => `int ${name} = 0`)}};
void to_json(json& j, const Wide§& w) {\n${each((name) => `j["${name}"] = w.${name}`)}}
void from_json(const json& j, Wide§& w) {\n${each((name) => `j.at("${name}").get_to(w.${name})`)}}\n`);
  const json = `{${times(count, (index) => `"m${index}": ${index},`).slice(0, -1)}}`;
  return { json, source: 'acme::Wide§', target: 'acme::Wide§', declarations };
}

function manyIncludes(count: number): Request {
  const header = (index: number) =>
    `#pragma once\n#include "common.h"\nnamespace acme {\n${macroStruct(nameOf(index))}}\n`;
  const headers = Array.from({ length: count }, (_, index) => [`part${index}/record.h`, header(index)]);
  return {
    ...copyOfLast(count),
    declarations: times(count, (index) => `#include "part${index}/record.h"\n`),
    files: { 'common.h': `#pragma once\n${withCommon('')}`, ...Object.fromEntries(headers) },
  };
}

const SHAPES: Record<string, (scale: number) => Request> = {
  '2,400 structs with a macro': (scale) => structs(240 * scale, macroStruct),
  '1,000 structs converted by hand': (scale) => structs(100 * scale, handWrittenStruct),
  'one struct of 10,000 members': (scale) => wideStruct(1000 * scale),
  '5,000 includes': (scale) => manyIncludes(500 * scale),
};

function measure(request: Request) {
  const path = join(WORK, 'request.json');
  writeFileSync(path, JSON.stringify(request));
  const command = ['--max-old-space-size=1024', '--expose-gc', 'e2e/bench/one-header.mjs', path];
  const result = JSON.parse(execFileSync(process.execPath, command, { encoding: 'utf8' }));
  return { time: median(result.times), memory: result.memory as number };
}

export function benchHeaderScale(): void {
  const rows = Object.entries(SHAPES).map(([name, make]) => {
    const whole = make(10);
    const [small, large] = [measure(make(1)), measure(whole)];
    const size = [whole.declarations, ...Object.values(whole.files ?? {})].join('').length;
    const growth = [large.time / small.time, large.memory / small.memory].map(
      (ratio) => `${ratio.toFixed(1)}×`,
    );
    return [name, formatSize(size), ms(large.time), formatSize(large.memory), ...growth];
  });
  printTable(
    'From a tenth of the C++ to the whole, read for the first time',
    ['C++', 'whole size', 'time', 'memory', 'growth of time', 'growth of memory'],
    rows,
  );
}
