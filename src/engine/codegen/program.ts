// One complete program that does the same copy, and checks the prediction.
import { compile } from '../copy/compile.ts';
import { type Request, type Settings, type Step, readSettings } from '../copy/request.ts';
import { LOOPS, planLoops } from '../copy/routes/loops.ts';
import { Run } from '../copy/run.ts';
import { STEPS } from '../copy/steps/index.ts';
import { PLATFORMS } from '../cpp/platform.ts';
import { neededFiles } from '../project/index.ts';
import { runRequest } from '../report.ts';
import { includesFor } from './headers.ts';
import { type Names, OPTIONAL_ADAPTER, deserialiseFunction, withoutOrderFunction } from './helpers.ts';
import { comment, stringLiteral } from './literal.ts';
import { loopsFunction } from './loops.ts';
import { Preamble } from './preamble.ts';
import { NOT_PRINTABLE, OTHER_EXCEPTION, type Prediction, isTargetPrintable, predict } from './prediction.ts';

/** How a route reads in C++. */
interface RouteCode {
  standard: string;
  definitions: string[];
  usesTree: boolean;
  copy: string;
}

function routeCode({ route }: Settings, names: Names): RouteCode {
  const plain = { standard: 'c++20', definitions: [], usesTree: true };
  if (route === 'json') return { ...plain, copy: `tree.get<${names.to}>()` };
  if (route === 'ranges-to')
    return { ...plain, standard: 'c++23', usesTree: false, copy: `from | std::ranges::to<${names.to}>()` };
  return {
    ...plain,
    definitions: [deserialiseFunction(names)],
    copy: `${names.fresh('deserialise')}<${names.to}>(tree)`,
  };
}

function parseLines({ format, cborTags, dropKeys, ignoreComments }: Settings, json: string): string[] {
  if (format !== 'json') {
    const tags =
      format === 'cbor' && cborTags !== 'error'
        ? `, true, true, ${json}::cbor_tag_handler_t::${cborTags}`
        : '';
    return [`const auto parsed = ${json}::from_${format}(input${tags});`];
  }
  const comments = ignoreComments ? ', true, /* ignore_comments = */ true' : '';
  if (dropKeys.length === 0)
    return [`const auto parsed = ${json}::parse(input${comments && `, nullptr${comments}`});`];
  return [
    `const std::set<std::string> dropped = {${dropKeys.map((key) => `std::string(${stringLiteral(key)})`).join(', ')}};`,
    `const auto keep = [&](int, ${json}::parse_event_t event, ${json}& value) {`,
    `  return event != ${json}::parse_event_t::key || !dropped.contains(value.get<std::string>());`,
    '};',
    `const auto parsed = ${json}::parse(input, keep${comments});`,
  ];
}

function stepLine(step: Step, json: string): string {
  const definition = STEPS.find(({ op }) => op === step.op);
  if (!definition) return comment(`There is no step "${step.op}".`);
  const pointer = `${json}::json_pointer(${stringLiteral(step.pointer ?? '')})`;
  return definition.cpp({
    json,
    pointer,
    code: step.code ?? '',
    argument: `${json}::parse(${stringLiteral(step.json ?? '')})`,
  });
}

/** Outside main(), so that the user's statements see none of its variables. */
function stepFunction(name: string, code: string, json: string): string {
  return `void ${name}(${json}& j) {\n  using json = ${json};\n  {\n${code}\n\n  }\n}`;
}

function verdictLines({ output, isPrefix, openDepths }: Prediction, withoutOrder: string): string[] {
  if (output === undefined) return ['return 1;  // No output was predicted.'];
  const predicted = `const std::string predicted = ${stringLiteral(output)};`;
  if (!openDepths?.length)
    return [
      predicted,
      `return ${isPrefix ? 'output.starts_with(predicted)' : 'output == predicted'} ? 0 : 1;`,
    ];
  const read = (text: string): string =>
    `${withoutOrder}(nlohmann::ordered_json::parse(${text}, nullptr, false))`;
  return [predicted, `return ${read('output')} ==`, `    ${read('predicted')} ? 0 : 1;`];
}

function write(run: Run, codeOf: (names: Names) => RouteCode): string {
  const { settings } = run;
  const preamble = new Preamble(settings, neededFiles(settings));
  const fresh = (wanted: string): string => preamble.fresh(wanted);
  const names = { json: fresh('Json'), from: fresh('From'), to: fresh('To'), fresh };
  const { json, from, to } = names;
  const route = codeOf(names);
  const prediction = predict(run);
  const withoutOrder = fresh('without_order');
  const alias = (name: string, side: 'source' | 'target'): string => {
    const type = preamble.spell(side);
    return type === undefined
      ? `static_assert(false, "The ${side} is not a type.");`
      : `using ${name} = ${type};`;
  };
  const steps = (route.usesTree ? settings.steps : []).map((step, index) => {
    if (step.op !== 'code') return { line: stepLine(step, json), definition: '' };
    const name = fresh(`step_${index + 1}`);
    return { line: `${name}(tree);`, definition: stepFunction(name, step.code ?? '', json) };
  });
  const work = [
    ...parseLines(settings, json),
    `const auto from = parsed.get<${from}>();`,
    ...(route.usesTree ? [`auto tree = ${json}(from);`] : []),
    ...(route.usesTree && run.failure?.stage === 'copy' && run.failure.message.includes('type_error.316')
      ? ['tree.dump();  // Text that is not UTF-8 throws only when it is printed.']
      : []),
    ...steps.map(({ line }) => line),
    `const auto to = ${route.copy};`,
    run.program && !isTargetPrintable(run) ? `output = "${NOT_PRINTABLE}";` : `output = ${json}(to).dump();`,
  ];
  const main = [
    `const std::string input = ${stringLiteral(run.input)};`,
    'std::string output;',
    'try {',
    ...work.map((line) => `  ${line}`),
    `} catch (const std::exception& error) {`,
    '  output = error.what();',
    ...(prediction.output === OTHER_EXCEPTION ? ['} catch (...) {', `  output = "${OTHER_EXCEPTION}";`] : []),
    '}',
    `std::cout << ${preamble.mayPrint() ? "'\\n' << " : ''}output << '\\n';`,
    ...verdictLines(prediction, withoutOrder),
  ];
  const definitions = [
    preamble.needsOptionalAdapter() ? OPTIONAL_ADAPTER : '',
    ...preamble.declarations(),
    [`using ${json} = nlohmann::${settings.tree};`, alias(from, 'source'), alias(to, 'target')].join('\n'),
    ...route.definitions,
    ...steps.map(({ definition }) => definition),
    prediction.openDepths?.length ? withoutOrderFunction(withoutOrder, prediction.openDepths) : '',
  ];
  const code = [...definitions, `int main() {\n${main.map((line) => `  ${line}`).join('\n')}\n}`]
    .filter(Boolean)
    .join('\n\n');
  const linking = preamble.code.hasSources ? ' -ffunction-sections -fdata-sections -Wl,--gc-sections' : '';
  return [
    comment(
      `For nlohmann/json ${settings.library} on ${PLATFORMS[settings.platform].title}. Build with -std=${route.standard}${linking}.`,
    ),
    comment('It exits with 0 only if it prints what was predicted.'),
    comment(prediction.note),
    ...preamble.macros(),
    includesFor([...definitions, ...work].join('\n')),
    `\n${code}\n`,
  ].join('\n');
}

/** A program that does the copy with the real library. Its last line of output is the target's dump(), or the what(). */
export function toCpp(request: Request): string {
  const run = runRequest(request);
  return write(run, (names) => routeCode(run.settings, names));
}

/** The same program with plain nested loops in place of the route. Undefined where the shapes allow none. */
export function toLoops(request: Request): string | undefined {
  const settings = readSettings(request);
  const program = typeof settings === 'string' ? undefined : compile(settings, LOOPS);
  if (!program || 'rejection' in program) return undefined;
  const run = new Run(program.settings, request.json, program);
  // Loops throw nothing, so an array that is too short for its target has no counterpart in them.
  if (run.outcome === 'throws' && run.failure?.stage === 'copy') return undefined;
  return write(run, (names) => {
    const name = names.fresh('copy_by_hand');
    const definitions = [loopsFunction(name, planLoops(program.source, program.target), names)];
    return { standard: 'c++20', definitions, usesTree: false, copy: `${name}(from)` };
  });
}
