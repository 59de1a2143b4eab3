import { Fragment, type ReactNode } from 'react';
import { type HelpPlace, helpAddress } from '../../state/help.ts';
import { type ManualPage, SHELVES } from './manual.ts';

/** Every page, and the sections of the one that is open. */
export function Contents({ open, place }: { open: ManualPage; place: HelpPlace }): ReactNode {
  return (
    <nav className="help-contents" aria-label="Contents">
      {SHELVES.map(({ title, pages }) => (
        <Fragment key={title}>
          <p className="caption">{title}</p>
          <ul aria-label={title}>
            {pages.map((page) => (
              <li key={page.name}>
                <a href={helpAddress(page.name)} aria-current={page === open && 'page'}>
                  {page.title}
                </a>
                {page === open && page.sections.length > 1 && (
                  <ul>
                    {page.sections.slice(1).map((section) => (
                      <li key={section.place} data-depth={section.depth}>
                        <a
                          href={helpAddress(section.place)}
                          aria-current={section.place === place && 'location'}
                        >
                          {section.title}
                        </a>
                      </li>
                    ))}
                  </ul>
                )}
              </li>
            ))}
          </ul>
        </Fragment>
      ))}
    </nav>
  );
}
