import { FileCode, FilePlus, FileQuestion, FolderPlus, FolderX } from 'lucide-react';
import { type ReactNode, useDeferredValue, useMemo, useState } from 'react';
import { formatCount } from '../../engine/limits.ts';
import { showFile } from '../../state/places.ts';
import { closeProject, openProject, pickedFiles } from '../../state/project.ts';
import { useDoc, useStore } from '../../state/store.ts';
import { CodeLink } from '../parts/CodeLink.tsx';
import { FilePicker } from '../parts/FilePicker.tsx';
import { Empty, IconButton } from '../parts/controls.tsx';

const MOST_SHOWN = 200;
const NO_PATHS: string[] = [];

const add = (files: File[]): void => void openProject(pickedFiles(files), 'addition');

function FileGroup({ title, paths }: { title: string; paths: string[] }): ReactNode {
  // Hundreds of rows are drawn in slices, apart from the task that opens the project.
  const shown = useDeferredValue(paths, NO_PATHS);
  if (paths.length === 0) return null;
  return (
    <>
      <h2 className="caption">{title}</h2>
      <ul aria-label={title}>
        {shown.slice(0, MOST_SHOWN).map((path) => (
          <li key={path}>
            <button className="file-row" aria-label={path} onClick={() => showFile(path)}>
              <FileCode aria-hidden />
              <code>{path.slice(path.lastIndexOf('/') + 1)}</code>
              <span className="hint">{path.slice(0, Math.max(path.lastIndexOf('/'), 0))}</span>
            </button>
          </li>
        ))}
      </ul>
      {paths.length > MOST_SHOWN && (
        <Empty>Search to find the other {formatCount(paths.length - MOST_SHOWN)}.</Empty>
      )}
    </>
  );
}

function MissingIncludes(): ReactNode {
  const missing = useStore(({ news }) => news?.missing);
  if (!missing?.length) return null;
  return (
    <>
      <h2 className="caption">Includes not found</h2>
      <ul aria-label="Includes not found">
        {missing.slice(0, MOST_SHOWN).map(({ name, code }, index) => (
          <li key={index} className="file-row">
            <FileQuestion aria-hidden />
            <code>{name}</code>
            <CodeLink code={code} />
          </li>
        ))}
      </ul>
    </>
  );
}

export function ProjectFiles(): ReactNode {
  const files = useDoc((doc) => doc.files);
  const needed = useStore(({ news }) => news?.needed);
  const [query, setQuery] = useState('');
  const found = useMemo(
    () => Object.keys(files).filter((path) => path.toLowerCase().includes(query.toLowerCase())),
    [files, query],
  );
  const used = new Set(needed);
  const usedPaths = found.filter((path) => used.has(path));
  return (
    <div className="project">
      <div className="file-bar">
        <input
          className="field search"
          type="search"
          aria-label="Search the files"
          placeholder="Search the files"
          value={query}
          onChange={({ target }) => setQuery(target.value)}
        />
        <FilePicker className="button quiet icon-only" title="Add files" onPicked={add}>
          <FilePlus aria-hidden />
        </FilePicker>
        <FilePicker className="button quiet icon-only" title="Add a folder" picksFolder onPicked={add}>
          <FolderPlus aria-hidden />
        </FilePicker>
        <IconButton label="Close the project" onClick={closeProject}>
          <FolderX aria-hidden />
        </IconButton>
      </div>
      <div className="scrolls">
        <FileGroup title="Used by these types" paths={usedPaths} />
        {query === '' && <MissingIncludes />}
        <FileGroup
          title={usedPaths.length > 0 ? 'Other files' : 'All files'}
          paths={found.filter((path) => !used.has(path))}
        />
        {found.length === 0 && <Empty>No path has those letters.</Empty>}
      </div>
    </div>
  );
}
