import type { Example } from './example.ts';

export const NUMBER_EXAMPLES: readonly Example[] = [
  {
    title: '0.3f prints with seventeen digits',
    explanation:
      'The tree holds every floating-point number as a double. The float nearest to 0.3 is widened exactly, and dump() prints all of it.',
    request: { json: '[0.3, 0.5]\n', source: 'std::vector<double>', target: 'std::vector<float>' },
  },
  {
    title: '70000 in a short is 4464',
    explanation:
      'get<short>() is a static_cast with no range check. Whatever does not fit is reduced modulo 65536.',
    request: { json: '[80, 8080, 70000]\n', source: 'std::vector<int>', target: 'std::vector<short>' },
  },
  {
    title: '64-bit ids collide in a double',
    explanation:
      'A double holds integers exactly only up to 2⁵³. Past that, neighbouring ids round to the same number.',
    request: {
      json: '[9007199254740992, 9007199254740993]\n',
      source: 'std::vector<std::uint64_t>',
      target: 'std::vector<double>',
    },
  },
  {
    title: 'A negative number turns huge in unsigned',
    explanation: 'The usual -1 for “none” wraps to the largest value of the type. Nothing throws.',
    request: {
      json: '{"first": 0, "missing": -1}\n',
      source: 'std::map<std::string, int>',
      target: 'std::map<std::string, unsigned>',
    },
  },
  {
    title: 'A large float into int is undefined',
    explanation:
      'A fraction is merely cut off. A value outside the range of int is undefined behaviour, so no result is shown for it.',
    request: { json: '[2.9, 1e10]\n', source: 'std::vector<double>', target: 'std::vector<int>' },
  },
  {
    title: 'true fits an int, but not a double',
    explanation:
      'int, long long and float accept a boolean. The three types that the tree itself uses, int64_t, uint64_t and double, throw.',
    request: { json: '[true, true]\n', source: 'std::pair<bool, bool>', target: 'std::pair<int, double>' },
  },
  {
    title: 'Infinity comes back from text as null',
    explanation:
      '1e39 overflows a float. The tree can hold infinity, but JSON text cannot: dump() writes null, which no float reads.',
    request: {
      json: '[1.5, 1e39]\n',
      source: 'std::vector<float>',
      target: 'std::vector<float>',
      steps: [{ op: 'text' }],
    },
  },
];
