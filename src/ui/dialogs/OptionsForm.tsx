import { type ReactNode, useState } from 'react';
import { LIBRARIES } from '../../engine/json/library.ts';
import { typed, useDoc } from '../../state/store.ts';
import { Checkbox, Select } from '../parts/controls.tsx';

const LIBRARY_OPTIONS = LIBRARIES.map((version) => [version, version] as const);
const TREE_OPTIONS = [
  ['json', 'json: keys are sorted'],
  ['ordered_json', 'ordered_json: keys keep their order'],
] as const;

export function OptionsForm(): ReactNode {
  const { library, tree, ignoreComments, optionalAdapter, dropKeys } = useDoc((doc) => doc);
  const [keys, setKeys] = useState(dropKeys.join('\n'));
  const onKeys = (text: string): void => {
    setKeys(text);
    typed({ dropKeys: text.split('\n').filter(Boolean) });
  };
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
      <label className="stacked">
        Keys that a parser callback discards, one a line
        <textarea
          className="field"
          rows={3}
          spellCheck={false}
          value={keys}
          onChange={({ target }) => onKeys(target.value)}
        />
      </label>
    </div>
  );
}
