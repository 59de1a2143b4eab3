// A plan as plain nested loops.
import type { Plan } from '../copy/routes/implicit.ts';
import { BASIC_STRING } from '../model/containers.ts';
import type { Type } from '../model/types.ts';
import type { Names } from './helpers.ts';

/** Statements, then the expression that holds their result. */
interface Code {
  lines: string[];
  value: string;
}

const indent = (lines: string[]): string[] => lines.map((line) => `  ${line}`);

function sizeOf(type: Type, value: string): string {
  const knowsSize =
    type.kind === 'string' ||
    ((type.kind === 'range' || type.kind === 'map') &&
      !type.custom &&
      type.container.fill !== 'from-the-back');
  return knowsSize ? `${value}.size()` : `std::distance(${value}.begin(), ${value}.end())`;
}

class LoopWriter {
  private variables = 0;

  constructor(private readonly names: Names) {}

  write(plan: Plan, value: string, isRoot: boolean = false): Code {
    if (plan.how === 'cast') return { lines: [], value: `static_cast<${plan.to.name}>(${value})` };
    if (plan.how === 'range') return this.loop(plan, value, isRoot);
    if (plan.how !== 'each') return { lines: [], value };
    const items = plan.items.map((item, index) => this.write(item, `std::get<${index}>(${value})`));
    return {
      lines: items.flatMap(({ lines }) => lines),
      value: `${plan.to.name}(${items.map((item) => item.value).join(', ')})`,
    };
  }

  private loop({ from, to, element, fill }: Plan & { how: 'range' }, value: string, isRoot: boolean): Code {
    const number = ++this.variables;
    const [out, item, at] = [isRoot ? 'to' : `level${number}`, `item${number}`, `at${number}`];
    const inner = this.write(element, item);
    const container = to.kind === 'range' || to.kind === 'map' ? to.container : BASIC_STRING;
    const start = [`${isRoot ? this.names.to : to.name} ${out}${container.fixed ? '{}' : ''};`];
    const body = [...inner.lines];
    if (container.reserve) start.push(`${out}.reserve(${sizeOf(from, value)});`);
    if (fill === 'index') {
      if (container.fixed) body.unshift(`if (${at} == ${out}.size()) break;`);
      else start.push(`${out}.resize(${sizeOf(from, value)});`);
      start.push(`std::size_t ${at} = 0;`);
      body.push(`${out}[${at}++] = ${inner.value};`);
    } else if (fill === 'insert_after') {
      start.push(`auto ${at} = ${out}.before_begin();`);
      body.push(`${at} = ${out}.insert_after(${at}, ${inner.value});`);
    } else body.push(`${out}.${fill}(${inner.value});`);
    const lines = [...start, `for (const auto& ${item} : ${value}) {`, ...indent(body), '}'];
    return { lines, value: isRoot ? out : `std::move(${out})` };
  }
}

export function loopsFunction(name: string, plan: Plan, names: Names): string {
  const { lines, value } = new LoopWriter(names).write(plan, 'from', true);
  return [
    `${names.to} ${name}(const ${names.from}& from) {`,
    ...indent([...lines, `return ${value};`]),
    '}',
  ].join('\n');
}
