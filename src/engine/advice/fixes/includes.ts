// What the new C++ of a proposal needs before it: includes, and a way to convert std::optional.
import { type Settings, textOf } from '../../copy/request.ts';
import { describerFor, resolveText } from '../../copy/units.ts';
import { type Place, inSameText, unlessRejected } from '../../cpp/rejection.ts';
import { GUARDED_ADAPTER, standardHeadersFor } from '../infer/headers.ts';
import { type Edit, type Proposal, tokensAt } from './edit.ts';

const LIBRARY_INCLUDE = /#\s*include\s*(<[^>\n]*\bjson\.hpp>|"nlohmann\/json\.hpp")/;

/** The end of the last of the opening directives that is no deeper in an #if than the code is; -1 if there is none. */
function endOfIncludes(settings: Settings, within: Place): number {
  const tokens = tokensAt(settings, { ...within, start: 0 });
  const text = textOf(settings, within);
  const ends: { depth: number; end: number }[] = [];
  let depth = 0;
  for (const [index, { startsLine, text: sign, at }] of tokens.entries()) {
    if (!startsLine) continue;
    if (sign !== '#') break;
    const name = tokens[index + 1]?.text ?? '';
    depth += Number(name.startsWith('if')) - Number(name === 'endif');
    const line = /.*/.exec(text.slice(at.start))?.[0] ?? '';
    const isOpen = /\\$|\/\*(?!.*\*\/)/.test(line);
    if (/^(include|define|endif)$/.test(name) || /^#\s*pragma\s+once/.test(line))
      if (!isOpen) ends.push({ depth, end: at.start + line.length });
  }
  return ends.findLast((each) => each.depth <= depth)?.end ?? -1;
}

function preamble(settings: Settings, edits: Edit[], adapter: string): Edit[] {
  const at = edits.reduce((first, each) => (each.at.start < first.start ? each.at : first), edits[0].at);
  const text = textOf(settings, at);
  // A pasted fragment has no includes of its own to add to.
  if (at.text !== 'file' && !(at.text === 'declarations' && /^\s*#\s*include\s*</m.test(text))) return [];
  const code = edits.map((edit) => edit.text).join('\n') + adapter;
  const headers = standardHeadersFor(code).map((header) => `<${header}>`);
  if (/nlohmann/i.test(code) && !/json\.hpp|NLOHMANN_/.test(text)) {
    const spellings = Object.values(settings.files).map((each) => LIBRARY_INCLUDE.exec(each)?.[1]);
    headers.push(spellings.find(Boolean) ?? '<nlohmann/json.hpp>');
  }
  const lines = headers.filter((header) => !text.includes(header)).map((header) => `#include ${header}`);
  if (adapter) lines.push('', adapter);
  if (lines.length === 0) return [];
  const end = endOfIncludes(settings, at);
  const start = end < 0 ? Number(text.startsWith('\ufeff')) : end;
  return [
    { at: { ...at, start, end: start }, text: end < 0 ? `${lines.join('\n')}\n` : `\n${lines.join('\n')}` },
  ];
}

function hasOwnAdapter(settings: Settings): boolean {
  const optional = unlessRejected(() =>
    resolveText(describerFor(settings), '::std::optional<int>', 'source'),
  );
  return optional?.kind === 'struct';
}

/** Undefined if what it needs cannot be added. */
export function completed(settings: Settings, proposal: Proposal): Proposal | undefined {
  const { edits, options } = proposal;
  const optionals =
    hasOptional(edits) && !hasOwnAdapter(settings) ? edits.filter((edit) => hasOptional([edit])) : [];
  // A project is built without this page's options, so there the adapter is written out.
  const home = optionals.find(({ at }) => at.text === 'file')?.at;
  if (
    home &&
    Object.values(settings.files).some((text) => /adl_serializer\s*<\s*(std::)?optional/.test(text))
  )
    return undefined;
  const firsts = edits.filter(
    (edit, index) => index === edits.findIndex(({ at }) => inSameText(at, edit.at)),
  );
  const added = firsts.flatMap(({ at }) =>
    preamble(
      settings,
      edits.filter((edit) => inSameText(edit.at, at)),
      home && inSameText(home, at) ? GUARDED_ADAPTER : '',
    ),
  );
  const needsOption = optionals.length > 0 && !home && !settings.optionalAdapter;
  return {
    ...proposal,
    edits: [...added, ...edits],
    options: needsOption ? { ...options, optionalAdapter: true } : options,
  };
}

function hasOptional(edits: Edit[]): boolean {
  return edits.some(({ text }) => text.includes('std::optional<'));
}
