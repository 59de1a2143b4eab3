// Small JSON documents as plain values, which are edited by making new ones.
export type Data = null | boolean | number | string | Data[] | { [key: string]: Data };
export type Path = readonly string[];

export const isRecord = (data: Data | undefined): data is Record<string, Data> =>
  typeof data === 'object' && data !== null && !Array.isArray(data);

export function entriesOf(data: Data | undefined): [string, Data][] {
  return typeof data === 'object' && data !== null ? Object.entries(data) : [];
}

export function valueAt(data: Data | undefined, path: Path): Data | undefined {
  return path.reduce((inner, key) => entriesOf(inner).find(([name]) => name === key)?.[1], data);
}

/** With a value put at a path, or without what stands there. */
export function edited(data: Data | undefined, path: Path, value: Data | undefined): Data {
  if (path.length === 0) return value ?? null;
  const [key, ...rest] = path;
  const entries = new Map(entriesOf(data));
  if (rest.length === 0 && value === undefined) entries.delete(key);
  else entries.set(key, edited(entries.get(key), rest, value));
  return Array.isArray(data) && /^\d+$/.test(key) ? [...entries.values()] : Object.fromEntries(entries);
}

export function pathsIn(data: Data | undefined, path: Path = []): Path[] {
  return [path, ...entriesOf(data).flatMap(([key, value]) => pathsIn(value, [...path, key]))];
}

export function pathOfPointer(pointer: string): Path {
  return pointer
    .split('/')
    .slice(1)
    .map((token) => token.replaceAll('~1', '/').replaceAll('~0', '~'));
}

export const isSame = (a: Data | Path | undefined, b: Data | Path | undefined): boolean =>
  JSON.stringify(a) === JSON.stringify(b);

/** Indented, with short lists of plain values on one line. */
export function textOf(data: Data, indent: string = ''): string {
  const entries = entriesOf(data);
  if (entries.length === 0) return JSON.stringify(data);
  const inner = `${indent}  `;
  const items = entries.map(
    ([key, value]) => (isRecord(data) ? `${JSON.stringify(key)}: ` : '') + textOf(value, inner),
  );
  if (Array.isArray(data) && data.every((item) => entriesOf(item).length === 0))
    return `[${items.join(', ')}]`;
  const [open, close] = isRecord(data) ? '{}' : '[]';
  return `${open}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${close}`;
}
