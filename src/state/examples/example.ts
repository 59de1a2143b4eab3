import type { Request } from '../../engine/copy/request.ts';

export interface Example {
  /** Names the surprise. */
  title: string;
  explanation: string;
  request: Request & { json: string };
}
