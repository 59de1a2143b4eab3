import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { copy } from '../engine/index.ts';
import { decodeLink } from '../state/links.ts';
import { runCommand } from './commands.ts';

const root = mkdtempSync(join(tmpdir(), 'ultimate-copy-'));
afterAll(() => rmSync(root, { recursive: true }));

const macro = (name, member) =>
  `#pragma once\nstruct ${name} { ${member} n; };\nNLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(${name}, n)\n`;
const FILES = {
  'sound/count.h': macro('Count', 'long'),
  'sound/small.h': `#include "../common/size.h"\n${macro('Small', 'Size')}`,
  'sound/build/broken.h': 'enum E { A, B }; NLOHMANN_JSON_SERIALIZE_ENUM(E, {{A, "a"}})',
  'common/size.h': '#ifdef WIDE\nusing Size = int;\n#else\nusing Size = short;\n#endif',
  'buggy/point.h':
    '#pragma once\nstruct Point { int x, y; };\nvoid to_json(nlohmann::json&, const Point&);\nvoid from_json(const nlohmann::json&, Point&);',
  'buggy/point.cpp': `#include "point.h"\r\nvoid to_json(nlohmann::json& j, const Point& p) { j["x"] = p.x; }\r\nvoid from_json(const nlohmann::json& j, Point& p) {\r\n  j.at("x").get_to(p.x);\r\n  j.at("y").get_to(p.y);\r\n}`,
  'buggy/other.h': macro('Other', 'int'),
  'unknown/id.h':
    'int parse(std::string);\nstruct Id { int n; };\nvoid from_json(const nlohmann::json& j, Id& id) { id.n = parse(j); }',
  ...Object.fromEntries(
    Array.from({ length: 11 }, (_, index) => [`many/t${index}.h`, macro(`T${index}`, 'int')]),
  ),
  'data/large.json': '{\n  "n": 70000\n}',
  'data/huge.json': '{"n": 5000000000}',
  'data/list.json': JSON.stringify(Array(1200).fill(0.5)),
  'data/broken.json': '{"n":\n  x}',
  'data/escape.json': '{"n": 1, "\\u001b[2J": 1}',
};
for (const [path, text] of Object.entries(FILES)) {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), text);
}

/** `@` stands for the folder of the files. */
async function run(line) {
  const [out, err] = [[], []];
  const args = line.split(' ').map((word) => word.replace('@', `${root}/`));
  const status = await runCommand(args, {
    print: (text) => out.push(text),
    remark: (text) => err.push(text),
  });
  const textOf = (lines) => lines.join('\n').replaceAll(`${root}/`, '@');
  return { status, out: textOf(out), err: textOf(err) };
}

async function opened(output) {
  const { doc } = await decodeLink(/#v\d=[\w-]+/.exec(output)[0]);
  return { files: Object.keys(doc.files), report: copy({ ...doc, json: doc.input }) };
}

describe('audit', () => {
  it('passes sound code, and leaves build folders alone', async () => {
    expect(await run('audit @sound')).toEqual({ status: 0, out: '2 types, 0 warnings.', err: '' });
  });

  it.each(['@buggy', '@buggy/point.h', '@buggy @unknown'])(
    'prints a warning as a compiler does, for %s',
    async (paths) => {
      const { status, out } = await run(`audit ${paths}`);
      expect(status).toBe(1);
      expect(out).toMatch(
        /^@buggy\/point\.cpp:5:3: warning: y is read from "y", but never written\. \[never-written\]$/m,
      );
    },
  );

  it('cannot tell where a body is missing, or where there is no conversion', async () => {
    expect(await run('audit @unknown')).toMatchObject({
      status: 2,
      out: expect.stringMatching(/^@unknown\/id\.h:\d+:\d+: error: Id .*parse/),
    });
    expect((await run('audit @common')).status).toBe(2);
  });

  it('keeps progress out of its JSON', async () => {
    const { out, err } = await run('audit @many --json');
    expect(JSON.parse(out).types).toHaveLength(11);
    expect(err).toContain('[11/11]');
  });

  it('links to the warning, with only the files that it needs', async () => {
    const { files, report } = await opened((await run('audit @buggy --link')).out);
    expect(files.toSorted()).toEqual(['point.cpp', 'point.h']);
    expect(report.error.message).toContain("key 'y' not found");
  });
});

describe('check', () => {
  it('points at the value that is lost, and at the code', async () => {
    const { status, out } = await run('check @data/large.json --to Small @sound');
    expect(status).toBe(1);
    expect(out).toMatch(
      /^@data\/large\.json:2:8: warning: \/n: 70000 becomes 4464\..*\[wrapped\]\n@sound\/small\.h:\d+:\d+: note:/,
    );
  });

  it.each([
    ['@data/large.json --to Small @sound -DWIDE', 0],
    ['@data/large.json --from Count --to Small @sound', 1],
    ['@data/huge.json --to Count @sound/count.h', 0],
    ['@data/huge.json --to Count @sound/count.h --platform windows-x64', 1],
    ['@data/large.json --to std::map<std::string,int> --library 3.11.3', 0],
    ['@data/large.json --to std::vector<Point> @buggy', 1],
    ['@data/large.json --to Missing @sound', 2],
  ])('exits for %s with %d', async (line, status) => {
    expect((await run(`check ${line}`)).status).toBe(status);
  });

  it('places a syntax error', async () => {
    expect(await run('check @data/broken.json --to int')).toMatchObject({
      status: 1,
      out: expect.stringMatching(/^@data\/broken\.json:2:3: error: /),
    });
  });

  it('says how many messages it leaves out', async () => {
    const { messages, omitted } = JSON.parse(
      (await run('check @data/list.json --to std::vector<int> --json')).out,
    );
    expect([messages.length, omitted, messages[0].pointer]).toEqual([1000, 200, '/0']);
  });

  it('prints no control character of the data', async () => {
    expect((await run('check @data/escape.json --to Count @sound')).out).toContain('/\\u001b[2J');
  });

  it('links to the copy', async () => {
    const { out } = await run(
      'check @data/large.json --to Small @sound --link --page https://example.com/play',
    );
    expect(out).toContain('https://example.com/play#v');
    expect((await opened(out)).report.dump('target')).toBe('{"n":4464}');
  });
});

it.each([
  ['audit', 'needs a C++ file'],
  ['audit @nowhere', '@nowhere does not exist'],
  ['audit @data/large.json', 'neither a folder nor a C++ file'],
  ['audit @sound --platform dos', '--platform takes one of'],
  ['audit @sound --to X', "Unknown option '--to'"],
  ['check @data/large.json', '--to TYPE'],
  ['check @data --to int', 'is a folder'],
  ['--port 70000', '--port takes a number'],
])('turns down "%s"', async (line, message) => {
  expect(await run(line)).toEqual({ status: 2, out: '', err: expect.stringContaining(message) });
});
