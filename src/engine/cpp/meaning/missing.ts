// What to say of a name that nothing declares. It is a compile error only if nothing unseen could declare it.
import { label } from '../numbers.ts';
import {
  Disputed,
  type Place,
  type Rejection,
  compileError,
  illFormed,
  joinPlaces,
  notModelled,
} from '../rejection.ts';
import { STANDARD_NAMES, didYouMean } from '../suggest.ts';
import { type Name, lastPart, pathOf } from '../syntax/tree.ts';
import type { ClassType, Unit } from './entities.ts';
import { declaredTypes, layoutOf, lineage } from './lookup.ts';

/** The include that most likely holds a name, as a clause. */
export function suspectInclude({ preprocessor: { unseen } }: Unit, name: string): string | undefined {
  if (unseen.length === 0) return undefined;
  const words = name
    .toLowerCase()
    .split('::')
    .map((word) => word.replaceAll('_', ''));
  const likeness = (path: string): number => {
    const pieces = path
      .toLowerCase()
      .replace(/\.\w+$/, '')
      .replaceAll(/[-_]/g, '')
      .split('/');
    return pieces.filter(
      (piece) => piece.length > 1 && words.some((word) => word.includes(piece) || piece.includes(word)),
    ).length;
  };
  const [best] = unseen.toSorted((a, b) => likeness(b.path) - likeness(a.path));
  const others = likeness(best.path) > 0 || unseen.length === 1 ? '' : ` or one of ${unseen.length - 1} more`;
  return `it may come from ${best.path}${others}, which is not among the files`;
}

/** Text that was not compiled, and may declare the name. */
function hiddenDeclaration(unit: Unit, word: string, at: Place): Rejection | undefined {
  const choice = unit.preprocessor.choices.find(({ skipped }) => skipped.has(word));
  if (choice)
    return notModelled(`${word} is declared only where ${choice.macro} is defined.`, at, {
      action: 'define',
      name: choice.macro,
    });
  return unit.unread.find(({ words }) => words.has(word))?.rejection;
}

function standIn(name: Name): string | undefined {
  if (name.parts.some((part, index) => part.args && index + 1 < name.parts.length)) return undefined;
  const { name: last, args } = lastPart(name);
  const head = args ? `template <${args.map(({ type }) => (type ? 'class' : 'auto')).join(', ')}> ` : '';
  const alias = `${head}using ${last} = nlohmann::json;`;
  const outer = name.parts
    .slice(0, -1)
    .map((part) => part.name)
    .join('::');
  return outer ? `namespace ${outer} { ${alias} }` : alias;
}

export function missingType(unit: Unit, name: Name, word: string): Rejection {
  const path = pathOf(name);
  const at = joinPlaces(name.parts[0].at, lastPart(name).at);
  if (/^(std::)?u?int_fast16_t$/.test(path))
    return new Disputed(`${path} has 32 bits with MSVC and 16 with MinGW`, at);
  const hidden = hiddenDeclaration(unit, word, at);
  if (hidden) return hidden;
  const text = standIn(name);
  const remedy = text
    ? ({ action: 'stand-in', text, title: `Hold ${path} as plain JSON` } as const)
    : undefined;
  const suspect = suspectInclude(unit, path);
  // A project's file compiles at home, where other files come before it.
  const reject = suspect || at.text === 'file' ? notModelled : compileError;
  const declared = Array.from(declaredTypes(unit.global), (each) => each.name);
  const isTyped = at.text === 'source' || at.text === 'target';
  const meant = suspect && !isTyped ? undefined : didYouMean(path, [...declared, ...STANDARD_NAMES]);
  if (
    /^(glm|Eigen|boost|absl|magic_enum|fmt|spdlog|Qt)::|^Q[A-Z][a-z]/.test(path) &&
    !declared.includes(path)
  )
    return notModelled(`${path} is not among the types that are modelled.`, at, remedy);
  if (meant === path) return reject(`${path} must be defined before it is used.`, at);
  // The standard library has many names that are a letter or two from a modelled one.
  const mayBeStandard = /^(std::)?(flat_\w+|\w+_t|\w*_view|[a-z]*(any|span|thread|regex|locale|FILE))$/.test(
    path,
  );
  if (meant && !mayBeStandard) {
    const message = `${path} is not a known type. Did you mean ${meant}?`;
    return reject(message, at, { action: 'replace', at, text: meant });
  }
  if (/^(std|nlohmann)::/.test(path))
    return notModelled(`${path} is not among the types that are modelled.`, at, remedy);
  if (suspect) return notModelled(`${path} is not declared; ${suspect}.`, at, remedy);
  const isSurelyOwn = /^[A-Z]\w*[a-z]|^[A-Z]\d*$/.test(path) && !/^(Q[A-Z]|Eigen)/.test(path);
  return (isSurelyOwn && unit.preprocessor.reached.size === 0 ? reject : notModelled)(
    `${path} is not a known type. Paste its definition into the declarations.`,
    at,
    remedy,
  );
}

export function missingValue(unit: Unit, name: Name, isCalled: boolean): Rejection {
  const path = pathOf(name);
  const { name: word, at } = lastPart(name);
  if (/^(std|nlohmann)::/.test(path)) return notModelled(`${path} is not modelled.`, name.at);
  if (unit.probing > 0 && isCalled) return illFormed(`${path} is not declared.`, name.at);
  const text =
    name.parts.length === 1 && isCalled ? `template <class... Args> void ${word}(Args&&...) {}` : undefined;
  const remedy = text ? ({ action: 'stand-in', text, title: `Let ${word} do nothing` } as const) : undefined;
  return (
    hiddenDeclaration(unit, word, at) ??
    notModelled(
      `${path} is not declared; ${suspectInclude(unit, path) ?? 'paste its definition into the declarations'}.`,
      name.at,
      remedy,
    )
  );
}

export function missingMember(unit: Unit, type: ClassType, name: string, at: Place): Rejection {
  const layouts = Array.from(lineage(type), layoutOf);
  const unread = layouts
    .flatMap((layout) => layout.unread)
    .find(({ macro, words }) => words.has(name) || (macro && unit.probing === 0));
  if (unread) return unread.rejection;
  if (layouts.some(({ syntax }) => syntax.at.text === 'library')) {
    const isAbsent = unit.probing > 0 && !unit.isUnmodelledMember(name);
    return (isAbsent ? illFormed : notModelled)(`${label(type)}::${name} is not modelled.`, at);
  }
  const message = `${type.name} has no member ${name}.`;
  if (unit.probing > 0) return illFormed(message, at);
  const choice = unit.preprocessor.choices.find(({ skipped }) => skipped.has(name));
  if (choice)
    return notModelled(`${type.name} has a member ${name} only where ${choice.macro} is defined.`, at, {
      action: 'define',
      name: choice.macro,
    });
  const meant = didYouMean(
    name,
    layouts.flatMap(({ fields }) => fields.map((field) => field.name)),
  );
  return meant
    ? compileError(`${message} Did you mean ${meant}?`, at, { action: 'replace', at, text: meant })
    : compileError(message, at);
}
