import { expect, test } from 'vitest';
import { compile } from '../copy/compile.ts';
import { withDefaults } from '../copy/request.ts';
import { copy } from '../report.ts';
import { forAll } from '../testing/random.ts';
import { randomTypes } from '../testing/requests.ts';

/** A constructor that uses a global changes no result, but no table can stand in for it. */
const withoutTables = (declarations) =>
  `int made = 0; struct Counted { Counted() { ++made; } };\n${declarations.replace(/^struct (S\d+) \{/gm, 'struct $1 : Counted {')}`;

function runsCode(types) {
  const program = compile(withDefaults(types));
  return 'source' in program && program.source.kind === 'struct'
    ? program.source.definition.runsCode()
    : undefined;
}

function gist(request) {
  const report = copy(request);
  return {
    outcome: report.outcome,
    what: report.outcome === 'throws' && report.error!.message,
    target: report.dump('target'),
    loses: report.outcome === 'ok' && [...report.findings].some(({ isLoss }) => isLoss),
  };
}

test('a table gives what its code gives', () => {
  let compared = 0;
  forAll(900, (random) => {
    const { types, data } = randomTypes(random);
    const byTable = { ...types, route: 'json' as const };
    if (!/^S\d+$/.test(types.source) || /unordered/.test(types.declarations!) || runsCode(byTable) !== false)
      return;
    const byCode = { ...byTable, declarations: withoutTables(types.declarations) };
    expect(runsCode(byCode)).toBe(true);
    for (const json of [data(), data(), data()])
      expect(gist({ ...byCode, json })).toEqual(gist({ ...byTable, json }));
    compared++;
  });
  expect(compared).toBeGreaterThan(40);
});
