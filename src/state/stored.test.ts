import { deflateSync, inflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { toCpp } from '../engine/codegen/program.ts';
import { LIMITS } from '../engine/limits.ts';
import { Random } from '../engine/testing/random.ts';
import { randomRequest } from '../engine/testing/requests.ts';
import { Session } from '../worker/session.ts';
import { bugReport } from './bug-report.ts';
import { explorerLink } from './compiler-explorer.ts';
import { type Attachment, docOf, settingsOf } from './document.ts';
import { EXAMPLES } from './examples/index.ts';
import { FROZEN_DOC, FROZEN_PROJECT_DOC, frozen } from './frozen-samples.ts';
import { decodeLink, encodeLink, plainLink } from './links.ts';
import { pack, unpack } from './saved-file.ts';

describe('frozen samples', () => {
  test('both forms of link open whole', async () => {
    expect(await decodeLink(frozen('link-v1.txt'))).toEqual({ doc: FROZEN_DOC, pane: 'diff' });
    expect(await decodeLink(frozen('link-plain.txt'))).toEqual({ doc: FROZEN_DOC });
  });

  test('a link with a binary file opens whole', async () => {
    const { doc } = (await decodeLink(frozen('link-v1-binary.txt')))!;
    const { name, blob } = doc.input as Attachment;
    expect([doc.format, name, [...new Uint8Array(await blob.arrayBuffer())]]).toEqual([
      'cbor',
      'pair.cbor',
      [0x82, 0x0a, 0xf6],
    ]);
  });

  test('a saved file opens whole', async () => {
    expect(await unpack(new Blob([frozen('saved-v1.ucopy')]))).toEqual({ doc: FROZEN_DOC, pane: 'diff' });
  });

  test('version 2 opens whole', async () => {
    const saved = { doc: FROZEN_PROJECT_DOC, pane: 'diff' };
    expect(await decodeLink(frozen('link-v2.txt'))).toEqual(saved);
    expect(await decodeLink(frozen('link-plain-v2.txt'))).toEqual({ doc: FROZEN_PROJECT_DOC });
    expect(await unpack(new Blob([frozen('saved-v2.ucopy')]))).toEqual(saved);
  });
});

describe('versions', () => {
  test('a document that uses nothing new is written as version 1 wrote it', async () => {
    expect(await pack({ doc: FROZEN_DOC, pane: 'diff' }).text()).toBe(frozen('saved-v1.ucopy'));
    expect(await encodeLink({ doc: FROZEN_DOC })).toMatch(/^#v1=/);
  });

  test.each<object>([
    { files: { 'a.h': '' } },
    { defines: ['NDEBUG'] },
    { platform: 'windows-x64' },
    { library: '3.11.3' },
    { steps: [{ op: 'code', code: 'j = 1;' }] },
  ])('%j needs version 2', async (fields) => {
    const request = { json: '1', source: 'int', target: 'int', ...fields };
    const doc = docOf(request);
    expect(await pack({ doc }).text()).toMatch(/^{"ultimateCopy":2,/);
    for (const link of [(await encodeLink({ doc }))!, plainLink(request)]) {
      expect(link).toMatch(/^#v2=/);
      expect((await decodeLink(link))?.doc).toEqual(doc);
    }
  });

  test('a saved file of a later version says so', async () => {
    await expect(unpack(new Blob(['{"ultimateCopy":3}\n']))).rejects.toThrow('newer version');
  });

  test('a saved file holds a project that no link could', async () => {
    const doc = { ...FROZEN_DOC, files: { 'a.h': ' '.repeat(LIMITS.linkBytes) } };
    expect((await unpack(pack({ doc }))).doc.files['a.h']).toHaveLength(LIMITS.linkBytes);
  });
});

describe('links', () => {
  test('any state comes back from its link', async () => {
    const random = new Random(1);
    for (const request of random.times(100, () => randomRequest(random))) {
      const doc = docOf(request);
      expect((await decodeLink((await encodeLink({ doc }))!))?.doc).toEqual(doc);
    }
  });

  test('a link cut anywhere says that it is damaged', async () => {
    const link = frozen('link-v1.txt');
    for (let length = 4; length < link.length - 1; length += 7)
      await expect(decodeLink(link.slice(0, length))).rejects.toThrow('damaged');
  });

  test.each([
    ['#v3=abc', 'newer version'],
    ['#json=%E0%A4', 'field "json"'],
    ['#json=1&route=post', '"route" must be'],
  ])('%s says what is wrong', async (link, words) => {
    await expect(decodeLink(link)).rejects.toThrow(words);
  });

  test('a link written by hand keeps the plus of an exponent, and takes one for a space in a type', async () => {
    expect((await decodeLink('#json=[1e+5]&source=vector<unsigned+int>'))?.doc).toMatchObject({
      input: '[1e+5]',
      source: 'vector<unsigned int>',
      target: 'nlohmann::json',
    });
    expect(await decodeLink('#section')).toBeUndefined();
  });

  test('a link is taken at its limit and refused past it', async () => {
    const sized = (length) => pack({ doc: { ...docOf(EXAMPLES[0].request), input: ' '.repeat(length) } });
    const room = LIMITS.linkBytes - (sized(1e7).size - 1e7);
    const link = async (length) =>
      `#v1=${deflateSync(await sized(length).arrayBuffer()).toString('base64url')}`;
    expect(await decodeLink(await link(room))).toHaveProperty('doc.input.blob.size', room);
    await expect(decodeLink(await link(room + 1))).rejects.toThrow('16 MB');
  });
});

test('a Compiler Explorer link holds the program, and is never too long', async () => {
  const source = toCpp({ json: '"é"', source: 'string', target: 'json' });
  const [, state] = (await explorerLink(source))!.split('https://godbolt.org/clientstate/');
  const compiler = { id: 'g152', options: '-std=c++23', libs: [{ name: 'nlohmann_json', ver: 'trunk' }] };
  expect(JSON.parse(inflateSync(Buffer.from(state, 'base64url')).toString())).toEqual({
    sessions: [
      {
        id: 1,
        language: 'c++',
        source,
        compilers: [],
        executors: [{ compilerOutputVisible: true, compiler }],
      },
    ],
  });
  const random = new Random(1);
  expect(await explorerLink(random.times(2000, () => random.next()).join())).toBeUndefined();
});

test('a bug report keeps the user’s text inside its fences', async () => {
  const doc = docOf({ json: '["```\\n# x", 300]', source: 'json', target: 'pair<string, uint8_t>' });
  const summary = await new Session().run(
    { id: 1, settings: settingsOf(doc), input: doc.input as string },
    undefined,
  );
  const report = bugReport(doc, summary, undefined, undefined);
  expect(report).toContain('**The copy changes 1 of 2 values.**');
  expect(report).toContain('````json\n["```\\n# x", 300]\n````');
});
