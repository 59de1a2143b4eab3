// C++ as it is written, split into the parts that can be left out. It goes by brackets and signs alone, so that it
// also serves for text that does not compile. Whether a part may go is for a run to say.
import type { Token } from '../cpp/preprocess/tokens.ts';
import { type Head, headOf, isMacroName } from './heads.ts';

export type Level = 'namespace' | 'class' | 'block';

export interface Part extends Head {
  /** Its first token, and the one after its last. */
  from: number;
  to: number;
  level: Level | 'list';
  parent?: Part;
  children: Part[];
}

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };
const LABEL = /^(public|private|protected|default|case|signals)$/;
/** After a closing brace, these say that the declaration or statement goes on. */
const GOES_ON = /^([;,{.]|->|else|catch)$/;
const DEEPEST = 50;

class Splitter {
  /** For an opening bracket, the token that closes it. */
  private readonly closer = new Map<number, number>();

  constructor(private readonly tokens: Token[]) {
    const open: number[] = [];
    for (let at = 0; at < tokens.length; at++) {
      const { text, kind } = tokens[at];
      if (this.isDirective(at)) at = this.lineEnd(at) - 1;
      else if (kind !== 'sign') continue;
      else if (text in CLOSERS) open.push(at);
      else if (CLOSERS[this.text(open.at(-1))] === text) this.closer.set(open.pop() as number, at);
    }
  }

  sequence(from: number, to: number, level: Level, parent?: Part, depth: number = 0): Part[] {
    const parts: Part[] = [];
    for (let at = from; at < to; at = parts[parts.length - 1].to) {
      const outer = this.outerTokens(at, to, level);
      const last = outer[outer.length - 1];
      const head = headOf(this.tokens, outer, level, (index) => this.closer.get(index) ?? index);
      const part: Part = { ...head, from: at, to: this.after(last), level, parent, children: [] };
      if (depth < DEEPEST) part.children = this.inside(part, outer, depth + 1);
      parts.push(part);
    }
    return parts;
  }

  private text(at: number = -1): string {
    return this.tokens[at]?.text ?? '';
  }

  private isDirective(at: number): boolean {
    return this.text(at) === '#' && this.tokens[at].startsLine;
  }

  private lineEnd(at: number): number {
    do at++;
    while (at < this.tokens.length && !this.tokens[at].startsLine);
    return at;
  }

  private after(at: number): number {
    return (this.closer.get(at) ?? at) + 1;
  }

  /** The tokens of the part that starts at `from`, with each bracket standing for all that it holds. */
  private outerTokens(from: number, limit: number, level: Level): number[] {
    const range = (to: number): number[] => Array.from({ length: to - from }, (_, index) => from + index);
    if (this.isDirective(from)) return range(this.lineEnd(from));
    const outer: number[] = [];
    for (let at = from; at < limit; at = this.after(at)) {
      outer.push(at);
      if (this.endsAt(outer, level)) break;
    }
    return outer;
  }

  private endsAt(outer: number[], level: Level): boolean {
    const at = outer[outer.length - 1];
    const [first, text, next] = [this.text(outer[0]), this.text(at), this.tokens[this.after(at)]];
    if (text === ';') return next?.text !== 'else';
    if (text === ':' && LABEL.test(first)) return true;
    const isMacro = isMacroName(first) && outer.length <= (text === '(' ? 2 : 1);
    if (isMacro && level !== 'block')
      return !/^[;:{(]$/.test(next?.text) && (next?.startsLine || (text === '(' && isMacroName(next?.text)));
    if (text !== '{' || GOES_ON.test(next?.text)) return false;
    const { form } = headOf(this.tokens, outer, level, (index) => index);
    return first !== 'do' && form !== 'class' && form !== 'enum' && form !== 'variable';
  }

  private inside(part: Part, outer: number[], depth: number): Part[] {
    const braces = outer.filter((at) => this.text(at) === '{' && this.closer.has(at));
    const within = (at: number, level: Level): Part[] =>
      this.sequence(at + 1, this.after(at) - 1, level, part, depth);
    switch (part.form) {
      case 'directive':
        return [];
      case 'namespace':
      case 'class':
        return braces.length > 0 ? within(braces[0], part.form) : [];
      case 'enum':
        return braces.length > 0 ? this.items(braces[0], part, true) : [];
      case 'macro': {
        const args = this.items(outer[1], part).slice(/DERIVED/.test(this.text(part.from)) ? 2 : 1);
        return args.length === 1 && this.text(args[0].from) === '{' ? this.items(args[0].from, part) : args;
      }
      case 'function':
        return braces.length > 0 ? within(braces[braces.length - 1], 'block') : [];
      default:
        return [
          ...this.declarators(part, outer),
          ...braces.flatMap((at) => (part.form === 'control' ? within(at, 'block') : this.pairs(at, part))),
        ];
    }
  }

  /** Each with the comma after it. */
  private items(open: number, parent: Part, declare: boolean = false): Part[] {
    const items: Part[] = [];
    const end = this.after(open) - 1;
    for (let [from, at] = [open + 1, open + 1]; at < end; at = this.after(at)) {
      if (this.isDirective(at)) return [];
      if (this.text(at) !== ',' && this.after(at) < end) continue;
      items.push(item(from, this.after(at), parent, declare ? [this.text(from)] : []));
      from = this.after(at);
    }
    return items;
  }

  /** A list of lists, as in `j = {{"x", p.x}, {"y", p.y}}`. In any other, an item means something by its position. */
  private pairs(open: number, parent: Part): Part[] {
    const items = this.items(open, parent);
    return items.every(({ from }) => this.text(from) === '{') ? items : [];
  }

  /** The `x` and `y` of `int x = 0, y;`. */
  private declarators(part: Part, outer: number[]): Part[] {
    if (part.form !== 'variable' || part.declares.length < 2) return [];
    const starts = part.declares.map((name) => outer.findLast((at) => this.text(at) === name) as number);
    if (starts.some((at, index) => (index > 0 ? this.text(at - 1) !== ',' : /[*&]/.test(this.text(at - 1)))))
      return [];
    const names = part.declares.splice(0);
    return starts.map((from, index) => item(from, starts[index + 1] ?? part.to - 1, part, [names[index]]));
  }
}

function item(from: number, to: number, parent: Part, declares: string[]): Part {
  return { form: 'item', level: 'list', from, to, parent, declares, subjects: [], children: [] };
}

export function splitIntoParts(tokens: Token[], level: Level): Part[] {
  return new Splitter(tokens).sequence(0, tokens.length, level);
}
