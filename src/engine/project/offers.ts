// One-click ways on from a refusal. Each is tried before it is offered.
import { compile } from '../copy/compile.ts';
import type { Settings } from '../copy/request.ts';
import { type Failure, Run } from '../copy/run.ts';

export interface ProjectOffer {
  title: string;
  change: Partial<Settings>;
}

/** An offer that mends this many things at once is as much as a user can look over. */
const MOST_AT_ONCE = 8;

function offerAgainst(failure: Failure | undefined, settings: Settings): ProjectOffer | undefined {
  const { defines, declarations } = settings;
  const remedy = failure?.remedy;
  if (remedy?.action === 'define' && !defines.includes(remedy.name))
    return { title: `Define ${remedy.name}`, change: { defines: [...defines, remedy.name] } };
  if (remedy?.action === 'stand-in' && !declarations.includes(remedy.text))
    return {
      title: remedy.title,
      change: { declarations: `${remedy.text}  // A stand-in.\n${declarations}` },
    };
  return undefined;
}

const hasAnswer = ({ outcome }: Run): boolean => outcome !== 'refused' && outcome !== 'compile-error';

/**
 * The way past the one thing that stops a run, if that leads to an answer or to the next such thing.
 * Where several in a row lead to an answer, taking them all is offered too.
 */
export function offersFor(run: Run): ProjectOffer[] {
  const offers: ProjectOffer[] = [];
  let last = run;
  for (let offer = offerAgainst(run.failure, run.settings); offer && offers.length < MOST_AT_ONCE;) {
    const settings = { ...last.settings, ...offer.change };
    const next = new Run(settings, run.input, compile(settings));
    if (next.failure && next.failure.message === last.failure?.message) break;
    offers.push(offer);
    last = next;
    offer = offerAgainst(next.failure, settings);
  }
  if (!hasAnswer(last)) return offers.length > 1 ? offers.slice(0, 1) : [];
  if (offers.length < 2) return offers;
  const all = {
    title: offers
      .map(({ title }, index) => (index ? title[0].toLowerCase() + title.slice(1) : title))
      .join(', '),
    change: offers.reduce<Partial<Settings>>((sum, { change }) => ({ ...sum, ...change }), {}),
  };
  return [all, offers[0]];
}
