// What might mend types that do not compile: the rejection's own remedy, or a conversion that a struct lacks.
import type { Rejected } from '../../copy/compile.ts';
import { type Settings, textOf } from '../../copy/request.ts';
import { describerFor, resolveText } from '../../copy/units.ts';
import type { Callable } from '../../cpp/meaning/entities.ts';
import { plainCallable, returnTypeOf } from '../../cpp/meaning/functions.ts';
import { findMember, layoutOf, lineage } from '../../cpp/meaning/lookup.ts';
import { bare } from '../../cpp/meaning/types.ts';
import { type Place, type Remedy, unlessRejected } from '../../cpp/rejection.ts';
import { type Direction, FUNCTION_NAMES, isJson } from '../../library/json/conversions.ts';
import type { StructType } from '../../model/types.ts';
import {
  functionLines,
  readStatement,
  readerHead,
  writeStatement,
  writerHead,
} from '../infer/struct-text.ts';
import { directMacro, handWritten, simpleNameOf, structsWithin } from './classes.ts';
import {
  type Edit,
  type Proposal,
  after,
  before,
  indentAt,
  isSamePlace,
  linesAfter,
  textAt,
  tokensAt,
} from './edit.ts';

const METHOD_NAMES: Record<Direction, RegExp> = {
  reading: /^((from|load|read|parse)_?json|deseriali[sz]e)$/i,
  writing: /^((to|as|save|write|get)_?json|seriali[sz]e)$/i,
};
const DIRECTIONS = ['writing', 'reading'] as const;
const HEADS = { reading: readerHead, writing: writerHead };

/** A stand-in or a define is a guess about the user's build, and so no fix. */
function proposalsFrom(remedy: Remedy): Proposal[] {
  if (remedy.action === 'define' || remedy.action === 'stand-in') return [];
  if (remedy.action === 'optional-adapter')
    return [{ title: 'Add the optional adapter', edits: [], options: { optionalAdapter: true } }];
  return [{ title: remedy.action === 'insert' ? remedy.title : `Use ${remedy.text}`, edits: [remedy] }];
}

function methodsOf({ definition: { cpp } }: StructType, direction: Direction): Callable[] {
  if (cpp.kind !== 'class') return [];
  const names = [...lineage(cpp)].flatMap((each) => [...layoutOf(each).scope.names.keys()]);
  return [...new Set(names.filter((name) => METHOD_NAMES[direction].test(name)))]
    .flatMap((name) => findMember(layoutOf(cpp), name))
    .flatMap((entity) =>
      entity.is === 'function' && entity.syntax.heads.length === 0
        ? (unlessRejected(() => plainCallable(entity)) ?? [])
        : [],
    );
}

/** The statement that hands the work to a method, if that takes or gives JSON itself, and not its text. */
function delegation(method: Callable, direction: Direction, type: StructType): string | undefined {
  const { name, parameters, written, self } = method;
  const returns = unlessRejected(() => bare(returnTypeOf(method)));
  const takesJson = parameters.length > 0 && isJson(bare(parameters[0]));
  if (!returns || written.slice(Number(takesJson)).some(({ fallback }) => !fallback)) return undefined;
  if (direction === 'writing') {
    if (!self || isJson(returns) === takesJson) return undefined;
    return takesJson ? `x.${name}(j);` : `j = x.${name}();`;
  }
  if (!takesJson) return undefined;
  if (!self) return returns.id === type.id ? `x = ${simpleNameOf(type)}::${name}(j);` : undefined;
  if (returns.kind === 'bool') return `if (!x.${name}(j)) throw std::invalid_argument("${name} failed");`;
  return returns.kind === 'void' || returnTypeOf(method).kind === 'reference' ? `x.${name}(j);` : undefined;
}

/** The `;` of a class, which in a typedef comes after its name. */
function semicolonOf(settings: Settings, { definition: { syntax } }: StructType): Place | undefined {
  const brace = syntax?.body?.closingBrace;
  return brace && tokensAt(settings, { ...brace, end: brace.end + 500 }).find(({ text }) => text === ';')?.at;
}

/** The remedy for a struct without conversions puts a macro after its body. */
function afterSemicolon(settings: Settings, type: StructType, remedy: Remedy): Remedy {
  const [end, semicolon] = [type.definition.syntax?.body?.end, semicolonOf(settings, type)];
  return remedy.action === 'insert' && end && semicolon && isSamePlace(after(end), remedy.at)
    ? { ...remedy, at: after(semicolon) }
    : remedy;
}

/** Functions after a class, or within it as friends where they could not stand outside. */
function besideClass(
  settings: Settings,
  type: StructType,
  lines: (start: string) => string[],
  needsAccess: boolean,
): Edit[] {
  const { syntax, cpp } = type.definition;
  if (!syntax?.body || cpp.kind !== 'class' || textAt(settings, syntax.body.closingBrace) !== '}') return [];
  const { closingBrace } = syntax.body;
  const end = semicolonOf(settings, type);
  const isInside = needsAccess || syntax.heads.length > 0 || cpp.info.entity.scope.layout;
  if (!isInside && end) return [linesAfter(settings, end, lines('inline'))];
  const indent = indentAt(settings, closingBrace);
  const startsLine = /\n[ \t]*$/.test(textOf(settings, closingBrace).slice(0, closingBrace.start));
  const text = lines('friend')
    .map((line) => `  ${line}\n${indent}`)
    .join('');
  return [{ at: before(closingBrace), text: startsLine ? text : `\n${indent}${text}` }];
}

function throughMethods(settings: Settings, type: StructType, lacking: Direction[]): Proposal[] {
  const json = `nlohmann::${settings.tree}`;
  const name = simpleNameOf(type);
  const calls = lacking.flatMap((direction) =>
    methodsOf(type, direction)
      .flatMap((method) => {
        const statement = delegation(method, direction, type);
        return statement === undefined ? [] : { direction, method, statement };
      })
      .slice(0, 1),
  );
  if (calls.length === 0) return [];
  const title = `Convert ${name} with ${calls.map(({ method }) => `${method.name}()`).join(' and ')}`;
  const functions = (start: string, make: boolean = false): string[] =>
    calls.flatMap(({ direction, statement }) =>
      make && direction === 'reading'
        ? functionLines(`${start} ${name} from_json(const ${json}& j)`, [statement.replace(/^x =/, 'return')])
        : functionLines(`${start} ${HEADS[direction](json, name)}`, [statement]),
    );
  const needsAccess = calls.some(({ method }) => method.syntax.access !== 'public');
  const serialiser = (): string[] => [
    'namespace nlohmann {',
    'template <>',
    `struct adl_serializer<${name}> {`,
    ...functions('static', true).map((line) => `  ${line}`),
    '};',
    '}  // namespace nlohmann',
  ];
  // Only a serialiser can return a value that has no default constructor, and it must stand in no other namespace.
  const needsSerialiser =
    !type.definition.isDefaultConstructible() && type.definition.name === name && !needsAccess;
  const edits = besideClass(settings, type, needsSerialiser ? serialiser : functions, needsAccess);
  return edits.length > 0 ? [{ title, edits, classes: [name] }] : [];
}

/** The missing conversion, as the mirror of one that only moves members. */
function mirrored(settings: Settings, type: StructType, direction: Direction): Proposal[] {
  const name = simpleNameOf(type);
  const classes = [name];
  const macro = directMacro(settings, type);
  if (macro) {
    const plain = macro.name.replace('_ONLY_SERIALIZE', '');
    return [{ title: `Let the macro read ${name} too`, edits: [{ at: macro.nameAt, text: plain }], classes }];
  }
  const opposite = direction === 'reading' ? 'writing' : 'reading';
  const table = unlessRejected(() => type.definition[opposite]());
  if (!table?.isTable || table.steps.length === 0) return [];
  const members = type.definition.members();
  const statement = direction === 'reading' ? readStatement : writeStatement;
  const statements = table.steps.map(({ key, member }) =>
    statement({ key, name: members[member].name }, 'j', 'x'),
  );
  const lines = (start: string): string[] =>
    functionLines(`${start} ${HEADS[direction](`nlohmann::${settings.tree}`, name)}`, statements);
  const needsAccess = table.steps.some(({ member }) => !members[member].isPublic);
  const other = handWritten(type, opposite);
  const isBesideOther =
    other &&
    other.syntax === table.callee?.syntax &&
    table.callee.entity.scope.kind === 'namespace' &&
    !needsAccess;
  const places = [
    isBesideOther
      ? [linesAfter(settings, { ...other.body, start: other.body.end - 1 }, lines('inline'))]
      : [],
    besideClass(settings, type, lines, needsAccess),
  ];
  const title = `Add a ${FUNCTION_NAMES[direction]} that mirrors the ${FUNCTION_NAMES[opposite]} of ${name}`;
  return places.flatMap((edits) => (edits.length > 0 ? { title, edits, classes } : []));
}

export function compileProposals(
  settings: Settings,
  { rejection: { remedy, place }, stage }: Rejected,
): Proposal[] {
  const describer = unlessRejected(() => describerFor(settings));
  const [source, target] = (['source', 'target'] as const).map(
    (name) => describer && unlessRejected(() => resolveText(describer, settings[name], name)),
  );
  const structs = describer ? structsWithin([source ?? [], target ?? []].flat(), describer) : [];
  const type = structs.find(({ definition: { syntax } }) => syntax && isSamePlace(syntax.at, place));
  if (!type) return remedy ? proposalsFrom(remedy) : [];
  const remedies = remedy ? proposalsFrom(afterSemicolon(settings, type, remedy)) : [];
  const lacking = DIRECTIONS.filter((direction) => unlessRejected(() => !type.definition[direction]()));
  // A source that cannot be loaded can still be copied: the pasted data is then what it wrote.
  const asWritten: Proposal[] =
    stage === 'load' && !lacking.includes('writing') && settings.route !== 'ranges-to'
      ? [
          {
            title: `Take the data as what ${simpleNameOf(type)} wrote`,
            edits: [
              {
                at: { text: 'source', start: 0, end: settings.source.length },
                text: `nlohmann::${settings.tree}`,
              },
            ],
          },
        ]
      : [];
  return [
    ...(unlessRejected(() => throughMethods(settings, type, lacking)) ?? []),
    ...(lacking.length === 1 ? mirrored(settings, type, lacking[0]) : []),
    ...asWritten,
    ...remedies.map((proposal) => ({ ...proposal, classes: [simpleNameOf(type)] })),
  ];
}
