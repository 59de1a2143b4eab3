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
    title: 'long has 32 bits on Windows',
    explanation:
      'These file sizes fit a long on 64-bit Linux, and wrap on Windows and on 32-bit ARM. One click switches the platform.',
    request: {
      json: '[4096, 3221225472, 8589934592]\n',
      source: 'std::vector<std::int64_t>',
      target: 'std::vector<long>',
    },
  },
];
