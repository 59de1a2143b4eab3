// Requests whose exported programs need more than the copy: includes, macros, files, steps and handlers.
import type { Request } from '../../src/engine/copy/request.ts';

export const HAND_WRITTEN: Record<string, Request> = {
  'names without their includes or namespace': {
    json: '{"tags":["b","a"],"wait":1500}',
    source: 'Job',
    target: 'Job',
    declarations: `
      const int input = 2;
      struct Job { deque<string> tags; chrono::milliseconds wait; };
      void from_json(const json& j, Job& job) {
        j.at("tags").get_to(job.tags);
        sort(job.tags.begin(), job.tags.end());
        job.wait = chrono::milliseconds(j.value("wait", 0));
        std::cout << "read";
      }
      void to_json(json& j, const Job& job) {
        ostringstream out;
        out << setw(6) << job.wait.count();
        j = {{"tags", job.tags}, {"wait", job.wait.count()}, {"text", out.str() + "ms"s}};
      }`,
    steps: [{ op: 'code', code: 'j["tags"].push_back(to_string(list<int>(input).size())); // a count' }],
  },
  'defines, and configuration in the text': {
    json: '{"sizes":[1,"two"]}',
    source: 'json',
    target: 'Box',
    defines: ['WITH_SIZES', 'LIST(T)=std::vector<T>'],
    declarations: `
      #ifdef WITH_SIZES
      #define JSON_DIAGNOSTICS 1
      #endif
      #include "third_party/json.hpp"
      #include <nlohmann/json.hpp>
      struct Box { LIST(int) sizes; };
      NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Box, sizes)`,
  },
  'a project, and an exception of its own': {
    json: '{"low":2,"high":1}',
    source: 'json',
    target: 'Range',
    declarations: '#include "range.h"\n#include <app/error.h>\n#include "absent.h"',
    files: {
      'include/app/error.h': '#pragma once\nstruct Error { int code; };',
      'include/app/fields.def':
        '#ifndef FIELD\n#define FIELD(name)\n#endif\nFIELD(low) FIELD(high)\n#undef FIELD',
      'include/app/range.h': `#ifndef RANGE_H
        #define RANGE_H
        #include <nlohmann/json.hpp>
        #ifdef NEVER
        #include "error.h"
        #endif
        struct Range {
        #define FIELD(name) int name;
        #include "fields.def"
        };
        void from_json(const nlohmann::json& j, Range& range);
        #endif`,
      'src/range.cpp': `#include "app/range.h"
        #include "app/error.h"
        void show(int);
        void unrelated() { show(1); }
        void from_json(const nlohmann::json& j, Range& range) {
        #define FIELD(name) j.at(#name).get_to(range.name);
        #include "app/fields.def"
          if (range.low > range.high) throw Error{1};
        }
        int main() { unrelated(); }`,
      'src/other.cpp': 'This is never read.',
    },
  },
};
