import {
  CircleHelp,
  FileUp,
  FolderOpen,
  History,
  LayoutGrid,
  Moon,
  Share2,
  SlidersHorizontal,
  Sun,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { openFiles } from '../../state/files.ts';
import { openProject, pickedFiles } from '../../state/project.ts';
import { type DialogName, useStore } from '../../state/store.ts';
import { toggleTheme, useTheme } from '../../state/theme.ts';
import { FilePicker } from '../parts/FilePicker.tsx';
import { IconButton } from '../parts/controls.tsx';

function DialogButton({
  dialog,
  label,
  icon,
  look = 'quiet',
}: {
  dialog: DialogName;
  label: string;
  icon: ReactNode;
  look?: string;
}): ReactNode {
  return (
    <button
      className={`button ${look}`}
      aria-haspopup="dialog"
      title={label}
      onClick={() => useStore.setState({ dialog, helpPlace: undefined })}
    >
      {icon}
      <span className="wide-only">{label}</span>
    </button>
  );
}

export function TopBar(): ReactNode {
  const isDark = useTheme(({ theme }) => theme === 'dark');
  return (
    <header className="top-bar">
      <img src="./favicon.svg" alt="" width={26} height={26} />
      <h1>Ultimate Copy</h1>
      <p className="tagline">
        What does <code>json(from).get&lt;To&gt;()</code> do to your data?
      </p>
      <span className="toolbar-end">
        <DialogButton dialog="examples" label="Examples" icon={<LayoutGrid aria-hidden />} />
        <FilePicker title="Open data, headers or a saved file" onPicked={(files) => void openFiles(files)}>
          <FileUp aria-hidden />
          <span className="wide-only">Open</span>
        </FilePicker>
        <FilePicker
          className="button quiet open-folder"
          title="Open a project’s folder"
          picksFolder
          onPicked={(files) => void openProject(pickedFiles(files), 'new')}
        >
          <FolderOpen aria-hidden />
          <span className="wide-only">Open folder</span>
        </FilePicker>
        <DialogButton dialog="drafts" label="Drafts" icon={<History aria-hidden />} />
        <DialogButton dialog="options" label="Options" icon={<SlidersHorizontal aria-hidden />} />
        <DialogButton dialog="help" label="Help" icon={<CircleHelp aria-hidden />} />
        <IconButton label={`Switch to the ${isDark ? 'light' : 'dark'} theme`} onClick={toggleTheme}>
          {isDark ? <Sun aria-hidden /> : <Moon aria-hidden />}
        </IconButton>
        <DialogButton dialog="share" label="Share" icon={<Share2 aria-hidden />} look="primary" />
      </span>
    </header>
  );
}
