// What a member holds before any data is read, as the running code makes it.
import { type Program, whyNotWritable } from '../copy/compile.ts';
import { ToJson } from '../copy/convert/to-json.ts';
import { isUninitialised, rejectUnknown } from '../copy/convert/unset.ts';
import { harmsData } from '../copy/kinds.ts';
import { Run, runStage } from '../copy/run.ts';
import type { Code } from '../cpp/meaning/code.ts';
import { dump } from '../json/dump.ts';
import { graft } from '../json/transform.ts';
import type { Member, StructType } from '../model/types.ts';

export type Default =
  | { state: 'unset' | 'unknown' }
  /** `isWhole` says that writing it loses nothing. */
  | { state: 'known'; json: string; isWhole: boolean };

export class Defaults {
  private made?: Run;

  constructor(private readonly program: Program) {}

  private get run(): Run {
    const { program } = this;
    return (this.made ??= new Run({ ...program.settings, format: 'json' }, 'null', program));
  }

  /** Whether making a new object is known to succeed. */
  canMake(owner: StructType): boolean {
    const { run } = this;
    const pass = run.aside('copy');
    return !runStage(pass, () => {
      for (const member of owner.definition.members())
        rejectUnknown(pass, run.runtime.pattern(pass, owner, member));
    });
  }

  /** In a new object or, with `code`, as a from_json falls back. */
  of(owner: StructType, member: Member, code?: Code): Default {
    const { program, run } = this;
    const pass = run.aside('copy');
    let result: Default = { state: 'unset' };
    const failure = runStage(pass, () => {
      const pattern = run.runtime.pattern(pass, owner, member, code);
      rejectUnknown(pass, pattern);
      if (isUninitialised(run.tree, pattern)) return;
      const value = graft(run.tree, pattern, 0);
      const written = whyNotWritable(member.type, program)
        ? value
        : new ToJson(pass).writer(member.type)(value);
      const isWhole = !pass.ledger.findings.causes.some(({ kind }) => harmsData(kind));
      if (!pass.failed) result = { state: 'known', json: dump(run.tree, written), isWhole };
    });
    return failure ? { state: 'unknown' } : result;
  }
}
