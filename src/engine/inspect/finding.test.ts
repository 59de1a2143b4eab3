import { expect, test } from 'vitest';
import { dump, previews } from '../json/dump.ts';
import { InputPaths } from '../json/input-paths.ts';
import { type Node, ValueKind, isStructured } from '../json/kinds.ts';
import { escapeToken } from '../json/pointer.ts';
import { asWritten } from '../json/provenance.ts';
import type { Tree } from '../json/tree.ts';
import { runRequest } from '../report.ts';
import { randomDocument } from '../testing/documents.ts';
import { type Random, forAll } from '../testing/random.ts';
import { copyOf } from '../testing/short.ts';
import { describeFinding, describeFindings } from './finding.ts';

/** Every value as written, with its pointer, by a plain walk. */
function valuesOf(tree: Tree, node: Node, pointer = ''): [Node, string][] {
  if (!isStructured(tree.kind(node))) return [[node, pointer]];
  const { size, key, value } = asWritten(tree, node);
  const token = (index: number) =>
    tree.kind(node) === ValueKind.Array ? index : escapeToken(tree.text(key(index)));
  const within = Array.from({ length: size }, (_, index) =>
    valuesOf(tree, value(index), `${pointer}/${token(index)}`),
  );
  return [[node, pointer], ...within.flat()];
}

function parsed(random: Random) {
  const json = `[${random.times(5, () => randomDocument(random)).join()}]`;
  const { tree, views } = runRequest({ json, source: 'json', target: 'json' });
  return views.input === undefined
    ? undefined
    : { tree, root: views.input, values: valuesOf(tree, views.input) };
}

test('pointers are those of a plain walk, in whatever order they are asked for', () => {
  forAll(150, (random) => {
    const { tree, root, values = [] } = parsed(random) ?? {};
    if (!tree) return;
    const paths = new InputPaths(tree, root);
    const asked = [...values, ...values.toReversed(), ...values.map(() => random.pick(values))];
    expect(asked.map(([node]) => [node, paths.pointerOf(node)])).toEqual(asked);
  });
});

test('previews made together are the start of each value', () => {
  forAll(150, (random) => {
    const { tree, values = [] } = parsed(random) ?? {};
    if (!tree) return;
    const nodes = values.map(([node]) => node);
    const whole = nodes.map((node) => dump(tree, node));
    expect(previews(tree, nodes, 20)).toEqual(
      whole.map((text) => (text.length > 20 ? `${text.slice(0, 19)}…` : text)),
    );
  });
});

test('findings that are walked are those described one by one', () => {
  const json = JSON.stringify(
    Array.from({ length: 300 }, (_, index) => ({ z: [index, 0.1], 'é/': [300, 300] })),
  );
  const run = runRequest({
    json,
    source: 'vector<map<string, vector<int>>>',
    target: 'vector<map<string, set<char>>>',
  });
  const { findings } = run.ledger;
  const backwards = Array.from({ length: findings.length }, (_, index) =>
    describeFinding(run, findings, findings.length - 1 - index),
  );
  expect(findings.length).toBeGreaterThan(1000);
  expect([...describeFindings(run, findings)]).toEqual(backwards.toReversed());
});

test('a finding is plain data, with its fields in a fixed order', () => {
  const [finding] = copyOf('[300]', 'vector<int>', 'vector<char>').findings;
  expect(structuredClone(finding)).toStrictEqual(finding);
  expect(Object.values(Object.getOwnPropertyDescriptors(finding)).every((field) => 'value' in field)).toBe(
    true,
  );
  expect(Object.keys(finding).join()).toBe('kind,stage,pointer,span,reason,isLoss,place,before,after');
});
