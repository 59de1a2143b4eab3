// Typed code in, closures out. Each gives the object that its expression stands for.
import type { Type } from '../cpp/meaning/entities.ts';
import { Rejection, notModelled } from '../cpp/rejection.ts';
import type { Code } from '../cpp/meaning/code.ts';
import { isScalar } from '../cpp/meaning/types.ts';
import { baseOf, callCode, callPointerCode, partAt } from './calls.ts';
import { throwCode } from './exceptions.ts';
import { blank, blankMaker, cloned, itemCopier } from './lifetime.ts';
import type { Machine, Run } from './machine.ts';
import {
  aggregateCode,
  downcastCode,
  elementsCode,
  lambdaCode,
  localCode,
  partCode,
  stringCode,
} from './objects.ts';
import {
  arithmeticOf,
  binaryCode,
  castCode,
  pointerStep,
  pointersCode,
  unaryCode,
  valueOf,
} from './operators.ts';
import { Undefined } from './signals.ts';
import { staticValue } from './statics.ts';
import { bytesAt, charPointer } from './strings.ts';
import { Opaque, poison } from './unknown.ts';
import { Handle, Pointer } from './pointers.ts';
import { Character, type Instance, List, Scalar, Text, completeObject, normalised, truth } from './values.ts';
import { Operand, essential } from './operands.ts';
import { Condition, isTest } from './conditions.ts';
import { Watched } from './watch.ts';

/** Sees bytes as bytes of the other signedness. Those of a list are then a copy, which is good for reading. */
function asBytes(pointer: Pointer): Pointer {
  const { base, index } = pointer;
  return base instanceof List
    ? new Pointer(new Text(bytesAt(new Pointer(base), base.items.length), base.origin), index)
    : pointer;
}

const pointeeId = (type: Type): string => (type.kind === 'pointer' ? type.to : type).id;

function operandCode(code: Code & { operand: Code }, machine: Machine): Run {
  const { type } = code;
  const operand = new Operand(code.operand, machine);
  switch (code.op) {
    case 'load':
      if (!isScalar(type) || /pointer|nullptr/.test(type.kind))
        return (frame) => (operand.of(frame) as Pointer).clone();
      return (frame) => {
        const scalar = operand.of(frame) as Scalar;
        if (scalar.obstacle instanceof Watched) return scalar.obstacle.copy();
        return new Scalar(valueOf(scalar, code, machine), scalar.origin, scalar.trace);
      };
    case 'copy': {
      const copyItem = itemCopier(type, machine);
      return (frame) => cloned(operand.of(frame), type, copyItem, machine);
    }
    case 'tentative':
      return (frame) => {
        try {
          return operand.of(frame);
        } catch (error) {
          if (error instanceof Rejection) return poison(blank(type, true, machine), error);
          throw error;
        }
      };
    case 'address':
      return (frame) => {
        const target = operand.of(frame);
        return target instanceof Character
          ? new Pointer(target.text, target.index)
          : new Pointer(undefined, 0, target);
      };
    case 'dereference': {
      const held = arithmeticOf(type);
      const isSigned = held.kind === 'integer' && held.signed;
      return (frame) => (operand.of(frame) as Pointer).pointee(isSigned);
    }
    case 'decay':
      return (frame) => new Pointer(operand.of(frame) as List | Text);
    case 'erase':
      return (frame) => Object.assign(operand.of(frame), { erased: pointeeId(code.operand.type) });
    case 'restore':
      return (frame) => {
        const pointer = operand.of(frame) as Pointer;
        if (pointer.isNull || pointer.erased === pointeeId(type)) return pointer;
        throw notModelled(
          `This void* was not made from a ${type.name}, and the bytes of an object are not modelled.`,
          machine.placeOf(code.at),
        );
      };
    case 'bytes':
      return (frame) => asBytes(operand.of(frame) as Pointer);
    case 'type-id':
      return (frame) => charPointer((completeObject(operand.of(frame)) as Instance).layout.type.id);
    case 'upcast':
      return (frame) => {
        const pointer = operand.of(frame) as Pointer;
        return new Pointer(undefined, 0, pointer.isNull ? undefined : partAt(pointer.pointee(), code.slots));
      };
    default:
      return (frame) => operand.of(frame);
  }
}

function assignCode(code: Code & { op: 'assign' }, machine: Machine): Run {
  const stepped = pointerStep(code, machine);
  if (stepped) return stepped;
  const [target, value] = [new Operand(code.target, machine), new Operand(code.value, machine)];
  return (frame) => {
    const source = value.of(frame);
    const object = target.of(frame);
    if (source.obstacle) return poison(object, source.obstacle);
    object.become(source);
    return object;
  };
}

export function compileCode(given: Code, machine: Machine): Run {
  const code = essential(given, machine);
  const compile = (inner: Code): Run => compileCode(inner, machine);
  machine.compiled++;
  if (isTest(code)) {
    const test = new Condition(code, machine);
    return (frame) => truth(test.holds(frame));
  }
  switch (code.op) {
    case 'constant': {
      const value = normalised(code.value);
      return () => new Scalar(value);
    }
    case 'string':
      return stringCode(code);
    case 'blank':
      return blankMaker(code.type, code.isZeroed, machine);
    case 'local':
      return localCode(code, machine);
    case 'static':
      return () => staticValue(code.variable, machine);
    case 'part':
      return partCode(code, machine);
    case 'cast':
      return castCode(code, machine);
    case 'downcast':
      return downcastCode(code, machine);
    case 'unary':
      return unaryCode(code, machine);
    case 'binary':
    case 'compare':
    case 'logical':
      return binaryCode(code, machine);
    case 'pointers':
      return pointersCode(code, machine);
    case 'comma': {
      const [left, right] = [compile(code.left), compile(code.right)];
      return (frame) => {
        left(frame);
        return right(frame);
      };
    }
    case 'conditional': {
      const [test, chosen, otherwise] = [
        new Condition(code.test, machine),
        compile(code.chosen),
        compile(code.otherwise),
      ];
      return (frame) => (test.holds(frame) ? chosen(frame) : otherwise(frame));
    }
    case 'assign':
      return assignCode(code, machine);
    case 'let': {
      const [value, body, { slot }] = [compile(code.value), compile(code.body), code.local];
      return (frame) => {
        frame[slot] = value(frame);
        return body(frame);
      };
    }
    case 'call':
      return callCode(code, machine);
    case 'call-pointer':
      return callPointerCode(code, machine);
    case 'function': {
      const closure = code.closure && compile(code.closure);
      return (frame) => new Handle({ callee: code.callee, closure: closure?.(frame) });
    }
    case 'member-pointer':
      return () => new Handle({ field: code.field });
    case 'apply-member': {
      const [object, pointer] = [compile(code.object), compile(code.pointer)];
      return (frame) => {
        const [whole, { to }] = [object(frame), pointer(frame) as Handle];
        if (!to || !('field' in to))
          throw new Undefined(
            'A null pointer to a member is used, which is undefined behaviour.',
            undefined,
            code.at,
          );
        return (baseOf(whole, to.field.owner) as Instance).parts[to.field.slot];
      };
    }
    case 'aggregate':
      return aggregateCode(code, machine);
    case 'elements':
      return elementsCode(code, machine);
    case 'lambda':
      return lambdaCode(code, machine);
    case 'throw':
      return throwCode(code, machine);
    case 'unknown':
      return () =>
        code.isOpaque ? new Opaque(code.rejection) : poison(blank(code.type, true, machine), code.rejection);
    case 'obstacle':
      return () => {
        throw code.rejection;
      };
    default:
      return operandCode(code, machine);
  }
}
