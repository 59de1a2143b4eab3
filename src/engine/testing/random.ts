import fc from 'fast-check';

/** A seeded source of choices (mulberry32). */
export class Random {
  constructor(private state: number) {}

  next(): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }

  below(count: number): number {
    return Math.floor(this.next() * count);
  }

  chance(odds: number): boolean {
    return this.next() < odds;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  times<T>(count: number, make: (index: number) => T): T[] {
    return Array.from({ length: count }, (_, index) => make(index));
  }

  /** A few slips of the kinds that damage files: changed, lost, added and repeated items, and a cut. */
  damage<T>(items: readonly T[], spare: readonly T[]): T[] {
    const result = [...items];
    for (let count = 1 + this.below(3); count > 0; count--) {
      const at = this.below(result.length + 1);
      if (this.chance(0.15)) result.length = at;
      else
        result.splice(
          at,
          this.below(2),
          ...this.times(this.below(3), () =>
            this.pick(this.chance(0.8) || items.length === 0 ? spare : items),
          ),
        );
    }
    return result;
  }
}

/** Checks a law on `runs` seeds, the same ones each time. */
export function forAll(runs: number, law: (random: Random) => void): void {
  fc.assert(
    fc.property(fc.noBias(fc.noShrink(fc.integer())), (seed) => law(new Random(seed))),
    { seed: 1, numRuns: runs },
  );
}
