// Monaco, with only the features that the page uses.
import * as monaco from 'monaco-editor/editor';
import 'monaco-editor/features/bracketMatching/register';
import 'monaco-editor/features/clipboard/register';
import 'monaco-editor/features/codeAction/register';
import 'monaco-editor/features/codeEditor/register';
import 'monaco-editor/features/codicon/register';
import 'monaco-editor/features/comment/register';
import 'monaco-editor/features/contextmenu/register';
import 'monaco-editor/features/find/register';
import 'monaco-editor/features/folding/register';
import 'monaco-editor/features/gotoError/register';
import 'monaco-editor/features/hover/register';
import 'monaco-editor/features/linesOperations/register';
import 'monaco-editor/features/multicursor/register';
import 'monaco-editor/features/placeholderText/register';
import 'monaco-editor/features/toggleTabFocusMode/register';
import 'monaco-editor/features/wordOperations/register';
import 'monaco-editor/languages/definitions/cpp/register';
// oxlint-disable-next-line import/default -- Vite makes the default export of a ?worker
import EditorWorker from 'monaco-editor/editor/editor.worker?worker';
import { useTheme } from '../../state/theme.ts';

self.MonacoEnvironment = { getWorker: () => new EditorWorker() };

// Only colours: Monaco's own JSON service would disagree with the library on what is valid.
monaco.languages.register({ id: 'json' });
monaco.languages.setLanguageConfiguration('json', {
  brackets: [
    ['{', '}'],
    ['[', ']'],
  ],
  autoClosingPairs: ['{}', '[]', '""'].map(([open, close]) => ({ open, close })),
});
monaco.languages.setMonarchTokensProvider('json', {
  tokenizer: {
    root: [
      [/"(?:[^"\\]|\\.)*"(?=\s*:)/, 'key'],
      [/"(?:[^"\\]|\\.)*"/, 'string'],
      [/\/\/.*|\/\*.*?\*\//, 'comment'],
      [/-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/, 'number'],
      [/true|false|null/, 'keyword'],
    ],
  },
});

/** Gives Monaco the page's own colours, as they are now. */
function applyTheme(): void {
  const style = getComputedStyle(document.documentElement);
  // The build shortens #ffffff to #fff, which Monaco does not read.
  const colour = (name: string): string =>
    style.getPropertyValue(`--${name}`).replace(/^#(\w)(\w)(\w)$/, '#$1$1$2$2$3$3');
  const tokens = {
    key: 'text',
    string: 'string',
    number: 'number',
    'number.hex': 'number',
    keyword: 'keyword',
    comment: 'muted',
  };
  monaco.editor.defineTheme('page', {
    base: useTheme.getState().theme === 'dark' ? 'vs-dark' : 'vs',
    inherit: true,
    rules: Object.entries(tokens).map(([token, name]) => ({ token, foreground: colour(name) })),
    colors: {
      'editor.background': colour('surface'),
      'editor.foreground': colour('text'),
      'editor.selectionBackground': colour('selection'),
      'editor.inactiveSelectionBackground': colour('selection'),
      'editor.placeholder.foreground': colour('muted'),
      'editorLineNumber.foreground': colour('muted'),
      'editorLineNumber.activeForeground': colour('text'),
      'editorWarning.foreground': colour('loss'),
      'editorError.foreground': colour('fails'),
      'editorInfo.foreground': colour('note'),
    },
  });
  monaco.editor.setTheme('page');
}

applyTheme();
useTheme.subscribe(applyTheme);

export { monaco };
