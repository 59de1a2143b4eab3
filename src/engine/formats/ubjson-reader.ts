// UBJSON, and BJData: its little-endian dialect with more integer types and N-dimensional arrays.
import { decodeUtf8, encodeUtf8 } from '../json/buffers.ts';
import { libraryError, refusal, tooDeep } from '../json/errors.ts';
import { NONE, type Node, ValueKind } from '../json/kinds.ts';
import { scanNumber } from '../json/scan.ts';
import { quoteToken } from '../json/syntax-error.ts';
import type { Tree } from '../json/tree.ts';
import { LIMITS } from '../limits.ts';
import type { ReadOptions } from './format.ts';
import { BinaryReader, type Count, END, SIZE_MAX, type Span } from './reader.ts';
import { INTEGER_MARKERS, ND_ARRAY_KEYS, type NumberMarker, elementMarkers } from './ubjson-markers.ts';

/** What `$` and `#` announce at the start of a container. */
interface Shape {
  count?: Count;
  type?: string;
  dimensions?: Count[];
}

/** A last letter that starts no token of its own, as f, n and t would. */
const ONE_STRAY_END = /^-?\d[\d.]*[A-Za-eg-mo-su-z]?$/;

export class UbjsonReader extends BinaryReader {
  private readonly integers: NumberMarker[];
  private readonly hasBytes: boolean;
  private shapeDepth = 0;

  constructor(
    tree: Tree,
    base: number,
    options: ReadOptions,
    private readonly isBjdata: boolean,
  ) {
    super(tree, base, options, isBjdata ? 'BJData' : 'UBJSON', isBjdata);
    this.integers = INTEGER_MARKERS.filter(({ bjdataOnly }) => isBjdata || !bjdataOnly);
    this.hasBytes = isBjdata && options.library === '3.12.0';
  }

  protected root(): Node {
    this.marker();
    return this.value(this.sign);
  }

  protected override marker(): number {
    do this.get();
    while (this.sign === 'N');
    return this.current;
  }

  /** The current byte as a character; empty at the end. */
  private get sign(): string {
    return this.current === END ? '' : String.fromCharCode(this.current);
  }

  private integerAfter(sign: string): Count | undefined {
    const known = this.integers.find(({ marker }) => marker === sign);
    return known && this.integer(known.width, known.type === 'signed');
  }

  private value(sign: string): Node {
    this.valueStart = Math.max(this.position - 1, 0);
    const integer = this.integers.find(({ marker }) => marker === sign);
    if (integer) return this.integerValue(integer.width, integer.type === 'signed');
    if (sign === '') this.expectMore('value');
    if (sign === 'T' || sign === 'F') return this.scalar(ValueKind.Boolean, Number(sign === 'T'));
    if (sign === 'Z') return this.scalar(ValueKind.Null);
    if (sign === 'd' || sign === 'D') return this.floatValue(sign === 'd' ? 4 : 8);
    if (sign === 'h' && this.isBjdata) return this.floatValue(2);
    if (sign === 'B' && this.hasBytes) return this.integerValue(1, false);
    if (sign === 'H') return this.highPrecision();
    if (sign === 'S') return this.stringValue(this.string(true));
    if (sign === '[') return this.list();
    if (sign === '{') return this.map();
    if (sign !== 'C') throw this.invalidByte();
    const character = this.span(1, 'char');
    if (this.current < 0x80) return this.stringValue(character);
    throw this.error(113, 'char', `byte after 'C' must be in range 0x00..0x7F; last byte: ${this.lastByte}`);
  }

  private expectedLength(context: 'string' | 'size'): Error {
    const markers = this.isBjdata ? 'U, i, u, I, m, l, M, L' : 'U, i, I, l, L';
    const after = context === 'size' ? " after '#'" : '';
    return this.error(
      113,
      context,
      `expected length type specification (${markers})${after}; last byte: ${this.lastByte}`,
    );
  }

  private string(advance: boolean): Span {
    if (advance) this.get();
    this.expectMore('value');
    const length = this.integerAfter(this.sign);
    if (length === undefined) throw this.expectedLength('string');
    return this.span(length, 'string');
  }

  private highPrecision(): Node {
    this.marker();
    const start = this.skip(this.size(this.sign, false).count ?? 0, 'number');
    const bytes = this.bytes.subarray(start, this.position);
    const text = decodeUtf8(bytes);
    const end = scanNumber(bytes, 0);
    if (end !== bytes.length) {
      // The library's words depend on how its lexer stumbles on; only a number with one stray end is modelled.
      const stop = typeof end === 'number' ? end : end.at;
      if (stop < bytes.length - 1 || !ONE_STRAY_END.test(text)) {
        throw refusal('This high-precision number is malformed, in a way whose error is not modelled.', {
          offset: start,
        });
      }
      throw this.error(115, 'high-precision number', `invalid number text: ${quoteToken(bytes)}`);
    }
    const whole = /^-?\d{1,20}$/.test(text) ? BigInt(text) : undefined;
    if (whole === undefined || whole < -(2n ** 63n) || whole > SIZE_MAX)
      return this.scalar(ValueKind.Float, Number(text));
    return this.scalar(text[0] === '-' ? ValueKind.Integer : ValueKind.Unsigned, whole);
  }

  private size(sign: string, allowsDimensions: boolean): Shape {
    const count = this.integerAfter(sign);
    if (count !== undefined) {
      if (count < 0) throw this.error(113, 'size', 'count in an optimized container must be positive');
      return { count };
    }
    if (sign !== '[' || !this.isBjdata) throw this.expectedLength('size');
    if (!allowsDimensions) {
      const spelling = this.options.library === '3.11.2' ? 'dimentional' : 'dimensional';
      throw this.error(113, 'size', `ndarray ${spelling} vector is not allowed`);
    }
    const dimensions = this.dimensions();
    if (dimensions.length === 0 || dimensions.includes(0)) return { count: 0 };
    if (dimensions.length === 1 || (dimensions.length === 2 && dimensions[0] === 1))
      return { count: dimensions.at(-1) };
    let product = 1n;
    for (const dimension of dimensions) {
      product = BigInt.asUintN(64, product * BigInt(dimension));
      if (product === 0n || product === SIZE_MAX) {
        throw libraryError(408, this.describe('size', 'excessive ndarray size caused overflow'), {
          offset: this.position - 1,
        });
      }
    }
    return { count: product, dimensions };
  }

  private dimensions(): Count[] {
    if (++this.shapeDepth > LIMITS.dataDepth) throw tooDeep({ offset: this.position - 1 });
    const { count, type } = this.shape(true);
    this.shapeDepth--;
    const dimensions: Count[] = [];
    const read = (sign: string): void => {
      // To the library a zero byte here means "no marker yet", so it reads another.
      if (sign === '\0') this.marker();
      dimensions.push(this.size(sign === '\0' ? this.sign : sign, false).count ?? 0);
    };
    if (count === undefined) for (; this.sign !== ']'; this.marker()) read(this.sign);
    else {
      for (let index = 0; index < count; index++) {
        if (!type) this.marker();
        read(type ?? this.sign);
      }
    }
    return dimensions;
  }

  private shape(isDimensions: boolean = false): Shape {
    this.marker();
    let type: string | undefined;
    if (this.sign === '$') {
      this.get();
      type = this.sign;
      if (this.isBjdata && type && 'FHNSTZ[{'.includes(type)) {
        throw this.error(112, 'type', `marker ${this.lastByte} is not a permitted optimized array type`);
      }
      this.expectMore('type');
      if (this.marker() !== '#'.charCodeAt(0)) {
        this.expectMore('value');
        throw this.error(112, 'size', `expected '#' after type information; last byte: ${this.lastByte}`);
      }
    } else if (this.sign !== '#') return {};
    this.marker();
    const { count, dimensions } = this.size(this.sign, true);
    if (dimensions && type === undefined)
      throw this.error(112, 'size', 'ndarray requires both type and size');
    if (dimensions && isDimensions) throw this.error(112, 'size', 'ndarray can not be recursive');
    // The library's "no count" is the largest size_t, and its "no type" is zero.
    return {
      count: count === SIZE_MAX ? undefined : count,
      type: type === '\0' ? undefined : type,
      dimensions,
    };
  }

  /** Whether another entry comes before `closer`. The first marker has been read with the shape. */
  private before(closer: string): () => boolean {
    let isFirst = true;
    return () => {
      if (!isFirst) this.marker();
      isFirst = false;
      return this.sign !== closer;
    };
  }

  private element(type: string | undefined): Node {
    return type ? this.value(type) : this.root();
  }

  private list(): Node {
    const { valueStart } = this;
    const { count, type, dimensions } = this.shape();
    this.valueStart = valueStart;
    if (count === undefined) return this.array(this.before(']'), () => this.value(this.sign));
    if (dimensions) return this.ndArray(dimensions, type, count);
    if (type === 'B' && this.hasBytes) return this.binaryValue(this.span(count, 'binary'));
    const hasNext = this.counted(count, 'array');
    if (type === 'N')
      return this.array(
        () => false,
        () => this.root(),
      );
    // These take no bytes, so only the limit ends a count that lies.
    if (type && 'TFZ'.includes(type)) this.tree.chargeMadeUp(Number(count), NONE);
    return this.array(hasNext, () => this.element(type));
  }

  private map(): Node {
    const { valueStart } = this;
    const { count, type, dimensions } = this.shape();
    this.valueStart = valueStart;
    if (dimensions)
      throw this.error(112, 'object', 'BJData object does not support ND-array size in optimized format');
    if (count === undefined)
      return this.object(
        this.before('}'),
        () => this.string(false),
        () => this.root(),
      );
    return this.object(
      this.counted(count, 'object'),
      () => this.string(true),
      () => this.element(type),
    );
  }

  /** The library gives an N-dimensional array as an object of its size, its type and its data. */
  private ndArray(dimensions: Count[], type: string | undefined, count: Count): Node {
    const element = elementMarkers(this.options.library).find(({ marker }) => marker === type);
    if (!element) throw this.invalidByte('type');
    const text = (value: string): Span => {
      this.tree.bytes.append(encodeUtf8(value));
      return [this.tree.bytes.length - value.length, value.length];
    };
    const [keys, sizes] = [[...ND_ARRAY_KEYS], dimensions.toReversed()];
    const values = [
      () =>
        this.array(
          () => sizes.length > 0,
          () => this.scalar(ValueKind.Unsigned, sizes.pop()),
        ),
      () => this.stringValue(text(element.name)),
      () => this.array(this.counted(count, 'array'), () => this.value(type === 'C' ? 'U' : element.marker)),
    ];
    return this.object(
      () => keys.length > 0,
      () => text(keys.shift() ?? ''),
      () => values[2 - keys.length](),
    );
  }
}
