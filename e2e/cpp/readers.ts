// Damaged text and binary files, read by the model and by the library.
import type { Request } from '../../src/engine/copy/request.ts';
import { FORMAT_NAMES } from '../../src/engine/formats/format.ts';
import { copy } from '../../src/engine/report.ts';
import { damagedFile } from '../../src/engine/testing/files.ts';
import { Random } from '../../src/engine/testing/random.ts';
import { build, checkedGcc, run } from './compiler.ts';
import type { BuiltLibrary } from './libraries.ts';
import type { Verdicts } from './programs.ts';

const ORACLE = `
int main() {
  using nlohmann::json;
  for (std::string format, digits; std::cin >> format >> digits;) {
    std::string bytes, output;
    for (std::size_t at = 1; at < digits.size(); at += 2) bytes += static_cast<char>(std::stoi(digits.substr(at, 2), nullptr, 16));
    try {
      ${FORMAT_NAMES.map((name) => `if (format == "${name}") output = json::from_${name}(bytes).dump();`).join('\n')}
      if (format == "json") output = json::parse(bytes).dump();
    } catch (const json::exception& error) {
      output = error.what();
    }
    std::cout << json(output).dump(-1, ' ', false, json::error_handler_t::replace) << '\\n';
  }
}`;

function predicted(request: Request): string | undefined {
  const report = copy(request);
  if (report.outcome === 'refused') return undefined;
  try {
    return report.error?.message ?? report.dump('input');
  } catch (error) {
    return (error as Error).message;
  }
}

export async function checkReaders(
  random: Random,
  count: number,
  library: BuiltLibrary,
  verdicts: Verdicts,
): Promise<void> {
  const cases = random
    .times(count, () => {
      const format = random.pick(['json', ...FORMAT_NAMES] as const);
      const json = damagedFile(random, format);
      const expected = predicted({ json, format, source: 'json', target: 'json', library });
      return { line: `${format} x${Buffer.from(json).toString('hex')}`, expected };
    })
    .filter(({ expected }) => expected !== undefined);
  const { program, errors } = await build(checkedGcc(library), ORACLE);
  if (!program) throw new Error(errors);
  const answers = (await run(program, [], cases.map(({ line }) => line).join('\n'))).stdout.split('\n');
  // Ill-formed UTF-8 is replaced in other ways by C++ and by JavaScript.
  const readable = (text: string | undefined) => text?.replace(/\ufffd+/g, '\ufffd');
  const differences = cases.flatMap(({ line, expected }, index) => {
    const actual = answers[index] ? (JSON.parse(answers[index]) as string) : 'no answer';
    return readable(actual) === readable(expected)
      ? []
      : [`${line}\n  library   ${actual}\n  predicted ${expected}`];
  });
  verdicts(
    `${cases.length} damaged files with ${library}`,
    differences.length > 0
      ? `${differences.length} differ\n${differences.slice(0, 8).join('\n')}`
      : undefined,
  );
}
