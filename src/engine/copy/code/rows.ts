import { IntList } from '../../json/buffers.ts';
import { INDEX_BITS, type Node } from '../../json/kinds.ts';

/** A few integers for each of some nodes, which must come in rising order. They are mostly asked for in that order too. */
export class Rows {
  private readonly cells = new IntList();
  private likely = 0;

  constructor(private readonly width: number) {}

  /** Begins a row, unless the node is out of order. Its cells are then pushed. */
  begin(node: Node): boolean {
    const { cells, width } = this;
    const rises = cells.length === 0 || cells.data[cells.length - width - 1] < (node & INDEX_BITS);
    if (rises) cells.push(node & INDEX_BITS);
    return rises;
  }

  push(cell: number): void {
    this.cells.push(cell);
  }

  /** Where a node's cells start, or 0 if it has none. */
  find(node: Node): number {
    const { data, length } = this.cells;
    const [wanted, step] = [node & INDEX_BITS, this.width + 1];
    let row = this.likely;
    if (row >= length || data[row] !== wanted) {
      let low = 0;
      for (let high = length / step; low < high;) {
        const middle = (low + high) >> 1;
        if (data[step * middle] < wanted) low = middle + 1;
        else high = middle;
      }
      row = step * low;
      if (row >= length || data[row] !== wanted) return 0;
    }
    this.likely = row + step;
    return row + 1;
  }

  cell(at: number): number {
    return this.cells.data[at];
  }
}
