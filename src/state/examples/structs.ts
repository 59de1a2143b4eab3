import type { Example } from './example.ts';

const SETTINGS = `struct Settings {
  std::string host = "localhost";
  int port = 8080;
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Settings, host, port)
`;

export const STRUCT_EXAMPLES: readonly Example[] = [
  {
    title: 'A struct gains and loses members',
    explanation:
      'Two versions of a struct copy by member name. What the new one lacks is dropped, and what it adds gets its default.',
    request: {
      json: '{\n  "id": 7,\n  "name": "Ada",\n  "email": "ada@example.org"\n}\n',
      source: 'UserV1',
      target: 'UserV2',
      declarations: `struct UserV1 {
  int id;
  std::string name;
  std::string email;
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(UserV1, id, name, email)

struct UserV2 {
  int id = 0;
  std::string name;
  bool active = true;
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(UserV2, id, name, active)
`,
    },
  },
  {
    title: 'WITH_DEFAULT does not cover null',
    explanation:
      'The default is for a key that is missing. A key that is there and holds null is still converted, and throws.',
    request: {
      json: '[\n  {"host": "a.example"},\n  {"host": "b.example", "port": null}\n]\n',
      source: 'nlohmann::json',
      target: 'std::vector<Settings>',
      declarations: SETTINGS,
    },
  },
  {
    title: 'An unknown enum name becomes the first',
    explanation:
      'NLOHMANN_JSON_SERIALIZE_ENUM never throws. A misspelt or newer name silently turns into the first pair of the list.',
    request: {
      json: '["viewer", "guest", "editor"]\n',
      source: 'std::vector<std::string>',
      target: 'std::vector<Role>',
      declarations: `enum class Role { admin, editor, viewer };
NLOHMANN_JSON_SERIALIZE_ENUM(Role, {
  {Role::admin, "admin"},
  {Role::editor, "editor"},
  {Role::viewer, "viewer"},
})
`,
    },
  },
  {
    title: 'std::optional does not compile',
    explanation:
      'Neither version of the library reads an optional by itself. A short adl_serializer maps null to nullopt; one click adds it.',
    request: { json: '[1, null, 3]\n', source: 'nlohmann::json', target: 'std::vector<std::optional<int>>' },
  },
];
