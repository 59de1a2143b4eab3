import { type ChangeEvent, type ReactNode, useRef } from 'react';

interface Props {
  title: string;
  className?: string;
  picksFolder?: boolean;
  onPicked(files: File[]): void;
  children: ReactNode;
}

export function FilePicker({
  title,
  className = 'button quiet',
  picksFolder,
  onPicked,
  children,
}: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const onChange = ({ target }: ChangeEvent<HTMLInputElement>): void => {
    onPicked([...(target.files ?? [])]);
    // So that picking the same file again is a change too.
    target.value = '';
  };
  return (
    <>
      <button className={className} title={title} onClick={() => input.current?.click()}>
        {children}
      </button>
      <input
        ref={input}
        type="file"
        multiple
        hidden
        onChange={onChange}
        {...(picksFolder && { webkitdirectory: '' })}
      />
    </>
  );
}
