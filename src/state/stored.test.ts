import { readFileSync } from 'node:fs';
import { deflateSync, inflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { toCpp } from '../engine/codegen/program.ts';
import { withDefaults } from '../engine/copy/request.ts';
import { LIMITS } from '../engine/limits.ts';
import { Random } from '../engine/testing/random.ts';
import { randomRequest } from '../engine/testing/requests.ts';
import { Session } from '../worker/session.ts';
import { bugReport } from './bug-report.ts';
import { explorerLink } from './compiler-explorer.ts';
import { type Attachment, docOf, settingsOf } from './document.ts';
import { Drafts } from './drafts.ts';
import { EXAMPLES } from './examples/index.ts';
import { decodeLink, encodeLink } from './links.ts';
import { pack, unpack } from './saved-file.ts';

// These samples are what users have stored. They are never made again.
const frozen = (name) => readFileSync(new URL(`frozen/${name}`, import.meta.url), 'utf8');

const FROZEN_DOC = {
  input: '{"naïve": [1e+5, "a&b=c#d"]}\n',
  source: 'Row',
  target: 'std::map<std::string, std::set<unsigned int>>',
  declarations: 'using Row = nlohmann::ordered_json;',
  route: 'deserialise',
  tree: 'ordered_json',
  library: '3.11.2',
  ignoreComments: true,
  optionalAdapter: true,
  dropKeys: ['secret'],
  steps: [{ op: 'cbor' }, { op: 'set', pointer: '/a', json: '[2]' }],
  format: 'json',
  cborTags: 'store',
};

function memoryStorage(entries = {}) {
  const items = new Map<string, string>(Object.entries(entries));
  const storage = {
    get length() {
      return items.size;
    },
    key: (index) => [...items.keys()][index],
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => void items.set(key, value),
  };
  return () => storage as Storage;
}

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

  test('a saved file and a draft open whole', async () => {
    expect(await unpack(new Blob([frozen('saved-v1.ucopy')]))).toEqual({ doc: FROZEN_DOC, pane: 'diff' });
    expect(new Drafts(memoryStorage(JSON.parse(frozen('drafts-v1.json')))).list()).toMatchObject([
      { doc: FROZEN_DOC },
    ]);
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
    ['#v2=abc', 'newer version'],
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

test('two tabs on one draft both keep their work', () => {
  const drafts = new Drafts(memoryStorage());
  const settings = withDefaults({ source: 'int', target: 'int' });
  const shared = drafts.write({ id: 'one' }, settings, '0');
  const [first, second] = [drafts.write(shared, settings, '1'), drafts.write(shared, settings, '2')];
  expect([first.id, drafts.read(first.id)?.doc.input, drafts.read(second.id)?.doc.input]).toEqual([
    'one',
    '1',
    '2',
  ]);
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
