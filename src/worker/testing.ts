// A held run, for tests.
import type { Request } from '../engine/copy/request.ts';
import type { Rows } from '../engine/inspect/outline.ts';
import { runRequest } from '../engine/report.ts';
import { type HeldRun, hold } from './held-run.ts';

export const heldOf = (request: Request): HeldRun => hold(0, runRequest(request));

export const allOf = <Row>(rows: Rows<Row> | undefined): Row[] =>
  rows ? Array.from({ length: rows.count }, (_, index) => rows.row(index)) : [];
