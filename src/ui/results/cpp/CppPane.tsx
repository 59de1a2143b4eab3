import { ExternalLink } from 'lucide-react';
import { type ReactNode, useCallback, useState } from 'react';
import { THRESHOLDS, plural } from '../../../engine/limits.ts';
import { EXPLORER_LIBRARY, explorerLink } from '../../../state/compiler-explorer.ts';
import { useStore } from '../../../state/store.ts';
import type { Engine } from '../../../worker/client.ts';
import { Code } from '../../parts/Code.tsx';
import { CopyAndDownload, Empty, Select } from '../../parts/controls.tsx';
import { useAnswer } from '../../parts/use-answer.ts';

type Form = 'program' | 'loops';

const FORMS = [
  ['program', 'The chosen route'],
  ['loops', 'Plain nested loops'],
] as const;

function ExplorerLink({ link }: { link: string | undefined }): ReactNode {
  const fileCount = useStore(({ news }) => news?.needed.length ?? 0);
  if (!link)
    return (
      <p className="pane-note">The program is too long for a Compiler Explorer link; download it instead.</p>
    );
  return (
    <p className="pane-note">
      <a className="button" href={link} target="_blank" rel="noreferrer">
        <ExternalLink aria-hidden />
        Send to Compiler Explorer
      </a>
      This sends the program, with your data
      {fileCount > 0 && ` and ${plural(fileCount, 'file')} of your project`}, to godbolt.org, which builds it
      with the library’s {EXPLORER_LIBRARY}.
    </p>
  );
}

export default function CppPane(): ReactNode {
  const [form, setForm] = useState<Form>('program');
  const isLarge = useStore(({ summary }) => (summary?.inputSize ?? 0) > THRESHOLDS.editorBytes);
  const { answer, hasAsked } = useAnswer(
    useCallback(
      async (session: Engine) => {
        const blob = isLarge ? undefined : await session.output({ of: form });
        if (!blob) return undefined;
        const isCut = blob.size > THRESHOLDS.shownBytes;
        const text = await blob.slice(0, THRESHOLDS.shownBytes).text();
        return { text, isCut, link: isCut ? undefined : await explorerLink(text) };
      },
      [form, isLarge],
    ),
  );
  return (
    <>
      <div className="toolbar">
        <Select<Form> label="Program" showsLabel value={form} options={FORMS} onChange={setForm} />
        {answer?.isCut && <span className="hint">Only the start is shown; the download is whole.</span>}
        {(answer || isLarge) && <CopyAndDownload what="the program" output={{ of: form }} file="main.cpp" />}
      </div>
      {answer && <Code label="The program" text={answer.text} />}
      {answer && <ExplorerLink link={answer.link} />}
      {!answer && hasAsked && (
        <Empty>
          {isLarge
            ? 'The program holds the whole input, so it is too large to show. Download it instead.'
            : 'These types, or this data, differ in shape, so no plain loops do the copy.'}
        </Empty>
      )}
    </>
  );
}
