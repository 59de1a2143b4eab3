// Read-only C++ or JSON, coloured. React sets every piece as text.
import { type ReactNode, useMemo } from 'react';
import type { Excerpt } from '../../engine/inspect/positions.ts';

const KEYWORDS =
  'auto bool break case catch char class concept const constexpr continue double else enum false float for if inline int long namespace null nullptr private public requires return short static static_assert static_cast struct switch template throw true try typename unsigned using void while';
const PIECES = new RegExp(
  String.raw`(?<comment>//.*)|(?<string>R"json\([^]*?\)json"|"[^"\\\n]*(?:\\.[^"\\\n]*)*")|(?<keyword>^#\w+|\b(?:${KEYWORDS.replaceAll(' ', '|')})\b)|(?<number>\b\d[\d.]*(?:e[-+]?\d+)?)`,
  'gm',
);

export function colour(text: string): ReactNode[] {
  const pieces: ReactNode[] = [];
  let end = 0;
  for (const { 0: piece, index, groups = {} } of text.matchAll(PIECES)) {
    const kind = Object.keys(groups).find((name) => groups[name] !== undefined);
    pieces.push(
      text.slice(end, index),
      <span key={index} data-kind={kind}>
        {piece}
      </span>,
    );
    end = index + piece.length;
  }
  return [...pieces, text.slice(end)];
}

export function Code({ text, label }: { text: string; label: string }): ReactNode {
  const pieces = useMemo(() => colour(text), [text]);
  return (
    <section className="code" aria-label={label} tabIndex={0}>
      <pre>{pieces}</pre>
    </section>
  );
}

export function ExcerptLine({ before, match, after }: Excerpt): ReactNode {
  return (
    <code className="excerpt">
      {before.slice(-28)}
      <mark>{match}</mark>
      {after}
    </code>
  );
}
