// A tree as numbered rows. Only open containers are held, so any row of millions is found at once.

export interface Children<Item> {
  size: number;
  at(index: number): Item;
}

export interface OutlineRow<Item> {
  item: Item;
  depth: number;
  /** Undefined for what cannot be opened. */
  isOpen?: boolean;
}

/** What a list of rows can do, whatever it lists. */
export interface Rows<Row> {
  readonly count: number;
  row(index: number): Row;
  toggle(index: number): void;
}

export interface Shape<Item> {
  children(item: Item): Children<Item>;
  canOpen(item: Item): boolean;
  /** Whether it starts open, room allowing. */
  invites(item: Item): boolean;
}

interface Open<Item> {
  children: Children<Item>;
  /** By ascending index. */
  open: { index: number; inside: Open<Item> }[];
  /** The rows below it. */
  rows: number;
}

/** How many children are looked at, in all, to choose what starts open. */
const FIRST_LOOK = 400;

export class Outline<Item> implements Rows<OutlineRow<Item>> {
  private readonly top: Open<Item>;

  constructor(
    root: Item,
    private readonly shape: Shape<Item>,
  ) {
    this.top = { children: { size: 1, at: () => root }, open: [], rows: 1 };
    let looks = FIRST_LOOK;
    const unfold = (path: Open<Item>[]): void => {
      const parent = path[path.length - 1];
      for (let index = 0; index < parent.children.size && looks-- > 0; index++) {
        const item = parent.children.at(index);
        if (shape.canOpen(item) && shape.invites(item)) unfold([...path, this.open(path, index)]);
      }
    };
    unfold([this.top]);
  }

  get count(): number {
    return this.top.rows;
  }

  row(row: number): OutlineRow<Item> {
    const { path, index } = this.locate(row);
    const parent = path[path.length - 1];
    const item = parent.children.at(index);
    const isOpen = this.shape.canOpen(item) ? parent.open.some((each) => each.index === index) : undefined;
    return { item, depth: path.length - 1, isOpen };
  }

  toggle(row: number): void {
    const { path, index } = this.locate(row);
    const parent = path[path.length - 1];
    const at = parent.open.findIndex((each) => each.index === index);
    if (at >= 0) {
      const [{ inside }] = parent.open.splice(at, 1);
      for (const each of path) each.rows -= inside.rows;
    } else if (this.shape.canOpen(parent.children.at(index))) this.open(path, index);
  }

  private open(path: Open<Item>[], index: number): Open<Item> {
    const parent = path[path.length - 1];
    const children = this.shape.children(parent.children.at(index));
    const inside = { children, open: [], rows: children.size };
    parent.open.splice(parent.open.findLastIndex((each) => each.index < index) + 1, 0, { index, inside });
    for (const each of path) each.rows += children.size;
    return inside;
  }

  /** The open containers above a row, and its index in the last of them. */
  private locate(row: number, path: Open<Item>[] = [this.top]): { path: Open<Item>[]; index: number } {
    let index = row;
    for (const { index: opened, inside } of path[path.length - 1].open) {
      if (index <= opened) break;
      if (index <= opened + inside.rows) return this.locate(index - opened - 1, [...path, inside]);
      index -= inside.rows;
    }
    return { path, index };
  }
}

export function mapRows<From, To>(rows: Rows<From>, describe: (row: From) => To): Rows<To> {
  return {
    get count() {
      return rows.count;
    },
    row: (index) => describe(rows.row(index)),
    toggle: (index) => rows.toggle(index),
  };
}
