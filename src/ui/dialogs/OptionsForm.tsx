import { type ReactNode, useState } from 'react';
import { PLATFORMS, PLATFORM_NAMES } from '../../engine/cpp/platform.ts';
import { LIBRARIES } from '../../engine/json/library.ts';
import { typed, useDoc } from '../../state/store.ts';
import { Checkbox, Select } from '../parts/controls.tsx';

const LIBRARY_OPTIONS = LIBRARIES.map((version) => [version, version] as const);
const PLATFORM_OPTIONS = PLATFORM_NAMES.map((name) => [name, PLATFORMS[name].title] as const);
const TREE_OPTIONS = [
  ['json', 'json: keys are sorted'],
  ['ordered_json', 'ordered_json: keys keep their order'],
] as const;

interface LinesProps {
  label: string;
  lines: string[];
  placeholder?: string;
  onChange(lines: string[]): void;
}

/** Keeps its own text, so that an empty line can be typed. */
function Lines({ label, lines, placeholder, onChange }: LinesProps): ReactNode {
  const [text, setText] = useState(lines.join('\n'));
  return (
    <label className="stacked">
      {label}
      <textarea
        className="field"
        rows={3}
        spellCheck={false}
        placeholder={placeholder}
        value={text}
        onChange={({ target }) => {
          setText(target.value);
          onChange(target.value.split('\n').filter(Boolean));
        }}
      />
    </label>
  );
}

/** A line may also be pasted from a command: -DA -DB=1. */
function definesOf(lines: string[]): string[] {
  return lines.flatMap((line) => line.split(/(?:^|\s)[-/]D/).map((flag) => flag.trim())).filter(Boolean);
}

export function OptionsForm(): ReactNode {
  const { library, platform, defines, tree, ignoreComments, optionalAdapter, dropKeys } = useDoc(
    (doc) => doc,
  );
  return (
    <div className="form">
      <Select
        label="nlohmann/json version"
        showsLabel
        value={library}
        options={LIBRARY_OPTIONS}
        onChange={(value) => typed({ library: value })}
      />
      <Select
        label="Platform"
        showsLabel
        value={platform}
        options={PLATFORM_OPTIONS}
        onChange={(value) => typed({ platform: value })}
      />
      <Select
        label="Tree"
        showsLabel
        value={tree}
        options={TREE_OPTIONS}
        onChange={(value) => typed({ tree: value })}
      />
      <Checkbox
        label="Ignore comments when parsing"
        isOn={ignoreComments}
        onChange={(isOn) => typed({ ignoreComments: isOn })}
      />
      <Checkbox
        label="Add the std::optional adapter: null is nullopt"
        isOn={optionalAdapter}
        onChange={(isOn) => typed({ optionalAdapter: isOn })}
      />
      <Lines
        label="Defines, as after -D, one a line"
        lines={defines}
        placeholder={'NDEBUG\nJSON_DIAGNOSTICS=1'}
        onChange={(lines) => typed({ defines: definesOf(lines) })}
      />
      <Lines
        label="Keys that a parser callback discards, one a line"
        lines={dropKeys}
        onChange={(lines) => typed({ dropKeys: lines })}
      />
    </div>
  );
}
