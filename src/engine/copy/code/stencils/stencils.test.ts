import { expect, test, vi } from 'vitest';
import { copy } from '../../../report.ts';
import { forAll } from '../../../testing/random.ts';
import { Stencil } from './stencil.ts';

/** Pairs of statements, for from_json and to_json. Some pass a value along, and some look at it in passing. */
const STATEMENTS = [
  ['j.at("n").get_to(s.n);', 'j["n"] = s.n;'],
  ['s.n = j.at("n").get<int>();', 'j["n"] = s.n; j["again"] = s.n;'],
  ['s.n = j.value("n", short(0));', 'j["n"] = s.n;'],
  ['s.n = std::abs(j["n"].get<long>());', 'j["n"] = s.n;'],
  ['s.n = j["n"];', 'j["n"] = std::min(s.n, 5L);'],
  ['s.n = j["n"];', 'j["n"] = 1;'],
  ['s.n = j["n"]; s.x = j["x"];', 'j["n"] = s.x; j["x"] = s.n;'],
  ['s.x = j["x"].get<float>();', 'j["x"] = s.x;'],
  ['s.x = j["x"];', 'j["x"] = float(s.x);'],
  ['s.x = j["n"].get<int>();', 'j["x"] = s.x;'],
  ['s.text = j["text"];', 'j["text"] = s.text;'],
  ['s.text = j["text"]; for (char& c : s.text) c = std::toupper(c);', 'j["text"] = s.text;'],
  ['s.text = "ab"; s.text[0] = j["n"].get<char>() | 64; s.text[0] &= 127;', 'j["text"] = s.text;'],
  ['std::string t = j["text"]; s.text = std::move(t); s.text += t;', 'j["text"] = s.text;'],
  ['s.text = j["text"];', 'j["keyed"][s.text] = true;'],
  ['s.text = j["text"];', 'j["pairs"] = {{s.text, 1}};'],
  ['s.text = j["text"];', 'j["text"] = s.text; if (j["text"] == "a") j["isA"] = true;'],
  ['s.text = j["n"].dump();', 'j["text"] = s.text;'],
  ['if (j.contains("maybe")) s.maybe = j["maybe"].get<int>();', 'if (s.maybe) j["maybe"] = *s.maybe;'],
  ['try { s.maybe = j.at("maybe").get<int>(); } catch (...) {}', 'j["maybe"] = s.maybe.value_or(0);'],
  ['j["list"].get_to(s.list);', 'j["list"] = s.list;'],
  ['for (auto& n : j["list"]) s.list.insert(s.list.begin(), n.get<int>());', 'j["list"] = s.list;'],
  ['j["list"].get_to(s.list); std::sort(s.list.begin(), s.list.end());', 'j["list"] = s.list;'],
  ['j["list"].get_to(s.list);', 'j["list"] = std::set<int>(s.list.begin(), s.list.end());'],
  ['s.rest = j["list"];', 'j["rest"] = s.rest;'],
  ['s.n = j["n"];', 'static const long first = s.n; j["n"] = first;'],
];

function randomRecords(random) {
  const number = () => random.pick([0, 1, 1, 7, 7, 7, -1, 70_000, 5e9]);
  const record = () => ({
    n: number(),
    x: random.pick([1, 7, 0.5, 0.25, 0.1, 0.3]),
    text: random.pick(['', 'a', 'A', 'b', 'é']),
    maybe: random.pick([undefined, undefined, 0, 3]),
    list: [number(), random.below(3)],
  });
  return JSON.stringify(random.times(130, record));
}

function gist(request) {
  const report = copy(request);
  // Which struct lacked a key is known only where each is written as soon as it is read.
  const told = [...report.findings].map(({ kind, stage, pointer, before, after, place }) =>
    kind === 'computed' || kind === 'member-defaulted'
      ? [stage, pointer, after]
      : [kind, stage, pointer, before, after, place?.start],
  );
  const kinds = ['/120/n', '/120/x'].map((pointer) => report.kindAt('target', pointer));
  return {
    outcome: report.outcome,
    tree: report.dump('tree'),
    target: report.dump('target'),
    patch: report.patch(),
    kinds,
    told,
  };
}

test.each(STATEMENTS)('a stencil gives what running gives: %s %s', (...statements) => {
  const applied = vi.spyOn(Stencil.prototype, 'apply');
  forAll(2, (random) => {
    const [reading, writing] = statements;
    const [alsoReading, alsoWriting] = random.pick([['', ''], STATEMENTS[20]]);
    const declarations = `int calls;
      struct S { long n = 0; double x = 0; std::string text; std::optional<int> maybe; std::vector<int> list; json rest; };
      void from_json(const json& j, S& s) { TOUCH; if (j.is_null()) return; ${reading} }
      void to_json(json& j, const S& s) { ${writing} }
      struct T { S s; };
      void from_json(const json& j, T& t) { TOUCH; t.s.rest = j; if (j.contains("list")) { S& s = t.s; ${alsoReading} } }
      void to_json(json& j, const T& t) { j = t.s.rest; const S& s = t.s; ${alsoWriting} }`;
    const types = random
      .pick([
        ['S', 'T'],
        ['T', 'S'],
      ])
      .map((name) => `std::vector<${name}>`);
    const request = { json: randomRecords(random), source: types[0], target: types[1], declarations };
    // A global that changes makes every struct wait for its turn.
    const plain = gist({ ...request, defines: ['TOUCH=++calls'] });
    expect(applied).not.toHaveBeenCalled();
    expect(gist({ ...request, defines: ['TOUCH='] })).toEqual(plain);
    expect(plain.outcome).toBe('ok');
    expect(applied).toHaveBeenCalled();
    applied.mockClear();
  });
  applied.mockRestore();
});
