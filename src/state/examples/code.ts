import type { Example } from './example.ts';

function onJson(json: string, code: string): Example['request'] {
  return { json, source: 'nlohmann::json', target: 'nlohmann::json', steps: [{ op: 'code', code }] };
}

export const CODE_EXAMPLES: readonly Example[] = [
  {
    title: 'json x{j} wraps it in an array',
    explanation:
      'Braces pick the initializer_list constructor, so g++ makes an array that holds j. Write json x = j or json x(j) for a copy.',
    request: onJson('{"id": 7}\n', 'json x{j};\nj = x;'),
  },
  {
    title: 'j["typo"] adds a null',
    explanation:
      'On a json that is not const, merely looking at a missing key inserts it. contains(), find() and at() leave the object alone.',
    request: onJson('{"timeout": 30}\n', 'if (j["timeuot"].is_number()) j["timeout"] = 60;'),
  },
  {
    title: 'j.value("id", 0) reads an int',
    explanation:
      'value() returns the type of its default, whatever you assign it to. Write std::int64_t{0} for an id that needs 64 bits.',
    request: onJson('{"id": 5000000000}\n', 'std::int64_t id = j.value("id", 0);\nj["id"] = id;'),
  },
  {
    title: 'a == b holds for different numbers',
    explanation:
      'An integer is compared with a float as a double. So 1 equals 1.0, and past 2⁵³ an id equals its rounded neighbour.',
    request: onJson(
      '{"a": 9007199254740993, "b": 9007199254740992.0}\n',
      'json a = j["a"], b = j["b"];\nj["equal"] = a == b;',
    ),
  },
  {
    title: 'dump() needs a handler for half a character',
    explanation:
      'substr() counts bytes, and cuts the ë in two. The error handlers replace and ignore get past that; change one to strict to see the exception.',
    request: onJson(
      '{"name": "Zoë"}\n',
      `json cut = j["name"].get<std::string>().substr(0, 3);
j["replace"] = cut.dump(-1, ' ', false, json::error_handler_t::replace);
j["ignore"] = cut.dump(-1, ' ', false, json::error_handler_t::ignore);`,
    ),
  },
];
