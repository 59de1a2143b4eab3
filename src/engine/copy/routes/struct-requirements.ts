// What C++ asks of a struct before its conversions can be called.
import { constructorsOf } from '../../cpp/custom-containers.ts';
import { compileError, notModelled } from '../../cpp/rejection.ts';
import { type Conversion, type StructType, type Type, label, partsOf } from '../../cpp/types.ts';

export function checkDeclaredBefore(
  user: Conversion<unknown>,
  used: Type,
  direction: 'reading' | 'writing',
): void {
  // The library checks these parts at once. The others wait for the end of the file.
  const isEager = used.kind === 'range' || (direction === 'writing' && used.kind !== 'optional');
  for (const part of isEager ? partsOf(used) : []) checkDeclaredBefore(user, part, direction);
  if (
    used.kind !== 'struct' ||
    (used.definition[direction]()?.declaredAt ?? 0) <= (user.compiledAt ?? Infinity)
  )
    return;
  const name = direction === 'reading' ? 'from_json' : 'to_json';
  throw compileError(`The ${name} of ${label(used)} is used before it is declared; move it up.`, used.at);
}

/** get<T>() returns its value, which a type that can be neither copied nor moved may forbid. */
export function checkMovable(type: StructType): void {
  const { syntax } = type.definition;
  const copiers = constructorsOf(syntax).filter(
    ({ parameters }) => parameters.length === 1 && parameters[0].type?.parts.at(-1)?.name === syntax.name,
  );
  const isPinned =
    copiers.length > 0
      ? copiers.every(({ special }) => special === 'delete')
      : syntax.fields.some(
          ({ type: { parts, indirection } }) =>
            !indirection && /^(\w*mutex|atomic\w*|condition_variable\w*)$/.test(parts.at(-1)?.name ?? ''),
        );
  if (isPinned)
    throw notModelled(
      `${label(type)} can be neither copied nor moved, and such types are not modelled.`,
      syntax.at,
    );
}
