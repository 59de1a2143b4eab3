import { ByteBuffer } from '../json/buffers.ts';
import type { Count, Width } from './reader.ts';

export const WIDTHS: readonly Width[] = [1, 2, 4, 8];

/** The index in WIDTHS of the narrowest integer that holds a value. */
export function narrowest(value: Count, signed: boolean): number {
  return WIDTHS.findIndex((width) => {
    const limit = 2 ** (8 * width - Number(signed));
    return value < limit && value >= (signed ? -limit : 0);
  });
}

/** Whether the library writes this double in four bytes. Infinity is outside the range it checks. */
export function fitsFloat(value: number): boolean {
  return Number.isFinite(value) && Math.fround(value) === value;
}

export class BinaryWriter extends ByteBuffer {
  private readonly scratch = new DataView(new ArrayBuffer(8));
  private readonly scratchBytes = new Uint8Array(this.scratch.buffer);

  constructor(private readonly littleEndian: boolean) {
    super();
  }

  /** Writes the low bytes of a value, whatever its sign. */
  integer(value: Count, width: Width): void {
    const { scratch, littleEndian } = this;
    if (width === 8 || typeof value === 'bigint') scratch.setBigUint64(0, BigInt(value), littleEndian);
    else scratch.setUint32(littleEndian ? 0 : 4, value, littleEndian);
    const start = littleEndian ? 0 : 8 - width;
    this.append(this.scratchBytes, start, start + width);
  }

  float(value: number, width: 4 | 8): void {
    if (width === 4) this.scratch.setFloat32(0, value, this.littleEndian);
    else this.scratch.setFloat64(0, value, this.littleEndian);
    this.append(this.scratchBytes, 0, width);
  }
}
