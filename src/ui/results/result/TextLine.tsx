// One row of the result. Line numbers and remarks are drawn by the style sheet, so the row's text is dump()'s alone.
import type { ReactNode } from 'react';
import type { TextRow } from '../../../engine/inspect/result/text-rows.ts';

/** The pasted value behind what was clicked, or else behind the row's first mark or value. */
export function originAt({ pieces }: TextRow, clicked?: Element): number | undefined {
  const index = clicked?.closest<HTMLElement>('[data-piece]')?.dataset.piece;
  const piece =
    (index === undefined ? undefined : pieces[Number(index)]) ??
    pieces.find(({ mark }) => mark) ??
    pieces.find(({ origin }) => origin !== undefined);
  return piece?.mark?.origin ?? piece?.origin;
}

/** `gutter` is the width of the line numbers, in characters. The compact form has none, and no room for remarks. */
export function TextLine({ row: { line, pieces }, gutter }: { row: TextRow; gutter: number }): ReactNode {
  const remarked = gutter > 0 ? pieces.find(({ mark }) => mark)?.mark : undefined;
  return (
    <div className="text-line" data-tone={remarked?.tone} data-remark={remarked?.remark}>
      {gutter > 0 && <span className="line-number" data-line={line} style={{ width: `${gutter}ch` }} />}
      <span>
        {pieces.map(({ text, kind, origin, mark }, index) =>
          mark ? (
            <mark key={index} data-piece={index} data-tone={mark.tone} title={mark.remark}>
              {text}
            </mark>
          ) : (
            <span key={index} data-piece={origin === undefined ? undefined : index} data-kind={kind}>
              {text}
            </span>
          ),
        )}
      </span>
    </div>
  );
}
