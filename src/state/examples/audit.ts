import type { Example } from './example.ts';

const ACCOUNT = `struct Account {
  std::string name;
  std::string email;
  std::int64_t quota = 0;
  bool locked = false;
};

void to_json(nlohmann::json& j, const Account& a) {
  j = {{"name", a.name}, {"e-mail", a.email}};
  j["quota"] = a.quota;
  j["locked"] = a.locked;
}

void from_json(const nlohmann::json& j, Account& a) {
  j.at("name").get_to(a.name);
  a.email = j.value("email", "");
  a.quota = j.value("quota", 0);
}
`;

const JOB = `enum class State { queued, running, paused, done };
NLOHMANN_JSON_SERIALIZE_ENUM(State, {
  {State::queued, "queued"},
  {State::running, "running"},
  {State::done, "done"},
})

struct Job {
  int id = 0;
  State state = State::queued;
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Job, id, state)
`;

export const AUDIT_EXAMPLES: readonly Example[] = [
  {
    title: 'to_json and from_json have drifted apart',
    explanation:
      'The audit needs no data. It finds a key with two spellings, a member that is never read and a narrow default, each with an input that shows it.',
    request: {
      json: '{"name": "Ada", "email": "ada@example.org"}\n',
      source: 'Account',
      target: 'Account',
      declarations: ACCOUNT,
    },
  },
  {
    title: 'A new enumerator has no name',
    explanation:
      'This data arrives whole. But paused was added to the enum and not to its macro, so a paused job is saved as "queued".',
    request: { json: '{"id": 1, "state": "running"}\n', source: 'Job', target: 'Job', declarations: JOB },
  },
];
