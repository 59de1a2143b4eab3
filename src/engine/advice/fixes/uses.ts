// What typed code does with members, other than move them to and from JSON.
import type { Code } from '../../cpp/meaning/code.ts';
import type { ClassType, Field } from '../../cpp/meaning/entities.ts';
import { layoutOf } from '../../cpp/meaning/lookup.ts';
import { integerRange } from '../../cpp/numbers.ts';
import { lastPart } from '../../cpp/syntax/tree.ts';
import { isJson } from '../../library/json/conversions.ts';

export const classNameOf = (type: ClassType): string => lastPart(type.info.entity.syntax.name).name;
/** The same in each reading of a header, and for each instance of a template. */
export const memberKey = ({ owner, name }: Field): string => `${classNameOf(owner)}::${name}`;

export interface UseListener {
  used(field: Field): void;
  /** `isListed` says that it is known to stand between braces. */
  narrowed(cast: Code, isListed: boolean): void;
}

/** The parts of code that are no code. */
const NOT_CODE = /^(type|at|callee|local|field|variable|self|to|rejection|units|slots)$/;
const PASSES_ON = /^(same|load|copy|cast|decay|elements)$/;

function isJsonCall(code: Code): boolean {
  return code.op === 'call' && code.callee.entity.owner !== undefined && isJson(code.callee.entity.owner);
}

function comesFromJson(code: Code): boolean {
  return 'operand' in code && code.operand && PASSES_ON.test(code.op)
    ? comesFromJson(code.operand)
    : isJsonCall(code);
}

function isConstant(code: Code): boolean {
  if (code.op === 'static') return code.type.isConst === true;
  return 'operand' in code && code.operand ? isConstant(code.operand) : code.op === 'constant';
}

/** Whether braces would refuse this conversion. */
function narrows({ operand, type: to }: Code & { op: 'cast' }): boolean {
  const from = operand.type;
  if (from.kind === 'float' && to.kind === 'integer') return true;
  if (isConstant(operand)) return false;
  if (to.kind === 'float') return from.kind === 'integer' || (from.kind === 'float' && from.bits > to.bits);
  if (from.kind !== 'integer' || to.kind !== 'integer') return false;
  return integerRange(from).min < integerRange(to).min || integerRange(from).max > integerRange(to).max;
}

/** The operands that only pass to or from JSON, given whether the code itself does. */
function movedOperands(code: Code, isMoved: boolean): unknown[] {
  if (code.op === 'assign') return comesFromJson(code.value) ? [code.target] : [];
  if (code.op !== 'call') return isMoved && PASSES_ON.test(code.op) ? Object.values(code) : [];
  if (isJsonCall(code)) return [code.args];
  return code.callee.name === 'operator=' && comesFromJson(code.args[0]) ? [code.object] : [];
}

/** `node` is code, a step, or a list of either. */
export function findUses(node: unknown, listener: UseListener, isMoved = false, isListed = false): void {
  if (typeof node !== 'object' || !node) return;
  if (Array.isArray(node)) return node.forEach((item) => findUses(item, listener, isMoved, isListed));
  const code = node as Code;
  if ((code.op === 'part' || code.op === 'member-pointer') && code.field && !isMoved)
    listener.used(code.field);
  if (code.op === 'cast' && narrows(code)) listener.narrowed(code, isListed);
  if (code.op === 'aggregate' && !code.isEmpty && code.type.kind === 'class')
    for (const field of layoutOf(code.type).fields) listener.used(field);
  const moved = movedOperands(code, isMoved);
  const lists = (code.op === 'aggregate' && !code.isEmpty) || code.op === 'elements';
  for (const [key, child] of Object.entries(code))
    if (!NOT_CODE.test(key)) findUses(child, listener, moved.includes(child), lists);
}
