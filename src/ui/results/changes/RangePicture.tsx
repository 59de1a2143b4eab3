// The values' range under the range of their type, on one axis.
import type { CSSProperties, ReactNode } from 'react';
import type { Interval, Ranges } from '../../../engine/inspect/members/wording.ts';

export function RangePicture({ ranges: { type, holds, values } }: { ranges: Ranges }): ReactNode {
  const [low, high] = [Math.min(holds.from, values.from), Math.max(holds.to, values.to)];
  const bar = ({ from, to }: Omit<Interval, 'text'>): CSSProperties => ({
    marginLeft: `min(${(100 * (from - low)) / (high - low)}%, 100% - 3px)`,
    width: `${(100 * (to - from)) / (high - low)}%`,
  });
  const fitting = { from: Math.max(holds.from, values.from), to: Math.min(holds.to, values.to) };
  return (
    <div
      className="ranges"
      role="img"
      aria-label={`${type} holds ${holds.text}. The values run from ${values.text}.`}
    >
      <code>{type}</code>
      <span className="axis">
        <span className="bar holds" style={bar(holds)} />
      </span>
      <span>{holds.text}</span>
      <span>this data</span>
      <span className="axis">
        <span className="bar outside" style={bar(values)} />
        {fitting.from <= fitting.to && <span className="bar fitting" style={bar(fitting)} />}
      </span>
      <span>{values.text}</span>
    </div>
  );
}
