// Headers that quicktype writes for random samples, in its main styles.
import { InputData, jsonInputForTargetLanguage, quicktypeMultiFile } from 'quicktype-core';
import type { Random } from '../../../src/engine/testing/random.ts';
import type { Trial } from '../trials.ts';
import { objectShape } from './shapes.ts';

/** Enough for quicktype to take a few repeated strings for an enum. */
const SAMPLES = 20;
const MAIN_FILE = 'model.hpp';

async function randomHeader(random: Random, name: string): Promise<Trial> {
  const shape = objectShape(random, 2);
  const input = jsonInputForTargetLanguage('c++');
  await input.addSource({ name: 'Top', samples: random.times(SAMPLES, () => shape(0)) });
  const inputData = new InputData();
  inputData.addInput(input);
  const namespace = `${name.replace(' ', '_')}${random.chance(0.3) ? '::api' : ''}`;
  const isSplit = random.chance(0.3);
  const written = await quicktypeMultiFile({
    inputData,
    lang: 'c++',
    outputFilename: MAIN_FILE,
    rendererOptions: {
      boost: false,
      namespace,
      'source-style': isSplit ? 'multi-source' : 'single-source',
      'code-format': random.pick(['with-getter-setter', 'with-struct'] as const),
      'const-style': random.pick(['west-const', 'east-const'] as const),
      'include-location': random.pick(['local-include', 'global-include'] as const),
      'member-style': random.pick(['underscore-case', 'camel-case'] as const),
      'hide-null-optional': random.chance(0.5),
    },
  });
  const files = Object.fromEntries([...written].map(([path, { lines }]) => [path, lines.join('\n')]));
  const top = `${namespace}::Top`;
  return {
    name,
    shared: [],
    ...(isSplit
      ? { files, own: `#include "${MAIN_FILE}"\n#include "Generators.hpp"` }
      : { own: files[MAIN_FILE] }),
    source: random.chance(0.7) ? top : 'nlohmann::json',
    target: top,
    inputs: [0, 0, 0, 0, 0.03, 0.05, 0.1, 0.1, 0.2, 0.4].map(shape),
  };
}

/** Specialisations for variants of standard types alone, of which a program may hold only one each. */
function specialisations({ own, files = {} }: Trial): string[] {
  return [own, ...Object.values(files)].join().match(/struct adl_serializer<std::variant<.*/g) ?? [];
}

/** Headers that can stand together in one program. */
export async function quicktypeHeaders(random: Random, names: string[]): Promise<Trial[]> {
  const trials: Trial[] = [];
  while (trials.length < names.length) {
    const trial = await randomHeader(random, names[trials.length]);
    const taken = trials.flatMap(specialisations);
    if (!specialisations(trial).some((each) => taken.includes(each))) trials.push(trial);
  }
  return trials;
}
