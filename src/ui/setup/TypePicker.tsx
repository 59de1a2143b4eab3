// A menu for each level of a type.
import { ChevronDown } from 'lucide-react';
import { type ReactNode, memo, useMemo } from 'react';
import {
  type Choice,
  type PickerLevel,
  choose,
  innerText,
  pickerLevels,
  replaceLevel,
} from '../../engine/model/picking.ts';
import { bareName } from '../../engine/cpp/suggest.ts';
import { formatCount } from '../../engine/limits.ts';

const MOST_MENUS = 24;
/** A project may have thousands of types. The field's completion finds them all. */
const MOST_OPTIONS = 200;
const REMOVE = '(remove)';

export interface TypeEditorProps {
  label: string;
  text: string;
  choices: readonly Choice[];
  onChange(text: string): void;
}

function flatten(level: PickerLevel): PickerLevel[] {
  return [level, ...level.args.flatMap(flatten)];
}

/** Hundreds of options need not be made again at each keystroke. */
const Options = memo(function Options({ choices }: Pick<TypeEditorProps, 'choices'>): ReactNode {
  return [...new Set(choices.map(({ group }) => group))].map((group) => {
    const own = choices.filter((choice) => choice.group === group);
    return (
      <optgroup key={group} label={group}>
        {own.slice(0, MOST_OPTIONS).map(({ name }) => (
          <option key={name} value={name}>
            {bareName(name)}
          </option>
        ))}
        {own.length > MOST_OPTIONS && (
          <option disabled>Type a name to find the other {formatCount(own.length - MOST_OPTIONS)}</option>
        )}
      </optgroup>
    );
  });
});

function LevelMenu({
  level,
  label,
  text,
  choices,
  onChange,
}: TypeEditorProps & { level: PickerLevel }): ReactNode {
  if (level.isSize) {
    const resize = (size: string): void =>
      onChange(replaceLevel(text, level, size.replace(/\D/g, '').replace(/^0+/, '') || '0'));
    return (
      <input
        className="chip"
        aria-label={`${label}, size`}
        inputMode="numeric"
        style={{ width: `${level.name.length + 3}ch` }}
        value={level.name}
        onChange={({ target }) => resize(target.value)}
      />
    );
  }
  const chosen =
    choices.find(({ name }) => name === level.name) ??
    choices.find(({ name }) => bareName(name) === bareName(level.name));
  const isListed =
    chosen && choices.filter(({ group }) => group === chosen.group).indexOf(chosen) < MOST_OPTIONS;
  const pick = (name: string): void => {
    const choice = choices.find((each) => each.name === name);
    onChange(choice ? choose(text, level, choice) : replaceLevel(text, level, innerText(text, level)));
  };
  return (
    <span className="chip" data-holds={level.args.length > 0}>
      <span aria-hidden>{bareName(level.name)}</span>
      <ChevronDown aria-hidden />
      <select
        aria-label={label}
        value={isListed ? chosen.name : ''}
        onChange={({ target }) => pick(target.value)}
      >
        {!isListed && <option value="">{level.name}</option>}
        <Options choices={choices} />
        {level.args.length > 0 && <option value={REMOVE}>Remove this level</option>}
      </select>
    </span>
  );
}

export function TypePicker(props: TypeEditorProps): ReactNode {
  const { text, label, onChange } = props;
  const root = useMemo(() => pickerLevels(text), [text]);
  const levels = root ? flatten(root) : [];
  return (
    <div className="type-picker">
      {levels.slice(0, MOST_MENUS).map((level, index) => (
        <LevelMenu key={index} {...props} level={level} label={`${label}, level ${index + 1}`} />
      ))}
      {levels.length > MOST_MENUS && <span className="hint">and {levels.length - MOST_MENUS} more</span>}
      {text.trim() === '' && (
        <button className="chip" onClick={() => onChange('std::vector<int>')}>
          Start from vector&lt;int&gt;
        </button>
      )}
      {!root && text.trim() !== '' && (
        <span className="hint">The menus return once this is a whole type.</span>
      )}
    </div>
  );
}
