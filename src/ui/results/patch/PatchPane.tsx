import type { ReactNode } from 'react';
import { plural } from '../../../engine/limits.ts';
import type { Engine } from '../../../worker/client.ts';
import type { Result } from '../../../worker/protocol.ts';
import { Code } from '../../parts/Code.tsx';
import { CopyAndDownload, Empty } from '../../parts/controls.tsx';
import { useAnswer } from '../../parts/use-answer.ts';

const askForPatch = (session: Engine): ReturnType<Engine['patchStart']> => session.patchStart();

export default function PatchPane({ result }: { result: Result }): ReactNode {
  const { answer } = useAnswer(askForPatch);
  if (!result.views.includes('target'))
    return <Empty>There is no patch, since the copy gives no target.</Empty>;
  if (!answer) return null;
  return (
    <>
      <div className="toolbar">
        <span className="hint">
          RFC 6902, from source to target: {plural(answer.operations, 'operation')}
          {answer.isCut && '. Only the start is shown; the download is whole.'}
        </span>
        <CopyAndDownload
          what="the patch"
          output={{ of: 'patch', views: ['source', 'target'] }}
          file="patch.json"
        />
      </div>
      <Code label="The patch" text={answer.text} />
    </>
  );
}
