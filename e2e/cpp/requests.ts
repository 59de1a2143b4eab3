// The requests whose exported programs are built: the gallery's, hand-written ones and random ones.
import { analyse } from '../../src/engine/advice/analyse.ts';
import { infer } from '../../src/engine/advice/infer/index.ts';
import { toCpp, toLoops } from '../../src/engine/codegen/program.ts';
import type { Request } from '../../src/engine/copy/request.ts';
import { copy } from '../../src/engine/report.ts';
import { randomDocument } from '../../src/engine/testing/documents.ts';
import type { Random } from '../../src/engine/testing/random.ts';
import { randomRequest } from '../../src/engine/testing/requests.ts';
import { EXAMPLES } from '../../src/state/examples/index.ts';
import { HAND_WRITTEN } from './hand-written.ts';
import { BUILT_LIBRARIES, type BuiltLibrary } from './libraries.ts';
import type { Case } from './programs.ts';

function exported(name: string, given: Request, library: BuiltLibrary, standalone = false): Case {
  const request = { ...given, library };
  return { name, request, code: toCpp(request), standalone };
}

/** These cannot be put into a namespace beside other programs. */
const needsWholeFile = ({ declarations = '', defines = [], files }: Request): boolean =>
  /namespace (nlohmann|std) *\{|adl_serializer|#/.test(declarations) ||
  defines.length > 0 ||
  files !== undefined;

export function exampleCases(isEachAlone: boolean): Case[] {
  return [
    ...Object.entries(HAND_WRITTEN).map(([name, request]) => exported(name, request, '3.12.0', true)),
    ...EXAMPLES.filter(({ request }) => (request.platform ?? 'linux-x64') === 'linux-x64').map(
      ({ title, request }) =>
        exported(`example "${title}"`, request, '3.12.0', isEachAlone || needsWholeFile(request)),
    ),
  ];
}

/** A compile error takes a build of its own, so most of them are passed over. */
function nextRequest(random: Random): Case['request'] {
  for (;;) {
    const request = { ...randomRequest(random), library: random.pick(BUILT_LIBRARIES) };
    if (copy(request).outcome !== 'compile-error' || random.chance(0.25)) return request;
  }
}

export function randomCases(random: Random, index: number): Case[] {
  const request = nextRequest(random);
  const { library } = request;
  const cases = [exported(`copy ${index}`, request, library)];
  const loops = index % 3 === 0 ? toLoops(request) : undefined;
  if (loops) cases.push({ name: `loops ${index}`, request, code: loops });
  const { risks } = index % 4 === 1 ? analyse(request) : { risks: [] };
  if (risks.length > 0)
    cases.push(exported(`witness ${index}`, { ...request, json: random.pick(risks).witness }, library));
  if (index % 8 === 2) {
    const json = randomDocument(random, 4);
    const { type, ...inferred } = infer(json);
    cases.push(exported(`inferred ${index}`, { json, ...inferred, source: type, target: type }, library));
  }
  return cases;
}
