import { expect, test } from 'vitest';
import { randomStructRequest } from '../advice/testing/structs.ts';
import { describeFindings } from '../inspect/finding.ts';
import { dump } from '../json/dump.ts';
import { runRequest } from '../report.ts';
import { forAll } from '../testing/random.ts';
import { randomRequest } from '../testing/requests.ts';
import { compile } from './compile.ts';
import type { Request, Settings } from './request.ts';
import { Run } from './run.ts';

function contentOf(run: Run) {
  const { findings, problems } = run.ledger;
  return {
    failure: run.failure?.message,
    views: (['input', 'source', 'target'] as const).map((view) => {
      const root = run.jsonOf(view);
      return root === undefined ? root : dump(run.tree, root, { lenient: true });
    }),
    // A finding that is taken over keeps its place in the earlier text.
    findings: [findings, problems].map((log) =>
      Array.from(describeFindings(run, log), (finding) => ({ ...finding, place: undefined })),
    ),
    counts: findings.causes.map(({ count }) => count),
  };
}

/** The stages that a changed copy goes through, once it is seen to end as it would from the start. */
function stagesAfter(request: Request, changes: Partial<Settings>) {
  const earlier = runRequest(request);
  const settings = { ...earlier.settings, ...changes };
  const stages: string[] = [];
  const resumed = new Run(settings, earlier.input, compile(settings), (stage) => stages.push(stage), {
    earlier,
  });
  expect(contentOf(resumed)).toEqual(contentOf(runRequest({ ...request, ...changes })));
  return stages.join();
}

const header = (member: string, macro = 'NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE') =>
  `struct From { ${member} }; ${macro}(From, a)`;
const REQUEST = {
  json: '{"b":1,"a":70000}',
  source: 'From',
  target: 'json',
  declarations: header('short a;'),
};

test('a changed copy starts as late as the change allows', () => {
  expect(stagesAfter(REQUEST, { target: 'map<string, char>' })).toBe('copy');
  expect(stagesAfter(REQUEST, { declarations: `struct Other {}; ${header('short a;')}` })).toBe('copy');
  expect(stagesAfter(REQUEST, { declarations: header('int a;') })).toBe('load,copy,copy');
  expect(stagesAfter(REQUEST, { tree: 'ordered_json' })).toBe('parse,load,copy,copy');
});

test('a source whose defaults were needed is loaded again', () => {
  const withDefault = (value: number) =>
    header(`int a = ${value};`, 'NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT');
  const request = { ...REQUEST, json: '{}', declarations: withDefault(1) };
  expect(stagesAfter(request, { declarations: withDefault(2) })).toBe('load,copy,copy');
});

test('a copy that goes on from an earlier one ends as one from the start does', () => {
  forAll(150, (random) => {
    const request = random.chance(0.5) ? randomRequest(random) : randomStructRequest(random);
    const word = random.pick([/\bint\b/, /\b(double|float)\b/, /std::u?int\d+_t/, /\bbool\b/]);
    const field = random.pick(['source', 'target', 'declarations', 'declarations'] as const);
    stagesAfter(request, { [field]: (request[field] ?? '').replace(word, random.pick(['short', 'float'])) });
  });
});
