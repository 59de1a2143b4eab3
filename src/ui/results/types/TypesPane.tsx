import './types.css';
import { Fragment, type ReactNode } from 'react';
import { ROUTES, type Route } from '../../../engine/copy/request.ts';
import type { Level } from '../../../engine/inspect/levels.ts';
import { explanationOf } from '../../../state/help.ts';
import type { Engine } from '../../../worker/client.ts';
import { HelpLink } from '../../parts/HelpLink.tsx';
import { ToneIcon } from '../../parts/controls.tsx';
import { ROUTE_TITLES } from '../../parts/titles.ts';
import { useAnswer } from '../../parts/use-answer.ts';

function LevelItem({
  level: { depth, role, name, capabilities, assumption, routes },
}: {
  level: Level;
}): ReactNode {
  const notes = ROUTES.flatMap((route) => (routes[route] ? [{ route, ...routes[route] }] : []));
  return (
    <li className="level" style={{ marginLeft: Math.min(depth, 8) * 14 }}>
      <p>
        {role && <span className="hint">{role} </span>}
        <code>{name}</code>
      </p>
      <p className="capabilities">
        {capabilities.map((text) => (
          <span key={text}>{text}</span>
        ))}
      </p>
      {assumption && <p className="hint">Assumed: {assumption}</p>}
      {notes.length > 0 && (
        <dl>
          {notes.map(({ route, text, fails }) => (
            <Fragment key={route}>
              <dt>{ROUTE_TITLES[route]}</dt>
              <dd data-fails={fails}>
                {fails && <ToneIcon tone="fails" />}
                {text}
              </dd>
            </Fragment>
          ))}
        </dl>
      )}
    </li>
  );
}

const askForLevels = (session: Engine): ReturnType<Engine['levels']> => session.levels();

export default function TypesPane(): ReactNode {
  const { answer } = useAnswer(askForLevels);
  if (!answer) return null;
  const isPlaced = (route: Route): boolean =>
    [...answer.source, ...answer.target].some(({ routes }) => routes[route]?.fails);
  const unplaced = new Set(
    ROUTES.filter((route) => !isPlaced(route)).map((route) => answer.rejections[route]?.message),
  );
  return (
    <section className="scrolls types" aria-label="Both types, level by level" tabIndex={0}>
      {[...unplaced].map(
        (message) =>
          message && (
            <p key={message} className="types-note">
              <ToneIcon tone="fails" />
              <span>
                <strong>
                  {ROUTES.filter((route) => answer.rejections[route]?.message === message)
                    .map((route) => ROUTE_TITLES[route])
                    .join(', ')}
                  :
                </strong>{' '}
                {message} <HelpLink to={explanationOf(message)} />
              </span>
            </p>
          ),
      )}
      {(['source', 'target'] as const).map((side) => (
        <div key={side}>
          <h2 className="caption">{side === 'source' ? 'Source' : 'Target, and how each route fills it'}</h2>
          <ul>
            {answer[side].map((level, index) => (
              <LevelItem key={index} level={level} />
            ))}
          </ul>
        </div>
      ))}
      {answer.isCut && <p className="types-note hint">There are more levels than are shown.</p>}
    </section>
  );
}
