// Which parts of the C++ go together. No name is taken away while any part that stays still mentions it.
import type { Listing } from './listing.ts';
import type { Part } from './parts.ts';

/** The libraries call these, or read them, where no code of the user's names them. */
const IMPLICIT =
  /^(c?begin|c?end|size|empty|clear|reserve|resize|insert|emplace|(push|emplace)_back|what|get|type|value|\w+_type|(const_)?(iterator|reference)|iterator_category|pointer|(JSON|NLOHMANN|GLM|EIGEN)_\w+|NDEBUG)$/;

function indexBy(parts: Part[], namesOf: (part: Part) => Iterable<string>): Map<string, Part[]> {
  const index = new Map<string, Part[]>();
  for (const part of parts)
    for (const name of namesOf(part)) {
      const known = index.get(name);
      if (known) known.push(part);
      else index.set(name, [part]);
    }
  return index;
}

function isWithin(part: Part | undefined, holds: (outer: Part) => boolean): boolean {
  return part !== undefined && (holds(part) || isWithin(part.parent, holds));
}

export class Needs {
  private readonly declarers: Map<string, Part[]>;
  private readonly mentioners: Map<string, Part[]>;
  private readonly typeNames: Set<string>;

  constructor(private readonly listing: Listing) {
    const { parts, words } = listing;
    this.declarers = indexBy(parts, ({ declares }) => declares);
    this.mentioners = indexBy(parts, (part) => words.get(part) ?? []);
    this.typeNames = new Set(
      parts.flatMap(({ form, declares }) => (form === 'class' || form === 'enum' ? declares : [])),
    );
  }

  /** The parts, with all that cannot stay without them. Undefined if that takes a name from the chosen types. */
  withDependents(parts: Iterable<Part>): Set<Part> | undefined {
    const gone = new Set(parts);
    for (const part of gone) {
      const { parent, level, form, declares, children } = part;
      const isLastItem = level === 'list' && parent?.children.every((each) => gone.has(each));
      if (parent && (form === 'fixed' || isLastItem)) gone.add(parent);
      const isLocal = level === 'block' || parent?.level === 'block';
      const home = level === 'list' ? parent?.parent : parent;
      const names = [
        ...declares,
        ...children.flatMap((child) => (child.level === 'list' ? child.declares : [])),
      ];
      for (const name of names) {
        // A constructor bears the name of its class.
        if (form === 'function' && parent?.declares.includes(name)) continue;
        if (!isLocal && this.listing.roots.has(name)) return undefined;
        for (const user of this.mentioners.get(name) ?? [])
          if (!isLocal || !home || isWithin(user, (outer) => outer === home)) gone.add(user);
      }
    }
    return gone;
  }

  /** `gone`, and whatever the chosen types and the steps no longer lead to. */
  withUnreached(gone: ReadonlySet<Part>): Set<Part> {
    const { parts, words, roots } = this.listing;
    const names = new Set(roots);
    const reached = new Set<Part>();
    for (let count = -1; count < reached.size;) {
      count = reached.size;
      for (const part of parts) {
        if (reached.has(part) || gone.has(part) || (part.parent && !reached.has(part.parent))) continue;
        if (!this.isWanted(part, names)) continue;
        reached.add(part);
        // Declaring a name is no use of it: a member `size` should not keep a function `size`.
        for (const word of words.get(part) ?? []) if (!part.declares.includes(word)) names.add(word);
        if (part.form === 'class' || part.form === 'enum') for (const name of part.declares) names.add(name);
      }
    }
    for (const part of parts.toReversed()) {
      const isEmpty = part.form === 'namespace' && !part.children.some((child) => reached.has(child));
      if (isEmpty && !part.declares.some((name) => this.isOpened(name, reached))) reached.delete(part);
    }
    for (const { form, children } of reached) {
      const members = form === 'class' ? children.filter((child) => reached.has(child)) : [];
      for (const [index, member] of members.entries())
        if (this.isLabel(member) && (index + 1 === members.length || this.isLabel(members[index + 1])))
          reached.delete(member);
    }
    return new Set(parts.filter((part) => !reached.has(part)));
  }

  /** `using namespace` and an alias need a namespace to exist, even if it holds nothing. */
  private isOpened(name: string, reached: ReadonlySet<Part>): boolean {
    return (this.mentioners.get(name) ?? []).some(
      (user) =>
        reached.has(user) && user.form !== 'namespace' && this.listing.words.get(user)?.has('namespace'),
    );
  }

  private isLabel(part: Part): boolean {
    return part.form === 'fixed' && this.listing.tokensOf(part).at(-1)?.text === ':';
  }

  private isWanted(part: Part, names: ReadonlySet<string>): boolean {
    const { form, level, declares, subjects, children } = part;
    if (level === 'block' || level === 'list' || form === 'namespace') return true;
    if (level === 'class' && (form === 'variable' || declares.length === 0)) return true;
    if (form === 'macro') return this.isMacroWanted(part, names);
    if (subjects.some((name) => this.typeNames.has(name) && !names.has(name))) return false;
    const own = [...declares, ...children.flatMap((child) => (child.level === 'list' ? child.declares : []))];
    if (form === 'directive' && this.isGuard(part)) return true;
    const isImplicit = (name: string): boolean =>
      (level === 'class' || form === 'directive' || subjects.length > 0) && IMPLICIT.test(name);
    return declares.length === 0 ? true : own.some((name) => names.has(name) || isImplicit(name));
  }

  /** A macro is taken to be about the type that it names first. If none is declared, it may be what declares it. */
  private isMacroWanted({ subjects }: Part, names: ReadonlySet<string>): boolean {
    const subject = subjects.find((name) => this.typeNames.has(name));
    if (subject !== undefined && this.listing.roots.has(subject)) return true;
    const [first] = subjects.filter(
      (name) => !this.declarers.get(name)?.some(({ form }) => form === 'namespace'),
    );
    return (
      first === undefined || names.has(first) || (first !== subject && /^(std|glm|Eigen|boost)$/.test(first))
    );
  }

  private isGuard(part: Part): boolean {
    return part.declares.some((name) =>
      (this.mentioners.get(name) ?? []).some(
        (user) => user !== part && user.declares.length === 0 && user.form === 'directive',
      ),
    );
  }
}
