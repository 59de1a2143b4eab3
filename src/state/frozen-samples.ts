// The files in frozen/ are what users have stored. They are never made again.
import { readFileSync } from 'node:fs';
import type { Doc } from './document.ts';

export const frozen = (name: string): string =>
  readFileSync(new URL(`frozen/${name}`, import.meta.url), 'utf8');

/** What the samples of version 1 hold. */
export const FROZEN_DOC: Doc = {
  input: '{"naïve": [1e+5, "a&b=c#d"]}\n',
  source: 'Row',
  target: 'std::map<std::string, std::set<unsigned int>>',
  declarations: 'using Row = nlohmann::ordered_json;',
  files: {},
  defines: [],
  platform: 'linux-x64',
  route: 'deserialise',
  tree: 'ordered_json',
  library: '3.11.2',
  ignoreComments: true,
  optionalAdapter: true,
  dropKeys: ['secret'],
  steps: [{ op: 'cbor' }, { op: 'set', pointer: '/a', json: '[2]' }],
  format: 'json',
  cborTags: 'store',
};

/** What the samples of version 2 hold. */
export const FROZEN_PROJECT_DOC: Doc = {
  ...FROZEN_DOC,
  declarations: '#include "app/row.h"\n',
  files: {
    'app/row.h': '#include "tree.h"\nusing Row = Tree; // größer\n',
    'app/tree.h': 'using Tree = nlohmann::json;\n',
  },
  defines: ['NDEBUG', 'PAIR=1,2'],
  platform: 'windows-x64',
  library: '3.11.3',
  steps: [{ op: 'code', code: 'j.erase("a");\n' }],
};
