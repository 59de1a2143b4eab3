// Small controls that several panes share.
import { Check, CircleCheck, CircleHelp, Copy, Download, Info, OctagonX, TriangleAlert } from 'lucide-react';
import { type ComponentProps, type ReactNode, useState } from 'react';
import type { Tone } from '../../engine/inspect/verdict.ts';
import { copyText, download } from '../../state/export.ts';
import { engine } from '../../state/runner.ts';
import type { Output } from '../../worker/protocol.ts';

const TONE_ICONS = {
  good: CircleCheck,
  note: Info,
  loss: TriangleAlert,
  fails: OctagonX,
  unknown: CircleHelp,
};

export function ToneIcon({ tone }: { tone: Tone }): ReactNode {
  const Icon = TONE_ICONS[tone];
  return <Icon className="tone-icon" data-tone={tone} aria-hidden />;
}

export function IconButton({
  label,
  children,
  ...rest
}: { label: string } & ComponentProps<'button'>): ReactNode {
  return (
    <button className="button quiet icon-only" aria-label={label} title={label} {...rest}>
      {children}
    </button>
  );
}

interface SelectProps<Value extends string> {
  label: string;
  value: Value;
  options: readonly (readonly [Value, string])[];
  onChange(value: Value): void;
  showsLabel?: boolean;
}

export function Select<Value extends string>({
  label,
  value,
  options,
  onChange,
  showsLabel,
}: SelectProps<Value>): ReactNode {
  return (
    <label className="labelled">
      <span className={showsLabel ? undefined : 'for-readers'}>{label}</span>
      <select
        className="field"
        aria-label={label}
        value={value}
        onChange={(event) => onChange(event.target.value as Value)}
      >
        {options.map(([each, title]) => (
          <option key={each} value={each}>
            {title}
          </option>
        ))}
      </select>
    </label>
  );
}

export function Checkbox({
  label,
  isOn,
  onChange,
}: {
  label: string;
  isOn: boolean;
  onChange(isOn: boolean): void;
}): ReactNode {
  return (
    <label className="labelled">
      <input type="checkbox" checked={isOn} onChange={(event) => onChange(event.target.checked)} />
      {label}
    </label>
  );
}

const CONFIRMATION_MS = 1500;

interface CopyProps {
  label: string;
  text(): Promise<string | undefined>;
  className?: string;
}

/** Without a class of its own, it is only an icon. */
export function CopyButton({ label, text, className }: CopyProps): ReactNode {
  const [isDone, setDone] = useState(false);
  const copy = async (): Promise<void> => {
    const content = await text();
    if (content === undefined || !(await copyText(content))) return;
    setDone(true);
    setTimeout(() => setDone(false), CONFIRMATION_MS);
  };
  return (
    <button
      className={className ?? 'button quiet icon-only'}
      aria-label={label}
      title={label}
      onClick={() => void copy()}
    >
      {isDone ? <Check aria-hidden /> : <Copy aria-hidden />}
      {className && label}
      <span className="for-readers" aria-live="polite">
        {isDone && 'Copied'}
      </span>
    </button>
  );
}

export function DownloadButton({
  what,
  output,
  file,
}: {
  what: string;
  output: Output;
  file: string;
}): ReactNode {
  const save = async (): Promise<void> => {
    const blob = await engine.ask((session) => session.output(output));
    if (blob) download(blob, file);
  };
  return (
    <IconButton label={`Download ${what}`} onClick={() => void save()}>
      <Download aria-hidden />
    </IconButton>
  );
}

export function CopyAndDownload(props: { what: string; output: Output; file: string }): ReactNode {
  return (
    <span className="toolbar-end">
      <CopyButton
        label={`Copy ${props.what}`}
        text={async () => (await engine.ask((session) => session.output(props.output)))?.text()}
      />
      <DownloadButton {...props} />
    </span>
  );
}

export function Empty({ children }: { children: ReactNode }): ReactNode {
  return <p className="empty">{children}</p>;
}
