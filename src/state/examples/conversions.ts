import type { Example } from './example.ts';

const TRACK = `#pragma once
#include <cstdint>
#include <string>
#include <vector>
#include <nlohmann/json.hpp>

namespace fleet {

struct Fix {
  double lat = 0;
  double lon = 0;
  std::int64_t timeMs = 0;
  double speed = 0;
};

inline void from_json(const nlohmann::json& j, Fix& fix) {
  j.at("lat").get_to(fix.lat);
  j.at("lon").get_to(fix.lon);
  fix.timeMs = j.value("time_ms", 0);
  try {
    fix.speed = j.at("speed").get<double>();
  } catch (const nlohmann::json::exception&) {
    // Old trackers send no speed.
  }
}

inline void to_json(nlohmann::json& j, const Fix& fix) {
  j = {{"lat", fix.lat}, {"lon", fix.lon}};
  j["time_ms"] = fix.timeMs;
  j["speed"] = fix.speed;
}

}  // namespace fleet
`;

const POINT = `struct Point {
  double lon = 0;
  double lat = 0;
};

void from_json(const nlohmann::json& j, Point& p) {
  p = {j.at("lat"), j.at("lon")};
}

void to_json(nlohmann::json& j, const Point& p) {
  j = {{"lat", p.lat}, {"lon", p.lon}};
}
`;

const CONTACT = `struct Contact {
  std::string name;
  std::optional<std::string> phone;
};

void from_json(const nlohmann::json& j, Contact& c) {
  j.at("name").get_to(c.name);
  if (j.contains("phone"))
    c.phone = j.at("phone").get<std::string>();
}

void to_json(nlohmann::json& j, const Contact& c) {
  j["name"] = c.name;
  if (c.phone) j["phone"] = *c.phone;
}
`;

export const CONVERSION_EXAMPLES: readonly Example[] = [
  {
    title: 'A hand-written from_json loses two ways',
    explanation:
      'value("time_ms", 0) reads an int, whatever the member’s type, and a catch hides a speed that came as a string. Click a finding to see its line.',
    request: {
      json: `[
  {"lat": 59.437, "lon": 24.7536,
   "time_ms": 1718000000000, "speed": 12.5},
  {"lat": 59.4372, "lon": 24.7541,
   "time_ms": 1718000001000, "speed": "13.1"}
]
`,
      source: 'nlohmann::json',
      target: 'std::vector<fleet::Fix>',
      declarations: TRACK,
    },
  },
  {
    title: 'Braces fill members in their own order',
    explanation:
      'The struct declares lon first, and from_json lists lat first. Both are doubles, so it compiles, and the two change places.',
    request: {
      json: '{"lat": 59.437, "lon": 24.7536}\n',
      source: 'nlohmann::json',
      target: 'Point',
      declarations: POINT,
    },
  },
  {
    title: 'contains() is true for null',
    explanation:
      'The check guards against a missing key only. A key that holds null passes it, and get<std::string>() throws.',
    request: {
      json: '[\n  {"name": "Ada"},\n  {"name": "Alan", "phone": null}\n]\n',
      source: 'nlohmann::json',
      target: 'std::vector<Contact>',
      declarations: CONTACT,
    },
  },
];
