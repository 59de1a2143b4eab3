import { type ReactNode, memo, useLayoutEffect, useRef } from 'react';
import type { HelpPlace } from '../../state/help.ts';
import type { ManualPage } from './manual.ts';

/** What Markdown cannot say: the keyboard can scroll what is too wide, and other sites open apart. */
function adapt(body: HTMLDivElement | null): void {
  for (const wide of body?.querySelectorAll<HTMLElement>('pre, table') ?? []) wide.tabIndex = 0;
  for (const link of body?.querySelectorAll<HTMLAnchorElement>('a[href^=http]') ?? []) link.target = '_blank';
  // A narrow screen shows each row as a block, whose cells are then named by their columns.
  for (const table of body?.querySelectorAll('table') ?? [])
    for (const cell of table.querySelectorAll('td'))
      cell.dataset.column = table.rows[0].cells[cell.cellIndex].textContent;
}

/** The HTML is made from the project's own docs, and never from what a user gives. */
const Body = memo(function Body({ html }: { html: string }): ReactNode {
  return <div ref={adapt} dangerouslySetInnerHTML={{ __html: html }} />;
});

export interface Visit {
  place: HelpPlace;
  /** How far it was scrolled when a link led away from it. */
  scrollTop?: number;
}

export function Article({ page, visit }: { page: ManualPage; visit: Visit }): ReactNode {
  const article = useRef<HTMLElement>(null);
  const target = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    if (!article.current) return;
    article.current.scrollTop = visit.scrollTop ?? target.current?.offsetTop ?? 0;
    (target.current ?? article.current).focus({ preventScroll: true });
  }, [visit]);
  return (
    <section ref={article} className="help-article" aria-label={page.title} tabIndex={0}>
      {page.sections.map(({ place, title, depth, html }) => {
        const Heading = `h${Math.min(depth + 1, 6)}` as 'h2';
        const isTarget = depth > 1 && place === visit.place;
        return (
          <section key={place} ref={isTarget ? target : undefined} tabIndex={-1} data-target={isTarget}>
            <Heading>{title}</Heading>
            <Body html={html} />
          </section>
        );
      })}
    </section>
  );
}
