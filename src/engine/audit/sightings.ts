// The types that seem to have a conversion, told from the letters of a file alone. They stand on the list until the file has been audited.
import { headerDefining } from '../cpp/headers.ts';
import type { Place } from '../cpp/rejection.ts';
import type { Snapshot } from '../cpp/snapshot.ts';

export interface Sighting {
  name: string;
  place: Place;
  tree: 'json' | 'ordered_json';
  reads: boolean;
  writes: boolean;
}

interface Glance {
  /** By their last word. */
  types: Map<string, Pick<Sighting, 'name' | 'place'>>;
  conversions: Map<string, Omit<Sighting, 'name' | 'place'>>;
}

const LANDMARK = new RegExp(
  [
    /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)'|#[ \t]*define(?:\\\r?\n|.)*|[{}]/,
    /\btemplate\s*<[^;{}]{0,300}\{/,
    /\b(namespace|struct|class|enum class|enum)\s+(?:[A-Z\d_]+\s+)?([\w:]*\w)(?=(\s*(?:final\s*)?(?::[^;{}()]{0,200})?\{))\3/,
    /\b(NLOHMANN_DEFINE_\w+|NLOHMANN_JSON_SERIALIZE_ENUM)\s*\(\s*(?:\w+::)*(\w+)\s*,/,
    /\b(to|from)_json\s*\(([^,();]{1,80}),\s*(?:const\s+)?(?:\w+::)*(\w+)(?:\s+const)?\s*&/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

function glanceAt(file: string, text: string): Glance {
  const glance: Glance = { types: new Map(), conversions: new Map() };
  /** Undefined for braces within which no type can be named outright. */
  const scopes: (string | undefined)[] = [];
  const note = (word: string, reads: boolean, writes: boolean, json: string = ''): void => {
    const known = glance.conversions.get(word);
    glance.conversions.set(word, {
      tree: known?.tree ?? (json.includes('ordered_json') ? 'ordered_json' : 'json'),
      reads: reads || known?.reads === true,
      writes: writes || known?.writes === true,
    });
  };
  for (const match of text.matchAll(LANDMARK)) {
    const [whole, key, word, rest, macro, member, verb, json, subject] = match;
    if (macro) note(member, !macro.includes('ONLY_SERIALIZE'), true);
    else if (verb) note(subject, verb === 'from', verb === 'to', json);
    else if (whole === '}') scopes.pop();
    else if (whole === '{' || whole.startsWith('template')) scopes.push(undefined);
    else if (key) {
      scopes.push(word);
      if (key === 'namespace' || scopes.includes(undefined)) continue;
      const end = match.index + whole.length - rest.length;
      const place: Place = { text: 'file', file, start: end - word.length, end };
      glance.types.set(word, { name: scopes.join('::'), place });
    }
  }
  return glance;
}

export function sightingsIn(project: Snapshot, file: string): Sighting[] {
  const glanceOf = (path: string): Glance => project.factOf(path, glanceAt, (text) => glanceAt(path, text));
  const { types, conversions } = glanceOf(file);
  return [...conversions].flatMap(([word, ways]) => {
    const home = types.has(word) ? file : headerDefining(project, 'declaration', word);
    const type = home === undefined ? undefined : glanceOf(home).types.get(word);
    return type ? { ...type, ...ways } : [];
  });
}
