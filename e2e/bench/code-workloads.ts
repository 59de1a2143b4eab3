// Inputs whose conversions have no table, so that the user's own code runs for every value.
import { InputData, jsonInputForTargetLanguage, quicktype } from 'quicktype-core';
import { Random } from '../../src/engine/testing/random.ts';
import type { Workload } from './workloads.ts';

function users(scale: number): string {
  const random = new Random(5);
  const user = (id: number) => ({
    id,
    name: `user ${random.below(1e6)}`,
    role: random.pick(['guest', 'member', 'admin']),
    email: random.chance(0.7) ? `user${id}@example.com` : undefined,
    tags: random.times(5, () => random.below(50_000)),
    stats: { score: random.next() * 100, visits: random.below(1000) },
  });
  return JSON.stringify(random.times(Math.round(20_000 * scale), user));
}

const handWritten: Workload = {
  name: '20,000 hand-written structs',
  types: {
    source: 'std::vector<User>',
    target: 'std::vector<User>',
    declarations: `using nlohmann::json;
enum class Role { guest, member, admin };
void from_json(const json& j, Role& role) {
  const auto name = j.get<std::string>();
  if (name == "admin") role = Role::admin;
  else if (name == "member") role = Role::member;
  else role = Role::guest;
}
void to_json(json& j, const Role& role) {
  switch (role) {
    case Role::admin: j = "admin"; break;
    case Role::member: j = "member"; break;
    default: j = "guest";
  }
}
template <class T> void readOptional(const json& j, const char* key, std::optional<T>& out) {
  if (auto found = j.find(key); found != j.end() && !found->is_null()) out = found->template get<T>();
}
struct User {
  std::int64_t id = 0;
  std::string name;
  Role role = Role::guest;
  std::optional<std::string> email;
  std::vector<int> tags;
  double score = 0;
  int visits = 0;
};
void from_json(const json& j, User& user) {
  j.at("id").get_to(user.id);
  user.name = j.value("name", "");
  user.role = j.at("role").get<Role>();
  readOptional(j, "email", user.email);
  for (const auto& tag : j.at("tags")) user.tags.push_back(tag.get<int>());
  user.score = j.at("stats").at("score").get<double>();
  user.visits = j["stats"].value("visits", 0);
}
void to_json(json& j, const User& user) {
  j = json{{"id", user.id}, {"name", user.name}, {"role", user.role}};
  if (user.email) j["email"] = *user.email;
  j["tags"] = json::array();
  for (int tag : user.tags) j["tags"].push_back(tag);
  j["stats"]["score"] = user.score;
  j["stats"]["visits"] = user.visits;
}`,
  },
  json: users,
};

/** Code that looks at a value which differs in every record must run for each of them. */
const checking: Workload = {
  name: 'the same, checking each id',
  types: {
    ...handWritten.types,
    declarations: handWritten.types.declarations?.replace(
      'get_to(user.id);',
      '$&\n  if (user.id < 0) throw std::invalid_argument("id");',
    ),
  },
  json: users,
};

async function generated(): Promise<Workload> {
  const input = jsonInputForTargetLanguage('c++');
  await input.addSource({ name: 'User', samples: [users(0.01)] });
  const inputData = new InputData();
  inputData.addInput(input);
  const { lines } = await quicktype({
    inputData,
    lang: 'c++',
    rendererOptions: {
      boost: false,
      'code-format': 'with-getter-setter',
      'include-location': 'global-include',
    },
  });
  return {
    name: 'the same, by quicktype',
    types: { source: 'quicktype::User', target: 'quicktype::User', declarations: lines.join('\n') },
    json: users,
  };
}

export const WITH_CODE = [handWritten, await generated(), checking];
