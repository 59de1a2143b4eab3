// What stands before the copy: the build's macros, the user's declarations, and the two types.
import type { Settings } from '../copy/request.ts';
import { cppTypeOf, describerFor } from '../copy/units.ts';
import type { Unit } from '../cpp/meaning/entities.ts';
import { findIn } from '../cpp/meaning/lookup.ts';
import { type Token, tokenize } from '../cpp/preprocess/tokens.ts';
import { unlessRejected } from '../cpp/rejection.ts';
import { parseType } from '../cpp/syntax/index.ts';
import { standardHeadersAt } from './headers.ts';
import { comment } from './literal.ts';
import { type OneFile, oneFile } from './one-file.ts';

const LIBRARY_NAMES = ['json', 'ordered_json', 'ordered_map', 'basic_json', 'adl_serializer'];
const NAMESPACES = ['chrono', 'filesystem', 'ranges', 'views', 'numbers'];
/** The library reads these as it is included. */
const CONFIGURATION = [
  'JSON_DIAGNOSTICS',
  'JSON_USE_IMPLICIT_CONVERSIONS',
  'JSON_DISABLE_ENUM_SERIALIZATION',
  'NDEBUG',
];
const WINDOWS_NAMES =
  /^(BOOL|BYTE|D?WORD|DWORD64|U?(INT|LONG|SHORT|LONGLONG)(8|16|32|64)?|W?CHAR|FLOAT|TRUE|FALSE)$/;

function defineLine(define: string): string {
  const match = /^\s*([A-Za-z_]\w*(?:\([\w ,.]*\))?)(?:=([^\p{C}]*))?$/u.exec(define);
  return !match || /\\\s*$|\/\*/.test(define)
    ? comment(`This is no definition: ${define}`)
    : `#define ${match[1]} ${match[2] ?? 1}`.trim();
}

export class Preamble {
  private readonly unit?: Unit;
  private readonly tokens: Token[];
  private readonly words: Set<string>;
  readonly code: OneFile;

  constructor(
    private readonly settings: Settings,
    neededFiles: string[],
  ) {
    const { declarations, source, target, files, defines } = settings;
    const steps = settings.steps.map(({ op, code }) => (op === 'code' && code) || '');
    const texts = [
      declarations,
      source,
      target,
      ...defines,
      ...steps,
      ...neededFiles.map((path) => files[path]),
    ];
    this.unit = unlessRejected(() => describerFor(settings).unit);
    this.words = new Set(texts.join(' ').match(/\w+/g));
    this.code = oneFile(settings, neededFiles, (wanted) => this.fresh(wanted));
    this.tokens = [this.code.text.replace(/^#(include|if __has_include).*/gm, ''), ...steps].flatMap((text) =>
      tokenize(text, { text: 'declarations' }),
    );
  }

  /** A name for the program's own use that the user's C++ does not have. */
  fresh(wanted: string): string {
    let name = wanted;
    while (this.words.has(name)) name += '_';
    return name;
  }

  mayPrint(): boolean {
    return ['cout', 'printf', 'puts', 'stdout', 'print', 'spdlog'].some((word) => this.words.has(word));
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
      return gap + (this.qualified(tokens, index) ?? token.text);
    });
    // The copy takes `const From&` in any case.
    return pieces.join('').replace(/^const |\s*const\s*&*$|\s*&+$/g, '');
  }

  /** What must come before the includes: the defines, and any configuration that the user's text sets. */
  macros(): string[] {
    const { settings, unit, words } = this;
    const [before] = this.code.text.split(/^.*#\s*include.*json\.hpp/m);
    const configured = CONFIGURATION.flatMap((name) => {
      if (!new RegExp(`#\\s*define\\s+${name}\\b`).test(before)) return [];
      const expanded = unlessRejected(() => unit?.preprocessor.expand(tokenize(name, { text: 'source' })));
      const value = expanded?.map(({ text }) => text).join(' ');
      return value === undefined || value === name ? [] : [`${name}=${value}`];
    });
    const isWindows =
      settings.platform === 'windows-x64' &&
      [...words].some((word) => WINDOWS_NAMES.test(word) && !this.isOwn(word));
    return [
      ...[...settings.defines, ...configured].map(defineLine),
      ...(isWindows ? ['#ifndef NOMINMAX', '#define NOMINMAX', '#endif', '#include <windows.h>'] : []),
    ];
  }

  declarations(): string[] {
    const { tokens, unit } = this;
    const { text } = this.code;
    const names = new Set(tokens.flatMap((_, index) => this.qualified(tokens, index) ?? []));
    const imports = [...names].map((name) => {
      const word = name.split('::')[1];
      return NAMESPACES.includes(word) ? `namespace ${word} = ${name};` : `using ${name};`;
    });
    if (tokens.some((token) => /("sv?|^\d[\d.']*(h|min|[mun]?s))$/.test(token.text)))
      imports.push('using namespace std::literals;');
    const hasMain = unit?.global.names.has('main') || /\bint\s+main\s*\(/.test(text);
    return [
      imports.join('\n'),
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

  private isOwn(name: string): boolean {
    const { unit } = this;
    if (!unit) return false;
    return findIn(unit.global, name).some(
      (entity) => entity.is !== 'import' && !('scope' in entity && entity.scope === unit.std),
    );
  }

  /** The model takes the names of std and nlohmann without their namespace; a compiler does not. */
  private qualified(tokens: Token[], index: number): string | undefined {
    const { text } = tokens[index];
    if (/^(::|\.|->)$/.test(tokens[index - 1]?.text ?? '')) return undefined;
    if (NAMESPACES.includes(text) && tokens[index + 1]?.text !== '::') return undefined;
    const isStandard = (): boolean =>
      standardHeadersAt(tokens, index).length > 0 && (!this.unit || findIn(this.unit.std, text).length > 0);
    const namespace = LIBRARY_NAMES.includes(text) ? 'nlohmann' : isStandard() ? 'std' : undefined;
    return !namespace || this.isOwn(text) ? undefined : `${namespace}::${text}`;
  }
}
