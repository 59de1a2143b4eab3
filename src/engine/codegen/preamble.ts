// What stands before the copy: includes, the user's declarations, and the two types.
import type { Settings } from '../copy/request.ts';
import { cppTypeOf, describerFor } from '../copy/units.ts';
import type { Unit } from '../cpp/meaning/entities.ts';
import { findIn } from '../cpp/meaning/lookup.ts';
import { type Token, tokenize } from '../cpp/preprocess/tokens.ts';
import { unlessRejected } from '../cpp/rejection.ts';
import { STANDARD_NAMES } from '../cpp/suggest.ts';
import { parseType } from '../cpp/syntax/index.ts';
import { UNREADABLE } from '../model/containers.ts';

const ALWAYS_INCLUDED = ['cstdint', 'iostream', 'string'];
const HEADERS: [header: string, words: RegExp][] = [
  ...'array bitset complex concepts deque forward_list limits list optional ranges stack tuple valarray variant vector filesystem'
    .split(' ')
    .map((name): [string, RegExp] => [name, new RegExp(`\\b${name}\\b`)]),
  ['algorithm', /std::sort\b/],
  ['cfloat', /\b(FLT|DBL)_[A-Z]+\b/],
  ['climits', /\b[US]?(CHAR|SHRT|INT|L?LONG)_M(IN|AX)\b/],
  ['cmath', /\b(NAN|INFINITY|M_PI)\b/],
  ['cstddef', /\b(byte|nullptr_t|size_t|ptrdiff_t)\b/],
  ['functional', /\b(less|greater|hash)\b/],
  ['iterator', /\bdistance\b/],
  ['map', /\b(multi)?map\b/],
  ['memory', /_ptr\b/],
  ['queue', /queue\b/],
  ['set', /\b(multi)?set\b/],
  ['sys/types.h', /\b(ssize_t|ushort|uint|ulong)\b/],
  ['unordered_map', /\bunordered_(multi)?map\b/],
  ['unordered_set', /\bunordered_(multi)?set\b/],
  ['utility', /\b(pair|move)\b/],
];

/** The names that the model takes without their namespace, by the word that starts them. */
const NAMESPACES = new Map<string, string>([
  ...STANDARD_NAMES.filter((name) => name.includes('::')).map((name): [string, string] => [
    name.split('::')[1],
    name.split('::')[0],
  ]),
  ...[
    ...[...UNREADABLE.keys()].filter((name) => !name.includes('::')),
    'ordered_map',
    ...'basic_string less greater hash equal_to allocator numeric_limits nullopt'.split(' '),
  ].map((name): [string, string] => [name, name === 'ordered_map' ? 'nlohmann' : 'std']),
]);

export function includesFor(code: string): string {
  const needed = HEADERS.filter(([, words]) => words.test(code)).map(([header]) => header);
  return `${[...ALWAYS_INCLUDED, ...needed]
    .sort()
    .map((header) => `#include <${header}>\n`)
    .join('')}\n#include <nlohmann/json.hpp>`;
}

export class Preamble {
  private readonly unit?: Unit;
  private readonly tokens: Token[];
  private readonly words: Set<string>;

  constructor(private readonly settings: Settings) {
    this.unit = unlessRejected(() => describerFor(settings).unit);
    this.tokens = tokenize(settings.declarations, { text: 'declarations' });
    this.words = new Set(`${settings.declarations} ${settings.source} ${settings.target}`.match(/\w+/g));
  }

  /** A name for the program's own use that the user's C++ does not have. */
  fresh(wanted: string): string {
    let name = wanted;
    while (this.words.has(name)) name += '_';
    return name;
  }

  /** A type as it was typed, with any namespace that was left out. Undefined if the text is no type at all. */
  spell(name: 'source' | 'target'): string | undefined {
    const text = this.settings[name];
    const tokens = tokenize(text, { text: name });
    if (!unlessRejected(() => parseType(tokens, { text: name, start: 0, end: 0 }))) return undefined;
    if (tokens.some(({ kind, text: sign }) => kind === 'string' || /^[;{}#\\]$/.test(sign))) return undefined;
    const pieces = tokens.map((token, index) => {
      const previous = tokens[index - 1];
      const gap = previous && previous.at.end < token.at.start ? ' ' : '';
      return gap + (this.qualified(token, previous) ?? token.text);
    });
    // The copy takes `const From&` in any case.
    return pieces.join('').replace(/^const |\s*const\s*&*$|\s*&+$/g, '');
  }

  declarations(): string[] {
    const { tokens, settings, unit } = this;
    if (settings.declarations.trim() === '') return [];
    const imports = new Set(tokens.flatMap((token, index) => this.qualified(token, tokens[index - 1]) ?? []));
    // Other files of the user's project are not at hand, and this is no header.
    const text = settings.declarations
      .replace(/^\ufeff/, '')
      .replace(/^[ \t]*#[ \t]*(include[ \t]*"|pragma[ \t]+once)/gm, '// $&')
      .trim();
    const hasMain = unit?.global.names.has('main');
    return [
      [...imports].map((name) => `using ${name};`).join('\n'),
      hasMain ? `#define main ${this.fresh('pasted_main')}\n${text}\n\n#undef main` : text,
    ];
  }

  needsOptionalAdapter(): boolean {
    const { settings } = this;
    if (!settings.optionalAdapter) return false;
    const own = unlessRejected(() => {
      const describer = describerFor(settings);
      return describer.describe(cppTypeOf(describer.unit, '::std::optional<int>', 'source'));
    });
    return own?.kind !== 'struct';
  }

  private qualified({ text }: Token, previous: Token | undefined): string | undefined {
    const namespace = NAMESPACES.get(text);
    if (!namespace || /^(::|\.|->)$/.test(previous?.text ?? '')) return undefined;
    const isOwn =
      this.unit &&
      findIn(this.unit.global, text).some(
        (entity) => entity.is !== 'import' && !('scope' in entity && entity.scope === this.unit?.std),
      );
    return isOwn ? undefined : `${namespace}::${text}`;
  }
}
