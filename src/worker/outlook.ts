// What a run leaves to be worked out after its verdict.
import { compile } from '../engine/copy/compile.ts';
import { ROUTES, type Route, type Settings } from '../engine/copy/request.ts';
import { Run } from '../engine/copy/run.ts';
import { wayBack } from '../engine/copy/way-back.ts';
import { declaredTypes } from '../engine/cpp/meaning/lookup.ts';
import type { Choice } from '../engine/model/picking.ts';
import { unlessRejected } from '../engine/cpp/rejection.ts';
import { describerFor } from '../engine/copy/units.ts';
import { type RouteVerdict, routeVerdictOf } from '../engine/inspect/verdict.ts';
import { THRESHOLDS, plural } from '../engine/limits.ts';
import type { Outlook } from './protocol.ts';

function backOf(run: Run): Outlook['back'] {
  const way = wayBack(run);
  if (!way) return undefined;
  if (way.failure) return { returns: false, text: `The way back fails: ${way.failure.message}` };
  const text =
    way.differences === 0
      ? 'The way back gives the source again.'
      : `The way back differs from the source in ${plural(way.differences, 'place')}.`;
  return { returns: way.differences === 0, text };
}

function routeVerdict(run: Run, route: Route): RouteVerdict {
  if (route === run.settings.route) return routeVerdictOf(run);
  const settings = { ...run.settings, route };
  const compiled = compile(settings);
  if ('rejection' in compiled) {
    const { outcome, message } = compiled.rejection;
    // A mistake in the declarations stops every route, and is no sign that this one does not apply.
    const byJson = compile({ ...settings, route: 'json' });
    const isRoutesOwn = !('rejection' in byJson) || byJson.rejection.message !== message;
    return isRoutesOwn
      ? { tone: 'unknown', brief: outcome === 'refused' ? 'not modelled' : 'does not apply', whyNot: message }
      : routeVerdictOf(new Run(settings, '', compiled));
  }
  return run.inputSize > THRESHOLDS.editorBytes
    ? { tone: 'unknown', brief: 'select to run' }
    : new Run(settings, run.input, compiled).readOnce(routeVerdictOf);
}

function declaredChoices(settings: Settings): Choice[] {
  const unit = unlessRejected(() => describerFor(settings).unit);
  return Array.from(unit ? declaredTypes(unit.global) : [], ({ name, entity }) => {
    const parameters =
      ('syntax' in entity && entity.syntax.heads.at(-1)?.parameters.filter(({ fallback }) => !fallback)) ||
      [];
    return {
      name,
      group: 'Declared',
      parameters: parameters.map(({ valueType }) => (valueType ? 'size' : 'element')),
    };
  });
}

export function outlookOf(run: Run): Outlook {
  return {
    back: backOf(run),
    routes: Object.fromEntries(ROUTES.map((route) => [route, routeVerdict(run, route)])),
    declared: declaredChoices(run.settings),
  };
}
