// <cstring> and <cctype>, in the "C" locale, and std::bit_cast.
import type { Type } from '../../cpp/meaning/entities.ts';
import { sizeOf } from '../../cpp/meaning/sizes.ts';
import { notModelled } from '../../cpp/rejection.ts';
import { NOWHERE, blank } from '../../execute/lifetime.ts';
import type { Machine } from '../../execute/machine.ts';
import { arithmeticOf } from '../../execute/operators.ts';
import { bytesAt, cString, fromBytes, pointeeOrigin, storeBytes, toBytes } from '../../execute/strings.ts';
import { Pointer } from '../../execute/pointers.ts';
import { Instance, List, Scalar, Text, Trace, type Value, normalised } from '../../execute/values.ts';
import { NONE, type Node } from '../../json/kinds.ts';
import { type Family, type Row, ownType, typed, withConstTwin } from '../rows.ts';
import { order } from './strings.ts';

const CLASSES: Record<string, [pattern: RegExp, glibcBit: number]> = {
  isalnum: [/[a-z\d]/i, 8],
  isalpha: [/[a-z]/i, 1024],
  isdigit: [/\d/, 1],
  isxdigit: [/[\da-f]/i, 4096],
  islower: [/[a-z]/, 512],
  isupper: [/[A-Z]/, 256],
  isspace: [/[ \t-\r]/, 8192],
  isblank: [/[ \t]/, 1],
  isprint: [/[ -~]/, 16384],
  isgraph: [/[!-~]/, 32768],
  ispunct: [/[!-/:-@[-`{-~]/, 4],
  iscntrl: [/[^ -~]/, 2],
};

const letterOf = ({ number }: Scalar): string =>
  number >= 0 && number < 0x80 ? String.fromCharCode(number) : '';
export const lowerCase = (text: string): string => text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
const found = (text: Pointer, index: number): Pointer | undefined =>
  index < 0 ? undefined : text.moved(index);

function store(out: Pointer, text: string, from: Pointer): Pointer {
  storeBytes(out, text, pointeeOrigin(from));
  return out;
}

interface Cell {
  scalar: Scalar;
  type: Type;
}

/** The numbers that make up an object, where they lie side by side with nothing between them. */
function cellsOf(value: Value, type: Type, machine: Machine): Cell[] {
  if (value instanceof Scalar) return [{ scalar: value, type }];
  if (value instanceof List && type.kind === 'array')
    return value.items.flatMap((item) => cellsOf(item, type.element, machine));
  if (value instanceof Text && type.kind === 'array')
    return cellsAt(new Pointer(value), type.element, value.value.length, machine);
  const cells =
    value instanceof Instance &&
    value.layout.syntax.key !== 'union' &&
    !value.layout.fields.some(({ syntax }) => syntax.bitWidth)
      ? value.layout.fields.flatMap((field) => cellsOf(value.parts[field.slot], field.type(), machine))
      : [];
  if (cells.length === 0) throw notModelled(`The bytes of ${type.name} are not modelled.`, machine.site);
  return cells;
}

function cellsAt(start: Pointer, type: Type, byteCount: number, machine: Machine): Cell[] {
  const size = widthOf(type, machine);
  machine.charge(byteCount);
  return Array.from({ length: Math.ceil(byteCount / size) }, (_, index) =>
    cellsOf(start.moved(index).pointee(), type, machine),
  ).flat();
}

function widthOf(type: Type, machine: Machine): number {
  return sizeOf(machine.unit, type, machine.site ?? NOWHERE);
}

function bytesOfCell({ scalar, type }: Cell, machine: Machine): string {
  const view = new DataView(new ArrayBuffer(16));
  if (type.kind !== 'float') view.setBigUint64(0, BigInt.asUintN(64, BigInt(scalar.exact)), true);
  else if (type.bits === 32) view.setFloat32(0, scalar.number, true);
  else view.setFloat64(0, scalar.number, true);
  return fromBytes(new Uint8Array(view.buffer), 0, widthOf(type, machine));
}

function fillCells(cells: Cell[], bytes: string, origin: Node, machine: Machine): void {
  let at = 0;
  for (const cell of cells) {
    const type = arithmeticOf(cell.type);
    const width = widthOf(type, machine);
    const own = bytes.slice(at, (at += width));
    const view = new DataView(
      toBytes((own.length < width ? own + bytesOfCell(cell, machine).slice(own.length) : own).padEnd(8, '\0'))
        .buffer,
    );
    const whole = view.getBigUint64(0, true);
    const value =
      type.kind === 'float'
        ? width === 4
          ? view.getFloat32(0, true)
          : view.getFloat64(0, true)
        : normalised(type.kind === 'integer' && type.signed ? BigInt.asIntN(type.bits, whole) : whole);
    cell.scalar.become(new Scalar(value, origin, Trace.Computed));
  }
}

const isByte = (type: Type): boolean => type.kind === 'integer' && type.bits === 8;

const memcpy = typed((callee, machine) => (out: Pointer, from: Pointer, count: Scalar) => {
  const [to, source] = [ownType(callee, 0), ownType(callee, 1)];
  if (isByte(source) && isByte(to))
    return storeBytes(
      out,
      bytesAt(from, count.number),
      pointeeOrigin(from),
      to.kind === 'integer' && to.signed,
    );
  const [targets, sources] = [
    cellsAt(out, to, count.number, machine),
    cellsAt(from, source, count.number, machine),
  ];
  if (to.id === source.id)
    return targets.forEach(({ scalar }, index) => scalar.become(sources[index].scalar));
  const bytes = sources.map((cell) => bytesOfCell(cell, machine)).join('');
  if (
    bytes.length < count.number ||
    targets.reduce((sum, { type }) => sum + widthOf(type, machine), 0) < count.number
  )
    throw notModelled('The padding within a class is not modelled.', machine.site);
  return fillCells(
    targets,
    bytes.slice(0, count.number),
    sources.reduce((merged, { scalar }) => machine.tracing.merge(merged, scalar.origin), NONE),
    machine,
  );
});

const memset = typed((callee, machine) => (out: Pointer, byte: Scalar, count: Scalar) => {
  machine.checkSize(count.number);
  const type = ownType(callee);
  if (byte.number === 0 && type.kind === 'class' && count.number === widthOf(type, machine))
    return out.pointee().become(blank(type, true, machine));
  const bytes = String.fromCharCode(byte.number & 0xff).repeat(count.number);
  if (ownType(callee).id === 'char') storeBytes(out, bytes, NONE);
  else fillCells(cellsAt(out, ownType(callee), count.number, machine), bytes, NONE, machine);
});

export const C_STRINGS: Family = {
  std: [
    ...Object.entries(CLASSES).map(([name, [pattern, bit]]): Row => [
      `int ${name}(int)`,
      (letter: Scalar) => (pattern.test(letterOf(letter)) ? bit : 0),
    ]),
    ['int tolower(int)', (letter: Scalar) => letter.number + (/[A-Z]/.test(letterOf(letter)) ? 32 : 0)],
    ['int toupper(int)', (letter: Scalar) => letter.number - (/[a-z]/.test(letterOf(letter)) ? 32 : 0)],
    ['size_t strlen(const char*)', (text: Pointer) => cString(text).length],
    [
      'size_t strnlen(const char*, size_t)',
      (text: Pointer, most: Scalar) => cString(text, most.number).length,
    ],
    ['int strcmp(const char*, const char*)', (a: Pointer, b: Pointer) => order(cString(a), cString(b))],
    [
      'int strncmp(const char*, const char*, size_t)',
      (a: Pointer, b: Pointer, { number }: Scalar) => order(cString(a, number), cString(b, number)),
    ],
    ...['strcasecmp', '_stricmp'].map((name): Row => [
      `int ${name}(const char*, const char*)`,
      (a: Pointer, b: Pointer) => order(lowerCase(cString(a)), lowerCase(cString(b))),
    ]),
    [
      'int strncasecmp(const char*, const char*, size_t)',
      (a: Pointer, b: Pointer, { number }: Scalar) =>
        order(lowerCase(cString(a, number)), lowerCase(cString(b, number))),
    ],
    [
      'template <class A, class B> requires (sizeof(A) == 1 && sizeof(B) == 1) int memcmp(const A*, const B*, size_t)',
      (a: Pointer, b: Pointer, { number }: Scalar) => order(bytesAt(a, number), bytesAt(b, number)),
    ],
    [
      'char* strcpy(char*, const char*)',
      (out: Pointer, text: Pointer) => store(out, `${cString(text)}\0`, text),
    ],
    [
      'char* strncpy(char*, const char*, size_t)',
      (out: Pointer, text: Pointer, { number }: Scalar) =>
        store(out, cString(text, number).padEnd(Math.min(number, 1e7), '\0'), text),
    ],
    'char* strcat(char* out, const char* text) { strcpy(out + strlen(out), text); return out; }',
    'char* strncat(char* out, const char* text, size_t most) { return strcat(out, string(text, strnlen(text, most)).c_str()); }',
    'char* strdup(const char* text) { return strcpy(new char[strlen(text) + 1], text); }',
    'template <class T> void free(T*) {}',
    ...withConstTwin('$char* strchr($char*, int)', (text: Pointer, letter: Scalar) =>
      found(text, `${cString(text)}\0`.indexOf(String.fromCharCode(letter.number & 0xff))),
    ),
    ...withConstTwin('$char* strrchr($char*, int)', (text: Pointer, letter: Scalar) =>
      found(text, `${cString(text)}\0`.lastIndexOf(String.fromCharCode(letter.number & 0xff))),
    ),
    ...withConstTwin('$char* strstr($char*, const char*)', (text: Pointer, wanted: Pointer) =>
      found(text, cString(text).indexOf(cString(wanted))),
    ),
    'size_t strspn(const char* text, const char* set) { return std::min(string_view(text).find_first_not_of(set), strlen(text)); }',
    'size_t strcspn(const char* text, const char* set) { return std::min(string_view(text).find_first_of(set), strlen(text)); }',
    `char* strtok_r(char* text, const char* set, char** rest) { if (!text) text = *rest; text += strspn(text, set); if (!*text) { *rest = text; return nullptr; }
      *rest = text + strcspn(text, set); if (**rest) *(*rest)++ = 0; return text; }`,
    'char* strtok(char* text, const char* set) { static char* rest; return strtok_r(text, set, &rest); }',
    ...['memcpy', 'memmove'].map((name): Row => [
      `template <class A, class B> void ${name}(A*, const B*, size_t)`,
      memcpy,
    ]),
    ['template <class T> void memset(T*, int, size_t)', memset],
    'template <class To, class From> To bit_cast(const From& from) { To to{}; std::memcpy(&to, &from, sizeof(To)); return to; }',
  ],
};
