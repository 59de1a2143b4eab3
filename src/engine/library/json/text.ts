// dump() and parse(), and the binary formats, in running code.
import type { Stream } from '../std/streams.ts';
import type { ClassType } from '../../cpp/meaning/entities.ts';
import { notModelled } from '../../cpp/rejection.ts';
import { Json } from '../../execute/json-value.ts';
import type { Machine } from '../../execute/machine.ts';
import { fromBytes, toBytes } from '../../execute/strings.ts';
import { List, Scalar, Text } from '../../execute/values.ts';
import { FORMATS } from '../../formats/index.ts';
import { ByteBuffer } from '../../json/buffers.ts';
import { dumpInto } from '../../json/dump.ts';
import { Halt } from '../../json/errors.ts';
import { MADE_UP, NONE, type Node, ValueKind, isStructured } from '../../json/kinds.ts';
import { parseText } from '../../json/parse.ts';
import { readAside } from '../../json/transform.ts';
import { type Row, typed } from '../rows.ts';
import { textOf } from '../std/strings.ts';
import { isOrderedJson } from './conversions.ts';

/** Text that is made from a value holds all that the value holds. */
function mergedOrigin(node: Node, machine: Machine): Node {
  const { tree, store, tracing } = machine;
  const children = isStructured(tree.kind(node)) ? tree.children(node) : [];
  return children.reduce(
    (origin, child) => tracing.merge(origin, mergedOrigin(child, machine)),
    store.originOf(node),
  );
}

function dump(
  json: Json,
  indent: Scalar,
  filler: Scalar,
  isAscii: Scalar,
  handler: Scalar,
  machine: Machine,
): Text {
  const node = json.toNode();
  machine.checkSize(indent.number);
  const options = {
    indent: indent.number,
    filler: textOf(filler),
    isAscii: isAscii.value !== 0,
    invalid: (['throw', 'replace', 'ignore'] as const)[handler.number],
    isExact: true,
  };
  const text = fromBytes(dumpInto(new ByteBuffer(), machine.tree, node, options).view());
  machine.checkSize(text.length >> 2);
  machine.charge(text.length >> 1);
  return new Text(text, mergedOrigin(node, machine));
}

/** Everything that is read from a text comes from where that text came from. */
function readFrom(
  owner: ClassType,
  input: Text,
  throws: Scalar,
  machine: Machine,
  read: (start: number, ordered: boolean) => Node,
): Json {
  const { tree, store } = machine;
  const [start, first, isOrdered] = [tree.bytes.length, tree.count, isOrderedJson(owner)];
  tree.bytes.append(toBytes(input.value));
  machine.charge(input.value.length >> 3);
  try {
    const root = readAside(tree, input.origin === NONE ? store.anchor : input.origin, () =>
      read(start, isOrdered),
    );
    if (input.origin !== NONE) for (let node = first; node < tree.count; node++) tree.tags[node] &= ~MADE_UP;
    return new Json(store, isOrdered, root);
  } catch (error) {
    if (!(error instanceof Halt)) throw error;
    // An offset into this text would be taken for one into the input.
    error.site = input.origin === NONE ? {} : { node: input.origin };
    if (throws.value || error.outcome !== 'throws') throw error;
    return new Json(store, isOrdered, NONE, ValueKind.Discarded);
  }
}

const parse = typed(
  ({ entity: { owner } }, machine) =>
    (input: Text, throws: Scalar, comments: Scalar) =>
      readFrom(owner as ClassType, input, throws, machine, (start, ordered) =>
        parseText(machine.tree, start, {
          library: machine.unit.library,
          ordered,
          ignoreComments: comments.value !== 0,
        }),
      ),
);

const formatRows = Object.values(FORMATS).flatMap(({ name, read, write }): Row[] => [
  [
    `static std::vector<std::uint8_t> to_${name}(const basic_json&)`,
    (json: Json, machine: Machine) => {
      const origin = mergedOrigin(json.toNode(), machine);
      return new List(
        Array.from(
          write(machine.tree, json.toNode(), { library: machine.unit.library, ordered: json.isOrdered }),
          (byte) => new Scalar(byte, origin),
        ),
      );
    },
  ],
  [
    `static basic_json __from_${name}(const std::string&, bool isStrict, bool throws)`,
    typed(({ entity: { owner } }, machine) => (input: Text, isStrict: Scalar, throws: Scalar) => {
      if (!isStrict.value)
        throw notModelled(`from_${name} that is not strict is not modelled.`, machine.site);
      return readFrom(owner as ClassType, input, throws, machine, (start, ordered) =>
        read(machine.tree, start, { library: machine.unit.library, ordered }),
      );
    }),
  ],
  `template <class I> static basic_json from_${name}(I&& input, bool isStrict = true, bool throws = true) { return __from_${name}(detail::__text_of(input), isStrict, throws); }`,
]);

export const TEXT_ROWS: Row[] = [
  [
    "std::string dump(int indent = -1, char filler = ' ', bool isAscii = false, error_handler_t handler = error_handler_t::strict) const",
    dump,
  ],
  ['static basic_json __parse(const std::string&, bool throws, bool comments)', parse],
  'template <class I> static basic_json parse(I&& input, std::nullptr_t = nullptr, bool throws = true, bool comments = false) { return __parse(detail::__text_of(input), throws, comments); }',
  'template <class I> static basic_json parse(I first, I last, std::nullptr_t = nullptr, bool throws = true, bool comments = false) { return __parse(std::string(first, last), throws, comments); }',
  'template <class I> static bool accept(I&& input, bool comments = false) { return !parse(input, nullptr, false, comments).is_discarded(); }',
  ...formatRows,
];

/** `stream >> json` takes one value, and leaves what follows it. */
export function nextValue(stream: Stream, machine: Machine): Text {
  const { rest, origin } = stream;
  let depth = 0;
  for (const { 0: piece, index } of rest.matchAll(/"(?:[^"\\]|\\[^])*"?|[[\]{}]|[^\s"[\]{}]+/g)) {
    depth += Number(/^[[{]/.test(piece)) - Number(/^[\]}]/.test(piece));
    if (depth > 0) continue;
    const end = index + piece.length;
    if (/["\]}]$/.test(piece)) {
      stream.readAt += end;
      return new Text(rest.slice(0, end), origin);
    }
    if (rest.slice(end).trim() !== '' || /[,:]/.test(piece))
      throw notModelled(
        'Reading a number or a word from the middle of a stream is not modelled.',
        machine.site,
      );
  }
  return new Text(stream.consume(Infinity), origin);
}
