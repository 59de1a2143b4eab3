import { expect, test } from 'vitest';
import { pastedAttachment } from './document.ts';

test.each(['', 'a'])('slices of pasted text split no character, after "%s"', async (start) => {
  const text = start + '😀'.repeat(2_000_001);
  const { blob } = await pastedAttachment(text);
  expect((await blob.text()) === text).toBe(true);
});
