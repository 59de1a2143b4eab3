import { FileDigit, FileText } from 'lucide-react';
import type { ReactNode } from 'react';
import { CBOR_TAG_HANDLERS, FORMAT_NAMES } from '../../engine/formats/format.ts';
import { THRESHOLDS, formatSize } from '../../engine/limits.ts';
import type { Attachment } from '../../state/document.ts';
import { change, typed, useDoc, useStore } from '../../state/store.ts';
import { ExcerptLine } from '../parts/Code.tsx';
import { Select } from '../parts/controls.tsx';
import { placeOf } from '../parts/titles.ts';

const FORMAT_OPTIONS = (['json', ...FORMAT_NAMES] as const).map(
  (name) => [name, name === 'json' ? 'json::parse' : `json::from_${name}`] as const,
);
const TAG_OPTIONS = CBOR_TAG_HANDLERS.map((name) => [name, name] as const);

/** Stands where the editor would, for input that it does not show. */
export function AttachmentCard({ attachment: { name, blob } }: { attachment: Attachment }): ReactNode {
  const format = useDoc((doc) => doc.format);
  const cborTags = useDoc((doc) => doc.cborTags);
  const spot = useStore(({ selection }) => selection?.spot);
  const isText = format === 'json';
  return (
    <div className="attachment">
      {isText ? <FileText aria-hidden /> : <FileDigit aria-hidden />}
      <h2>{name}</h2>
      <p>
        {formatSize(blob.size)}.{' '}
        {isText ? `Text over ${formatSize(THRESHOLDS.editorBytes)}` : 'A binary file'} bypasses the editor;
        each finding shows the {isText ? 'text' : 'bytes'} around it.
      </p>
      <Select
        label="Read with"
        showsLabel
        value={format}
        options={FORMAT_OPTIONS}
        onChange={(value) => typed({ format: value })}
      />
      {format === 'cbor' && (
        <Select
          label="CBOR tags"
          showsLabel
          value={cborTags}
          options={TAG_OPTIONS}
          onChange={(value) => typed({ cborTags: value })}
        />
      )}
      {spot && (
        <p className="attachment-spot">
          {placeOf(spot, isText)}
          <ExcerptLine {...spot.excerpt} />
        </p>
      )}
      <button className="button" onClick={() => change(`Closed ${name}.`, { input: '', format: 'json' })}>
        Close, and type instead
      </button>
    </div>
  );
}
