// Values that suit a key's name. No two in one document are alike, so that a mix-up shows.
const TEXTS: [RegExp, ...string[]][] = [
  [/\b[ug]uid\b/, '3f2b8c1e-5a47-4d09-9b6e-7c1d2e8f4a30', '9a6d4e72-1c3b-4f85-8e20-5b7a9c0d1f64'],
  [/\be?mail\b/, 'user@example.com', 'admin@example.com'],
  [/\b(url|uri|link|href|endpoint|website)s?\b/, 'https://example.com/a', 'https://example.com/b'],
  [/\b(host|hostname|domain|server)$/, 'example.com', 'example.org'],
  [/\bip\b/, '192.0.2.1', '192.0.2.2'],
  [/\b(time|timestamp|created|updated|modified|expires|at)$/, '2024-03-15T09:30:00Z', '2024-04-02T17:45:10Z'],
  [/\b(date|day|birthday)$/, '2024-03-15', '2024-04-02'],
  [/\b(path|file|filename|dir|directory|folder)s?$/, 'data/first.txt', 'data/second.txt'],
  [/\bversion$/, '1.2.3', '2.0.1'],
  [/\bcolou?r$/, '#3366cc', '#cc6633'],
  [/\b(lang|language|locale)$/, 'en', 'fr'],
  [/\bcurrency$/, 'EUR', 'USD'],
  [/\bcity$/, 'Lisbon', 'Oslo'],
  [/\bcountry$/, 'PT', 'NO'],
  [/\b(id|sku|code)s?$/, 'a1042', 'b2077'],
];

const NUMBERS: [RegExp, number][] = [
  [/\bport$/, 8080],
  [/\byear$/, 2024],
  [/\b(timestamp|epoch|created|updated|at|time)$/, 1710495000],
  [/\b(ms|millis|timeout)$/, 500],
  [/\bwidth$/, 640],
  [/\bheight$/, 480],
  [/\bage$/, 36],
  [/\bids?$/, 101],
  [/\b(lat|latitude)$/, 48],
  [/\b(price|cost|amount|total)$/, 19],
];

/** Forms that code often parses, to try when a plain word is turned down. */
export const PARSED_TEXTS: readonly string[] = [
  '12',
  ...TEXTS.map(([, text]) => text),
  '2024-03-15 09:30:00',
  '09:30:00',
  '3366cc',
  '#3366ccff',
  '0x1f',
  '1,2',
  'a:1',
  '10s',
  'YWJj',
  'a',
  '{}',
  '',
];

export const wordsOf = (key: string): string =>
  key
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .replace(/[^a-zA-Z\d]+/g, ' ')
    .trim()
    .toLowerCase();

export class Believable {
  private readonly used = new Set<string | number>();

  text(key: string): string {
    const words = wordsOf(key);
    const [, ...fitting] = TEXTS.find(([pattern]) => pattern.test(words)) ?? [];
    const plain = `${words || 'text'} `;
    return this.fresh((index) => fitting[index] ?? plain + (index + 1 - fitting.length));
  }

  integer(key: string, most: number): number {
    const fitting = NUMBERS.find(([pattern]) => pattern.test(wordsOf(key)))?.[1] ?? 2;
    const value = this.fresh((index) => (fitting < most ? fitting : 2) + index);
    return value > most ? 1 + (value % most) : value;
  }

  /** A float holds these exactly. */
  fraction(key: string): number {
    const fitting = NUMBERS.find(([pattern]) => pattern.test(wordsOf(key)))?.[1] ?? 0;
    return this.fresh(
      (index) => (fitting < 1e6 ? fitting : 0) + [0.5, 0.25, 0.75][index % 3] + Math.floor(index / 3),
    );
  }

  private fresh<T extends string | number>(make: (index: number) => T): T {
    let index = 0;
    while (this.used.has(make(index))) index++;
    this.used.add(make(index));
    return make(index);
  }
}
