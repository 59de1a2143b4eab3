// Short ways to ask the engine, for tests.
import type { Request } from '../copy/request.ts';
import { type Report, copy } from '../report.ts';

export function copyOf(
  json: Request['json'],
  source: string = 'json',
  target: string = source,
  rest: Partial<Request> = {},
): Report {
  return copy({ json, source, target, ...rest });
}

/** The target's dump(), or the outcome with its message. */
export function resultOf(...args: Parameters<typeof copyOf>): string {
  const report = copyOf(...args);
  return report.error ? `${report.outcome}: ${report.error.message}` : report.dump('target');
}

export function findingsOf({ findings }: Report): string[] {
  return Array.from(findings, ({ kind, stage, pointer }) => `${kind} ${stage} ${pointer}`.trim());
}
