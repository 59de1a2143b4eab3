// Random conversions and code steps, with inputs for them.
import type { Random } from '../../../src/engine/testing/random.ts';
import { type Shrink, differingField } from '../tally.ts';
import { type Dialect, type Trial, compiled, predicted, requestOf } from '../trials.ts';
import { helpersFor } from './helpers.ts';
import { randomInputs } from './inputs.ts';
import { KINDS, type Kind, TYPES, shown } from './vocabulary.ts';
import { type Statement, type Variable, Writer } from './writer.ts';

const KEYS: Partial<Record<Kind, string>> = {
  int: 'n',
  real: 'r',
  bool: 'b',
  str: 's',
  ints: 'v',
  strs: 'w',
  dict: 'o',
  point: 'p',
  color: 'c',
};
const DOCUMENT: Variable[] = ['doc', 'json'].map((kind) => ({ name: 'doc', kind, isConst: true }));

/** What a trial is written from. */
interface Draft {
  name: string;
  form: 'step' | 'json to struct' | 'struct to json' | 'struct to struct';
  code: Statement;
  inputs: string[];
}

const drafts = new WeakMap<Trial, Draft>();
let namespaces = 0;

function textOf(part: Statement | string, without: Set<Statement>): string {
  if (typeof part === 'string') return part;
  return without.has(part) ? '' : part.parts.map((each) => textOf(each, without)).join('');
}

function trialOf(draft: Draft, { tree }: Dialect, without = new Set<Statement>()): Trial {
  const { name, form, inputs } = draft;
  const code = textOf(draft.code, without);
  const space = `n${namespaces++}`;
  const [from, to] = form.split(' to ');
  const typeOf = (side?: string): string => (side === 'struct' ? `${space}::Record` : `nlohmann::${tree}`);
  const trial: Trial = {
    name,
    inputs,
    shared: [`using json = nlohmann::${tree};`, ...helpersFor(code)],
    own: form === 'step' ? '' : `namespace ${space} {\n${code}}`,
    step: form === 'step' ? code : undefined,
    source: typeOf(from),
    target: typeOf(to),
  };
  drafts.set(trial, draft);
  return trial;
}

const line = (text: string, declares: string[] = []): Statement => ({ parts: [`${text}\n`], declares });

function step(random: Random): Statement['parts'] {
  const variables = [...DOCUMENT, { name: 'work', kind: 'json', isConst: false }];
  const body = new Writer(random, 'j').statements(
    6 + random.below(6),
    { variables, depth: 2, mayThrow: true },
    true,
  );
  return ['const json doc = j;\n', line('json work = doc;', ['work']), 'j = json::array();\n', ...body];
}

function conversions(random: Random): Statement['parts'] {
  const kinds: Kind[] = ['int', 'str', ...random.times(4, () => random.pick(KINDS))];
  const members = (isConst: boolean): Variable[] =>
    kinds.map((kind, index) => ({ name: `x.m${index}`, kind, isConst }));
  const body = (log: string, count: number, variables: Variable[]): Statement[] =>
    new Writer(random, log).statements(count, { variables, depth: 2, mayThrow: true }, true);
  const keyOf = (kind: Kind, index: number): string =>
    (kinds.indexOf(kind) === index && KEYS[kind]) || `m${index}`;
  return [
    'struct Record {\n',
    ...kinds.map((kind, index) => line(`${random.pick(TYPES[kind])} m${index}{};`, [`m${index}`])),
    'json log = json::array();\n};\nvoid from_json(const json& doc, Record& x) {\n',
    ...kinds.flatMap((kind, index) =>
      KEYS[kind] && random.chance(0.6)
        ? [line(`if (doc.contains("${KEYS[kind]}")) doc["${KEYS[kind]}"].get_to(x.m${index});`)]
        : [],
    ),
    ...body('x.log', 4 + random.below(5), [...DOCUMENT, ...members(false)]),
    '}\nvoid to_json(json& j, const Record& x) {\nj = {{"log", x.log}};\n',
    ...kinds.map((kind, index) => line(`j["${keyOf(kind, index)}"] = ${shown(kind, `x.m${index}`)};`)),
    'json& log = j["more"];\n',
    ...body('log', 1 + random.below(3), members(true)),
    '}\n',
  ];
}

export function randomBody(random: Random, name: string, dialect: Dialect): Trial {
  const form = random.pick(['step', 'json to struct', 'struct to json', 'struct to struct'] as const);
  const code = { parts: form === 'step' ? step(random) : conversions(random), declares: [] };
  return trialOf({ name, form, code, inputs: randomInputs(random) }, dialect);
}

function statementsIn({ parts }: Statement, without: Set<Statement>): Statement[] {
  return parts.flatMap((part) =>
    typeof part === 'string' || without.has(part) ? [] : [part, ...statementsIn(part, without)],
  );
}

const SHRINKING_ROUNDS = 4;

/** Takes statements out for as long as the answers differ. Each round builds all of its attempts into one program. */
export const shrinkBody: Shrink = async (trial, input, dialect) => {
  const draft = { ...(drafts.get(trial) as Draft), inputs: [input] };
  let without = new Set<Statement>();
  /** Also takes out whatever declares a name that is no longer used; undefined if one that is used would go. */
  const removing = (statements: Statement[]): Set<Statement> | undefined => {
    const result = new Set([...without, ...statements]);
    const uses = (name: string): number =>
      textOf(draft.code, result).split(new RegExp(`\\b${name}\\b`)).length - 1;
    return [...result].some(({ declares }) => declares.some(uses)) ? undefined : result;
  };
  const failing = async (attempts: Set<Statement>[]): Promise<boolean[]> => {
    const trials = attempts.map((attempt) => trialOf(draft, dialect, attempt));
    return (await compiled(trials, dialect)).map(
      (real, at) =>
        typeof real !== 'string' &&
        differingField(predicted(requestOf(trials[at], dialect), input), real[0]) !== undefined,
    );
  };
  for (let round = 0; round < SHRINKING_ROUNDS; round++) {
    const singles = statementsIn(draft.code, without).filter((each) => removing([each]));
    const fails = await failing(singles.flatMap((each) => removing([each]) ?? []));
    const spare = singles.filter((_, at) => fails[at]);
    if (spare.length === 0) break;
    const runs = spare.flatMap((_, at) => removing(spare.slice(0, at + 1)) ?? []);
    without = runs[(await failing(runs)).lastIndexOf(true)] ?? without;
  }
  return trialOf(draft, dialect, without);
};
