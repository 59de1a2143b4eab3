import { describe, expect, test } from 'vitest';
import type { Request } from '../copy/request.ts';
import { FORMAT_NAMES } from '../formats/format.ts';
import { copy } from '../report.ts';
import { damagedFile } from '../testing/files.ts';
import { forAll } from '../testing/random.ts';
import { randomRequest } from '../testing/requests.ts';
import { type ShrinkOptions, shrink, shrinkWithNews } from './index.ts';

/** With all the time that it wants, so that a busy machine gives the same result. */
const shrunk = (request: Request, options: ShrinkOptions = {}) =>
  shrink(request, { seconds: Infinity, ...options });
const squeezed = (json: unknown) => String(json).replace(/\s/g, '');
const ANY = { source: 'json', target: 'json' };

function showing(request: Request) {
  const { outcome, error, findings } = copy(request);
  const ran = outcome !== 'compile-error' && outcome !== 'refused' && error?.stage !== 'parse';
  return {
    outcome,
    error: error?.message.replace(/ at (line|byte) [^:]*|; last read.*/s, '').replace(/; last read.*/s, ''),
    losses: new Set([...findings].flatMap(({ kind, isLoss }) => (isLoss && ran ? kind : []))),
  };
}

const ROWS = {
  json: JSON.stringify(
    Array.from({ length: 3000 }, (_, index) => ({
      id: 50 * index,
      name: `Customer ${index}`,
      score: index / 2,
      note: 'private',
    })),
  ),
  source: 'std::vector<Wide>',
  target: 'std::vector<Row>',
  declarations: `#include <map>
#include <string>
// The ledger of a client
struct Unused { std::map<int, int> counts; };
struct Wide { long id; std::string name; double score; std::string note; };
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Wide, id, name, score, note)

struct Row {
  short id;
  std::string name;
  float score;
  bool isNamed() const { return !name.empty(); }
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Row, id, name, score)
`,
};

describe('laws', () => {
  test('a small case shows the same, is no larger, and comes out alike each time', () => {
    forAll(30, (random) => {
      const request = randomRequest(random);
      const options = { scrub: random.chance(0.5) };
      const small = shrunk(request, options);
      expect(showing(small)).toEqual(showing(request));
      expect(squeezed(small.json).length).toBeLessThanOrEqual(Math.max(4, squeezed(request.json).length));
      expect(shrunk(request, options)).toEqual(small);
    });
  });

  test('so does one of a damaged file, in any format', () => {
    forAll(120, (random) => {
      const format = random.pick(['json', ...FORMAT_NAMES] as const);
      const request = { ...ANY, format, json: damagedFile(random, format) };
      expect(showing(shrunk(request, { scrub: random.chance(0.5) }))).toEqual(showing(request));
    });
  });
});

describe('data', () => {
  test('3,000 rows become one, and the structs keep the members that lose something', () => {
    expect(shrunk(ROWS, { scrub: true })).toEqual({
      ...ROWS,
      json: '[{"id": 32800, "note": "a"}]',
      declarations: `#include <string>
struct Wide { long id; std::string note; };
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Wide, id, note)

struct Row {
  short id;
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Row, id)
`,
    });
  });

  test('literals, repeated keys and their order stay as they were written', () => {
    const json = '{"z": 1.50E+0, "pad": [1, 2], "n": 18446744073709551616123, "z": 2.0}';
    expect(shrunk({ ...ANY, json }).json).toBe('{"z": 1.50E+0, "n": 18446744073709551616123, "z": 2.0}');
  });

  test('a duplicate keeps its twin, however far away', () => {
    const json = JSON.stringify([...Array(5000).keys(), 2500]);
    expect(shrunk({ json, source: 'std::vector<int>', target: 'std::set<int>' }).json).toBe('[2500, 2500]');
  });

  test('rows that only hold a position are emptied', () => {
    const json = JSON.stringify(Array.from({ length: 700 }, () => ({ name: 'private', id: 70000 })));
    const small = shrunk({
      json,
      source: 'json',
      target: 'short',
      steps: [{ op: 'at', pointer: '/650/id' }],
    });
    expect(squeezed(small.json)).toMatch(/^\[(\{\},){650}\{"id":70000\}(,\{\})*\]$/);
  });

  test('a long string is cut', () => {
    const json = JSON.stringify([1, 'word '.repeat(9999)]);
    expect(shrunk({ json, source: 'json', target: 'std::vector<int>' }).json).toBe('["word word wo"]');
  });

  test('a parse error is found at the end of a long text', () => {
    const request = { ...ROWS, json: ROWS.json.replace(/"private"}]$/, '"private",}]') };
    const small = shrunk(request, { scrub: true });
    expect(showing(small)).toEqual(showing(request));
    expect(small.json).toMatch(/^\{"x*":[^p]*,\}$/);
  });

  test('a binary file becomes text, unless its form matters', () => {
    const wire = (json: string) => copy({ ...ANY, json, steps: [{ op: 'cbor' }] }).wire ?? '';
    const types = { format: 'cbor', source: 'json', target: 'std::vector<short>' } as const;
    expect(shrunk({ ...types, json: wire('[1, 70000, 3]') })).toEqual({
      ...types,
      format: undefined,
      json: '[70000]',
    });
    const bytes = shrunk({ ...types, json: Uint8Array.of(0x83, 1, 2, 0x42, 7, 7) });
    expect(bytes).toEqual({ ...types, json: Uint8Array.of(0x81, 0x42, 7, 7) });
  });

  test('a malformed request comes back as it is', () => {
    const request = { json: '1', source: 'int' } as Request;
    expect(shrunk(request)).toBe(request);
  });

  test('with no time, the case is still right, and says that it was cut short', () => {
    const { request, wasCutShort } = shrinkWithNews(ROWS, { seconds: 0 });
    expect(showing(request)).toEqual(showing(ROWS));
    expect(wasCutShort).toBe(true);
  });
});

describe('C++', () => {
  const row = 'struct Row { Id id; };\nNLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Row, id)\n';
  const wraps = { json: '{"id": 70000}', source: 'json', target: 'Row' };

  test('a project becomes one text, without the defines and steps that do not matter', () => {
    const small = shrunk({
      ...wraps,
      declarations: '#include "row.h"',
      files: {
        'id.h':
          '#ifndef ID_H\n#define ID_H\n#ifdef SMALL\nusing Id = short;\n#else\nusing Id = long;\n#endif\n#endif',
        'row.h': `#pragma once\n#include <zlib.h>\n#include "id.h"\nint helper();\n${row}`,
        'other.cpp': 'int helper() { return 1; }',
      },
      defines: ['SMALL', 'OTHER=1'],
      steps: [{ op: 'text' }, { op: 'code', code: 'j["x"] = 1; j.erase("x");' }],
    });
    expect({ ...small, declarations: squeezed(small.declarations) }).toEqual({
      ...wraps,
      declarations: squeezed(`using Id = short; ${row}`),
    });
  });

  test('a namespace that is left empty goes', () => {
    const declarations = `#pragma GCC diagnostic push\nnamespace a { int f(); } namespace b { int g(); } namespace a { using Id = short; ${row} }`;
    expect(shrunk({ ...wraps, target: 'a::Row', declarations }).declarations?.match(/namespace \w/g)).toEqual(
      ['namespace a'],
    );
  });

  test('a code step keeps the statements that matter', () => {
    const code = 'int a = 1;\nint unused = a + 1;\nj["b"] = 2;\nj.at(a);';
    expect(shrunk({ ...ANY, json: '{}', steps: [{ op: 'code', code }] }).steps?.[0].code).toBe(
      'int a = 1;\nj.at(a);',
    );
  });

  test('code that the copy never runs is not left broken', () => {
    const declarations = `struct Row { short id; int extra; };
void from_json(const json& j, Row& row) { row.id = j.at("id").get<int>(); }
template <class T> int extraOf(const T& row) { return row.extra; }
int first(const Row& row) { auto [id, more] = row; return id; }
void to_json(json& j, const Row& row) { j["id"] = row.id > 0 ? row.id : throw first(row); }`;
    const small = shrunk({ ...wraps, declarations }).declarations;
    expect(small).toContain('int extra;');
    expect(small).not.toContain('extraOf');
  });

  test('a compile error keeps its message, and needs no data', () => {
    const request = { ...ROWS, declarations: ROWS.declarations.replace(/NLOHMANN.*\(Row.*/, '') };
    const small = shrunk(request);
    expect(showing(small)).toEqual(showing(request));
    expect(small.json).toBe('[]');
    expect(small.declarations).not.toMatch(/Unused|score/);
  });
});

describe('scrubbing', () => {
  test('no private text is left in the data, the C++ or the steps', () => {
    const request: Request = {
      json: '/* secret */ {"secret-a": {"secret-b": 70000, "secret-c": "secret-d"}}',
      source: 'json',
      target: 'Row',
      ignoreComments: true,
      steps: [{ op: 'at', pointer: '/secret-a' }],
      declarations: `struct Row { short id; }; // secret
void from_json(const json& j, Row& row) { if (j.at("secret-c") != R"(secret-e)") row.id = j.at("secret-b"); }`,
    };
    const small = shrunk(request, { scrub: true });
    expect(showing(small)).toEqual({ ...showing(request), outcome: 'ok' });
    expect(JSON.stringify(small)).not.toContain('secret');
  });

  test('a string whose form matters keeps only that, and one in the error is reported', () => {
    const code = 'if (j[0].get<std::string>().size() == 8) j.at(1).at("Acme Ltd");';
    const request = { ...ANY, json: '["Jo 19-84", {}]', steps: [{ op: 'code', code }] };
    const { request: small, unscrubbed } = shrinkWithNews(request, { scrub: true, seconds: Infinity });
    expect(small.json).toBe('["xx 11-11", {}]');
    expect(unscrubbed).toEqual(['Acme Ltd']);
  });
});
