import type { Example } from './example.ts';

export const CONTAINER_EXAMPLES: readonly Example[] = [
  {
    title: 'One line copies nested containers',
    explanation:
      'A list of deques of vectors becomes vectors of arrays with no loop. But 0.1 is no float, and an array of three has no room for a fourth.',
    request: {
      json: '[\n  [\n    [1, 2.5, -3],\n    [0.1, 16777217, 4.25]\n  ],\n  [\n    [7, 8, 9, 10]\n  ]\n]\n',
      source: 'std::list<std::deque<std::vector<double>>>',
      target: 'std::vector<std::vector<std::array<float, 3>>>',
    },
  },
  {
    title: 'A set sorts and drops',
    explanation:
      'To JSON a set is only an array, so the copy compiles. The order and the repeats are gone when it returns.',
    request: { json: '[30, 10, 20, 10, 30]\n', source: 'std::vector<int>', target: 'std::set<int>' },
  },
  {
    title: 'std::array cuts silently',
    explanation:
      'Too few elements throw. Too many are ignored, so the fourth and fifth vanish without a word.',
    request: { json: '[1, 2, 3, 4, 5]\n', source: 'std::vector<int>', target: 'std::array<int, 3>' },
  },
  {
    title: 'An int-keyed map becomes pairs',
    explanation:
      'Only a map with string keys is written as an object. This one is an array of pairs, which a map of strings cannot read.',
    request: {
      json: '[[404, "Not Found"], [200, "OK"]]\n',
      source: 'std::map<int, std::string>',
      target: 'std::map<std::string, std::string>',
    },
  },
  {
    title: 'A pair of string pairs becomes an object',
    explanation:
      'The library writes a pair as a braced list, and takes a list of [string, value] for an object. The type cannot read itself back.',
    request: {
      json: '[["width", 640], ["height", 480]]\n',
      source: 'std::pair<std::pair<std::string, int>, std::pair<std::string, int>>',
      target: 'nlohmann::json',
    },
  },
  {
    title: 'Keys come out sorted',
    explanation:
      'nlohmann::json keeps an object in a std::map, sorted by bytes: "10" before "9", capitals first. ordered_json keeps the order.',
    request: {
      json: '{\n  "name": "Ada",\n  "Zone": 3,\n  "9": "nine",\n  "10": "ten"\n}\n',
      source: 'nlohmann::ordered_json',
      target: 'nlohmann::json',
      tree: 'ordered_json',
    },
  },
  {
    title: 'The last duplicate key wins',
    explanation:
      'A repeated key is no error to the parser. The earlier value is gone before any of your code sees it.',
    request: {
      json: '{\n  "retries": 3,\n  "timeout": 30,\n  "retries": 0\n}\n',
      source: 'std::map<std::string, int>',
      target: 'std::map<std::string, int>',
    },
  },
];
