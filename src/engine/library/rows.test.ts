import { expect, test } from 'vitest';
import { lastPart } from '../cpp/syntax/tree.ts';
import { declarationsOf, membersOf, nameOf } from './install.ts';
import { FAMILIES } from './unit.ts';

const rows = FAMILIES.flatMap((family) => Object.values(family).flat()).filter(
  (row) => typeof row === 'string' || !('resolve' in row),
);

test('every row can be read, and declares the name that it is filed under', () => {
  const faults = rows.flatMap((row) => {
    const [syntax] = declarationsOf(row);
    const members = syntax.form === 'class' ? membersOf(syntax) : [];
    const bodies = [syntax, ...members].flatMap(
      (each) => (each.form === 'function' && each.body?.parse()) || [],
    );
    const parts = [
      ...members,
      ...bodies.flatMap(({ block }) => (block.form === 'block' ? block.statements : [])),
    ];
    const isSound =
      parts.every(({ form }) => form !== 'unread') && lastPart(syntax.name).name === nameOf(row);
    return isSound ? [] : [nameOf(row)];
  });
  expect(faults).toEqual([]);
});
