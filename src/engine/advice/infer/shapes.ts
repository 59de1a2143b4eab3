// The structs of an inference. They are named last, once every use of each is known.
import { structName, unused, wordsOf } from './names.ts';
import { type Field, structText } from './struct-text.ts';

interface Use {
  key: string;
  owner?: string;
}

interface Shape {
  fields: Field[];
  uses: Use[];
}

/** Until it has a name, a struct is `$` and its number, and within itself this. */
export const OWN_TYPE = '$own';

/** What a struct is called that has all of these words as members. */
const KNOWN_SHAPES: [name: string, members: string][] = [
  ['Rect', 'x y width height'],
  ['Point', 'x y'],
  ['Image', 'url width height'],
  ['Size', 'width height'],
  ['Color', 'r g b'],
  ['Color', 'red green blue'],
  ['Location', 'lat lon'],
  ['Location', 'lat lng'],
  ['Location', 'latitude longitude'],
  ['Address', 'street city'],
  ['User', 'login'],
  ['User', 'username'],
  ['Person', 'name email'],
  ['Money', 'amount currency'],
  ['Range', 'min max'],
  ['Endpoint', 'host port'],
  ['Link', 'href'],
];

/** A name that fits every place where the struct is used. */
function wantedName({ fields, uses }: Shape): string {
  const keys = [...new Set(uses.map(({ key }) => structName(key)))];
  if (keys.length === 1) return keys[0];
  const [first, ...others] = keys.map(wordsOf);
  const shared = first.filter((word) => others.every((words) => words.includes(word)));
  if (shared.length > 0) return structName(shared.join(' '));
  const members = fields.map(({ key }) => key.toLowerCase());
  const known = KNOWN_SHAPES.find(([, needed]) => needed.split(' ').every((word) => members.includes(word)));
  if (known) return known[0];
  if (keys.length === 2) return keys.join('Or');
  return structName(`${members.slice(0, 2).join(' and ')}${members.length === 2 ? '' : ' record'}`);
}

export class Shapes {
  /** Each stands after those that it holds. */
  private readonly all: Shape[] = [];
  private readonly byBody = new Map<string, number>();

  /** Returns what stands for the struct in a type. */
  add(fields: Field[], use: Use): string {
    const body = JSON.stringify(fields.map(({ key, type, ifAbsent }) => [key, type, ifAbsent].join()).sort());
    const index = this.byBody.get(body) ?? this.all.push({ fields, uses: [] }) - 1;
    this.byBody.set(body, index);
    this.all[index].uses.push(use);
    return `$${index}`;
  }

  /** `reserved` are names that a struct may not take. */
  declare(root: string, json: string, reserved: readonly string[]): { type: string; declarations: string } {
    const taken = new Set([...reserved, ...this.all.flatMap(({ fields }) => fields.map(({ name }) => name))]);
    const names: string[] = [];
    // The outer ones choose first.
    for (const [index, shape] of [...this.all.entries()].reverse()) {
      const wanted = wantedName(shape);
      const [{ owner }] = shape.uses;
      const longer = owner === undefined ? wanted : structName(owner) + wanted;
      names[index] = unused(taken.has(wanted) ? longer : wanted, (name) => taken.has(name));
      taken.add(names[index]);
    }
    const named = (type: string, own: string = ''): string =>
      type.replaceAll(OWN_TYPE, own).replace(/\$(\d+)/g, (_, index: string) => names[Number(index)]);
    const structs = this.all.map(({ fields }, index) =>
      structText(
        names[index],
        fields.map((field) => ({ ...field, type: named(field.type, names[index]) })),
        json,
      ),
    );
    return { type: named(root), declarations: structs.map((text) => `${text}\n`).join('\n') };
  }
}
