// Random pairs of types that mostly fit each other, with data that mostly fits the source.
import type { Request, Step, TypesRequest } from '../copy/request.ts';
import { STEPS } from '../copy/steps/index.ts';
import { LIBRARIES } from '../json/library.ts';
import { randomDocument, randomNumber, randomString } from './documents.ts';
import { Random } from './random.ts';

interface TypePair {
  from: string;
  to: string;
  data(): string;
}

const WHOLE =
  'char,signed char,unsigned char,short,std::uint16_t,int,int,unsigned,long,long long,std::uint64_t,unsigned long long,char16_t,wchar_t'.split(
    ',',
  );
const FRACTIONAL = ['float', 'double', 'double', 'long double'];
const SEQUENCES =
  'vector vector vector vector deque list forward_list valarray set set multiset unordered_set unordered_multiset'.split(
    ' ',
  );
const MAPS = 'map map map unordered_map multimap unordered_multimap'.split(' ');

class PairMaker {
  readonly declarations: string[] = [];

  constructor(private readonly random: Random) {}

  pair(depth: number): TypePair {
    const { random } = this;
    const makers = [
      this.sequence,
      this.sequence,
      this.sequence,
      this.array,
      this.map,
      this.tuple,
      this.struct,
      this.struct,
      this.optional,
    ];
    const pair = depth > 0 && random.chance(0.85) ? random.pick(makers).call(this, depth - 1) : this.scalar();
    if (random.chance(0.15)) return { ...pair, to: random.chance(0.3) ? 'nlohmann::json' : pair.from };
    if (random.chance(0.04))
      return { ...pair, from: random.pick(['nlohmann::json', 'nlohmann::ordered_json']) };
    return random.chance(0.03) ? { ...pair, to: this.pair(1).to } : pair;
  }

  private scalar(): TypePair {
    const { random } = this;
    const number = (): string => random.pick(random.chance(0.6) ? WHOLE : FRACTIONAL);
    const text = (): string => (random.chance(0.9) ? 'std::string' : 'std::filesystem::path');
    const choice = random.below(12);
    if (choice < 3) return { from: text(), to: text(), data: () => randomString(random) };
    if (choice === 3)
      return {
        from: 'bool',
        to: random.chance(0.6) ? 'bool' : number(),
        data: () => random.pick(['true', 'false']),
      };
    if (choice === 4) return this.enumeration();
    const from = number();
    return {
      from,
      to: number(),
      data: () => randomNumber(random, WHOLE.includes(from) && random.chance(0.95)),
    };
  }

  private enumeration(): TypePair {
    const { random } = this;
    const isNamed = random.chance(0.7);
    const declare = (): string => {
      const name = `E${this.declarations.length}`;
      const names = ['red', 'green', 'blue'].slice(0, 2 + random.below(2));
      const macro = `NLOHMANN_JSON_SERIALIZE_ENUM(${name}, {${names.map((each) => `{${name}::${each}, "${each}"}`).join(', ')}})`;
      this.declarations.push(
        `enum class ${name}${random.pick(['', ' : std::uint8_t'])} { ${names.join(', ')} };\n${isNamed ? macro : ''}`,
      );
      return name;
    };
    const data = (): string =>
      isNamed ? `"${random.pick(['red', 'green', 'blue', 'pink'])}"` : String(random.below(300));
    return { from: declare(), to: random.chance(0.7) ? declare() : isNamed ? 'std::string' : 'int', data };
  }

  private range(element: string): string {
    const name = this.random.pick(SEQUENCES);
    const isDescending = /^(multi)?set$/.test(name) && this.random.chance(0.2);
    return `std::${name}<${element}${isDescending ? ', std::greater<>' : ''}>`;
  }

  private list(item: () => string, length: number = this.random.below(5)): string {
    return `[${this.random.times(length, item).join()}]`;
  }

  private sequence(depth: number): TypePair {
    const inner = this.pair(depth);
    return { from: this.range(inner.from), to: this.range(inner.to), data: () => this.list(inner.data) };
  }

  private array(depth: number): TypePair {
    const { random } = this;
    const inner = this.pair(depth);
    const size = 1 + random.below(3);
    const spell = (element: string, length: number): string =>
      random.chance(0.7) ? `std::array<${element}, ${length}>` : this.range(element);
    const data = (): string => this.list(inner.data, size + Number(random.chance(0.1)));
    return { from: spell(inner.from, size), to: spell(inner.to, size + random.pick([0, 0, 0, 1, -1])), data };
  }

  private map(depth: number): TypePair {
    const { random } = this;
    const isObject = random.chance(0.6);
    const key = isObject
      ? { from: 'std::string', to: 'std::string', data: () => randomString(random) }
      : this.scalar();
    const value = this.pair(depth);
    const [asPairs, toPairs] = [random.chance(0.15), random.chance(0.15)];
    const spell = (side: 'from' | 'to', isPairs: boolean): string =>
      isPairs
        ? `std::vector<std::pair<${key[side]}, ${value[side]}>>`
        : `std::${random.pick(MAPS)}<${key[side]}, ${value[side]}>`;
    const data = (): string =>
      /string|path/.test(key.from) && !asPairs
        ? `{${random.times(random.below(4), () => `${key.data()}:${value.data()}`).join()}}`
        : this.list(() => `[${key.data()},${value.data()}]`);
    return { from: spell('from', asPairs), to: spell('to', toPairs), data };
  }

  private tuple(depth: number): TypePair {
    const { random } = this;
    const items = random.times(random.pick([1, 2, 2, 2, 3]), () => this.pair(depth));
    const spell = (types: string[]): string =>
      `std::${types.length === 2 && random.chance(0.7) ? 'pair' : 'tuple'}<${types.join(', ')}>`;
    const kept = items.slice(0, random.chance(0.1) ? -1 : undefined);
    return {
      from: spell(items.map(({ from }) => from)),
      to: spell(kept.map(({ to }) => to)),
      data: () => `[${items.map((item) => item.data()).join()}]`,
    };
  }

  private optional(depth: number): TypePair {
    const { random } = this;
    const inner = this.pair(depth);
    const to = random.chance(0.8) ? `std::optional<${inner.to}>` : inner.to;
    return {
      from: `std::optional<${inner.from}>`,
      to,
      data: () => (random.chance(0.25) ? 'null' : inner.data()),
    };
  }

  private declareStruct(members: [key: string, type: string][]): string {
    const { random } = this;
    const name = `S${this.declarations.length}`;
    const keys = members.map(([key]) => key);
    const fields = members.map(
      ([key, type]) => `  ${type} ${key}${WHOLE.includes(type) && random.chance(0.4) ? ' = 7' : '{}'};\n`,
    );
    const reads = keys.map(
      (key) => `${random.chance(0.3) ? `if (j.contains("${key}")) ` : ''}j.at("${key}").get_to(x.${key});`,
    );
    const conversions = random.chance(0.7)
      ? `NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE${random.chance(0.3) ? '_WITH_DEFAULT' : ''}(${name}, ${keys.join(', ')})`
      : `inline void to_json(nlohmann::json& j, const ${name}& x) { ${keys.map((key) => `j["${key}"] = x.${key};`).join(' ')} }\n` +
        `inline void from_json(const nlohmann::json& j, ${name}& x) { ${reads.join(' ')} }`;
    this.declarations.push(`struct ${name} {\n${fields.join('')}};\n${conversions}`);
    return name;
  }

  private struct(depth: number): TypePair {
    const { random } = this;
    const members = ['id', 'b', 'zed', 'a']
      .slice(0, 1 + random.below(3))
      .map((key) => ({ key, ...this.pair(depth) }));
    const from = this.declareStruct(members.map(({ key, from: type }) => [key, type]));
    const kept = members
      .filter((_, index) => index === 0 || random.chance(0.85))
      .map(({ key, to }): [string, string] => [key, to]);
    const to = this.declareStruct(random.chance(0.15) ? [...kept, ['extra', 'int']] : kept);
    const data = (): string =>
      `{${members
        .filter(() => random.chance(0.97))
        .map((member) => `"${member.key}":${member.data()}`)
        .join()}}`;
    return { from, to, data };
  }
}

function randomStep(random: Random): Step {
  const { op, template } = random.pick(STEPS);
  const pointer = (): string =>
    random
      .times(random.below(3), () => `/${random.pick(['0', '0', '1', '4', '-', 'a', 'id', '01'])}`)
      .join('');
  const operation = (): string =>
    `{"op":"${random.pick(['add', 'remove', 'replace', 'move', 'copy', 'test'])}","path":"${pointer()}","from":"${pointer()}","value":${randomDocument(random, 1)}}`;
  const json =
    op === 'patch' ? `[${random.times(1 + random.below(2), operation).join()}]` : randomDocument(random, 2);
  return {
    op,
    ...(template?.pointer !== undefined && { pointer: pointer() }),
    ...(template?.json !== undefined && { json }),
  };
}

/** Types and options, and a maker of data for them. */
export function randomTypes(random: Random): { types: TypesRequest; data: () => string } {
  const maker = new PairMaker(random);
  const { from, to, data } = maker.pair(1 + random.below(3));
  const types: TypesRequest = {
    source: from,
    target: to,
    declarations: maker.declarations.join('\n'),
    route: random.pick(['json', 'json', 'json', 'json', 'ranges-to', 'deserialise']),
    tree: maker.declarations.length === 0 && random.chance(0.2) ? 'ordered_json' : 'json',
    library: random.pick(LIBRARIES),
    optionalAdapter: /optional/.test(from + to + maker.declarations.join()) && random.chance(0.95),
  };
  return { types, data };
}

export function randomRequest(random: Random): Request & { json: string } {
  if (random.chance(0.15)) {
    const tree = random.pick(['json', 'ordered_json'] as const);
    const steps = random.times(1 + random.below(2), () => randomStep(random));
    const dropKeys = random.chance(0.2) ? ['id', 'name'] : [];
    return {
      json: randomDocument(random),
      source: `nlohmann::${tree}`,
      target: `nlohmann::${tree}`,
      tree,
      steps,
      dropKeys,
    };
  }
  const { types, data } = randomTypes(random);
  return { ...types, json: data(), steps: random.chance(0.1) ? [randomStep(random)] : [] };
}
