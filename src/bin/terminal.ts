// What the commands need of their surroundings, and how they end.
export interface Terminal {
  print(line: string): void;
  /** For what is no result: errors and progress. */
  remark(line: string): void;
}

export const enum Status {
  Clean = 0,
  Found = 1,
  CannotTell = 2,
}

/** Input that a command cannot work with. The message is for the user. */
export class BadInput extends Error {}
