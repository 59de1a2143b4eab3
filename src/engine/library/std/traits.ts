// <type_traits> and <concepts>. Each trait is one row, from which both its class and its `_v` or `_t` follow.
import { isAggregate, isPolymorphic, pureFunctions } from '../../cpp/meaning/classes.ts';
import { type Code, placeholder } from '../../cpp/meaning/code.ts';
import type { Argument, Scope, Type } from '../../cpp/meaning/entities.ts';
import { construct, convert } from '../../cpp/meaning/initialise.ts';
import { layoutOf, pathToBase } from '../../cpp/meaning/lookup.ts';
import { binaryOperation, conditional } from '../../cpp/meaning/operators.ts';
import { probing, scratchScope } from '../../cpp/meaning/scopes.ts';
import {
  bare,
  constantOf,
  decayed,
  fullId,
  fundamental,
  isScalar,
  pointerTo,
  referenceTo,
  referred,
  sizeType,
  truthOf,
  unqualified,
  withConst,
} from '../../cpp/meaning/types.ts';
import { BOOL, isArithmetic } from '../../cpp/numbers.ts';
import { type Place, illFormed, substituting } from '../../cpp/rejection.ts';
import type { Family, TopRow } from '../rows.ts';

type Question = (types: Type[], scope: Scope, at: Place) => boolean;
type Change = (types: Type[], scope: Scope, at: Place) => Type | undefined;

const declval = (type: Type, at: Place): Code =>
  placeholder(type.kind === 'void' ? type : referenceTo(type, true), at);

/** Whether code compiles, seen from outside every class. */
export function compiles(scope: Scope, build: (scope: Scope) => unknown): boolean {
  return probing(scope.unit, () => substituting(() => build(scratchScope(scope.unit.std)))) !== undefined;
}

const isConstructible: Question = ([type, ...args], scope, at) =>
  type.kind !== 'void' &&
  compiles(scope, (inner) =>
    construct(
      type,
      args.map((each) => declval(each, at)),
      inner,
      at,
    ),
  );
const isAssignable: Question = ([left, right], scope, at) =>
  compiles(scope, (inner) => binaryOperation('=', declval(left, at), declval(right, at), inner, at));
const isKind =
  (...kinds: Type['kind'][]): Question =>
  ([type]) =>
    kinds.includes(type.kind);
const ofClass =
  (holds: (layout: ReturnType<typeof layoutOf>) => boolean): Question =>
  ([type]) =>
    type.kind === 'class' && holds(layoutOf(type));
const constReference = (type: Type): Type => referenceTo(withConst(type));

function isTriviallyCopyable(type: Type): boolean {
  if (type.kind !== 'class')
    return type.kind === 'array' ? isTriviallyCopyable(type.element) : isScalar(type);
  const layout = layoutOf(type);
  const copiers = layout.constructors.filter(
    ({ syntax }) => syntax.type.parameters[0]?.type.form === 'reference',
  );
  return (
    layout.syntax.native === undefined &&
    !isPolymorphic(layout) &&
    !layout.destructor?.syntax.body &&
    copiers.some(({ isImplicit }) => isImplicit) &&
    [...layout.bases.map((base) => base.type), ...layout.fields.map((field) => field.type())].every(
      isTriviallyCopyable,
    )
  );
}

const QUESTIONS: Record<string, Question> = {
  is_same: ([a, b]) => fullId(a) === fullId(b),
  is_void: isKind('void'),
  is_null_pointer: isKind('nullptr'),
  is_integral: isKind('integer', 'bool'),
  is_floating_point: isKind('float'),
  is_arithmetic: isKind('integer', 'bool', 'float'),
  is_fundamental: isKind('integer', 'bool', 'float', 'void', 'nullptr'),
  is_array: isKind('array'),
  is_enum: isKind('enum'),
  is_scoped_enum: ([type]) => type.kind === 'enum' && type.isScoped,
  is_class: ([type]) => type.kind === 'class' && type.info.entity.syntax.key !== 'union',
  is_union: ([type]) => type.kind === 'class' && type.info.entity.syntax.key === 'union',
  is_function: isKind('function'),
  is_pointer: isKind('pointer'),
  is_reference: isKind('reference'),
  is_lvalue_reference: ([type]) => type.kind === 'reference' && !type.isRvalue,
  is_rvalue_reference: ([type]) => type.kind === 'reference' && type.isRvalue,
  is_member_pointer: isKind('member-pointer'),
  is_member_object_pointer: ([type]) => type.kind === 'member-pointer' && type.to.kind !== 'function',
  is_member_function_pointer: ([type]) => type.kind === 'member-pointer' && type.to.kind === 'function',
  is_scalar: ([type]) => isScalar(type),
  is_object: ([type]) => !/^(function|reference|void)$/.test(type.kind),
  is_const: ([type]) => type.isConst === true,
  is_signed: ([type]) => type.kind === 'float' || (type.kind === 'integer' && type.signed),
  is_unsigned: ([type]) => type.kind === 'bool' || (type.kind === 'integer' && !type.signed),
  is_polymorphic: ofClass(isPolymorphic),
  is_abstract: ofClass((layout) => pureFunctions(layout).length > 0),
  is_empty: ofClass(
    (layout) =>
      layout.syntax.native === undefined &&
      layout.fields.length + layout.bases.length === 0 &&
      !isPolymorphic(layout),
  ),
  is_aggregate: ([type]) => type.kind === 'array' || (type.kind === 'class' && isAggregate(layoutOf(type))),
  is_trivially_copyable: ([type]) => isTriviallyCopyable(type),
  is_base_of: ([base, derived]) => pathToBase(derived, base) !== undefined,
  is_convertible: ([from, to], scope, at) =>
    to.kind === 'void'
      ? from.kind === 'void'
      : compiles(scope, (inner) => convert(declval(from, at), to, inner)),
  is_constructible: isConstructible,
  is_default_constructible: isConstructible,
  is_copy_constructible: ([type], scope, at) => isConstructible([type, constReference(type)], scope, at),
  is_move_constructible: ([type], scope, at) => isConstructible([type, type], scope, at),
  is_assignable: isAssignable,
  is_copy_assignable: ([type], scope, at) =>
    isAssignable([referenceTo(type), constReference(type)], scope, at),
  is_move_assignable: ([type], scope, at) => isAssignable([referenceTo(type), type], scope, at),
};

function withSign(type: Type, isSigned: boolean, { unit }: Scope): Type | undefined {
  const plain = type.kind === 'enum' ? type.underlying : type;
  if (plain.kind !== 'integer') return undefined;
  const stem = /_t$/.test(plain.id)
    ? { 8: 'char', 16: 'short', 32: 'int' }[plain.bits]
    : plain.id.replace(/^(un)?signed /, '');
  return withConst(
    fundamental(unit, isSigned ? (stem === 'char' ? 'signed char' : `${stem}`) : `unsigned ${stem}`),
    type.isConst === true,
  );
}

const commonType: Change = ([first, ...rest], scope, at) =>
  rest.reduce<Type | undefined>((a, b) => {
    if (!a || a.id === decayed(b).id) return a;
    return substituting(() =>
      decayed(
        conditional(placeholder(BOOL, at), declval(a, at), declval(b, at), scratchScope(scope), at).type,
      ),
    );
  }, decayed(first));

const CHANGES: Record<string, Change> = {
  remove_const: ([type]) => unqualified(type),
  remove_cv: ([type]) => unqualified(type),
  remove_reference: ([type]) => referred(type),
  remove_cvref: ([type]) => bare(type),
  remove_pointer: ([type]) => (type.kind === 'pointer' ? type.to : type),
  remove_extent: ([type]) => (type.kind === 'array' ? type.element : type),
  add_const: ([type]) => withConst(type),
  add_pointer: ([type]) => pointerTo(referred(type)),
  add_lvalue_reference: ([type]) => (type.kind === 'void' ? type : referenceTo(type)),
  add_rvalue_reference: ([type]) => (type.kind === 'void' ? type : referenceTo(type, true)),
  decay: ([type]) => decayed(type),
  underlying_type: ([type]) => (type.kind === 'enum' ? type.underlying : undefined),
  make_signed: ([type], scope) => withSign(type, true, scope),
  make_unsigned: ([type], scope) => withSign(type, false, scope),
  __common_type: commonType,
};

function question([name, holds]: [string, Question]): TopRow[] {
  const resolve = (args: readonly Argument[], scope: Scope, at: Place): Argument =>
    truthOf(holds(args as Type[], scope, at));
  const head = /constructible/.test(name)
    ? ['class T, class... A', 'T, A...']
    : /same|base_of|convertible|is_assignable/.test(name)
      ? ['class A, class B', 'A, B']
      : ['class T', 'T'];
  return [
    { name: `${name}_v`, resolve },
    `template <${head[0]}> struct ${name} : bool_constant<${name}_v<${head[1]}>> {}`,
  ];
}

function change([name, apply]: [string, Change]): TopRow[] {
  const resolve = (args: readonly Argument[], scope: Scope, at: Place): Argument => {
    const type = apply(args as Type[], scope, at);
    if (!type) throw illFormed(`std::${name} has no type for ${args[0].name}.`, at);
    return type;
  };
  return [{ name: `${name}_t`, resolve }, `template <class T> struct ${name} { using type = ${name}_t<T>; }`];
}

function enableIf([condition, type]: readonly Argument[], _: Scope, at: Place): Argument {
  if (condition.id === '0') throw illFormed('The condition of this std::enable_if does not hold.', at);
  return type ?? { kind: 'void', name: 'void', id: 'void' };
}

export const TRAITS: Family = {
  std: [
    ...Object.entries(QUESTIONS).flatMap(question),
    ...Object.entries(CHANGES).flatMap(change),
    { name: 'enable_if_t', resolve: enableIf },
    { name: 'conditional_t', resolve: ([condition, a, b]) => (condition.id === '0' ? b : a) },
    {
      name: '__pack_element',
      resolve: ([index, ...types], _, at) => types[Number(index.id)] ?? enableIf([truthOf(false)], _, at),
    },
    {
      name: '__pack_index',
      resolve: ([type, ...types], { unit }) =>
        constantOf(sizeType(unit), [...types.map(fullId), fullId(type)].indexOf(fullId(type))),
    },
    {
      name: 'extent_v',
      resolve: ([type], { unit }) => constantOf(sizeType(unit), (type.kind === 'array' && type.size) || 0),
    },
    { name: '__is_number', resolve: ([type]) => truthOf(isArithmetic(type)) },
    `template <class T, T V> struct integral_constant {
      static constexpr T value = V; using value_type = T; using type = integral_constant;
      constexpr operator T() const { return V; } constexpr T operator()() const { return V; } }`,
    'template <bool B> using bool_constant = integral_constant<bool, B>',
    'using true_type = integral_constant<bool, true>',
    'using false_type = integral_constant<bool, false>',
    'template <bool B, class T = void> struct enable_if {}',
    'template <class T> struct enable_if<true, T> { using type = T; }',
    'template <bool B, class T, class F> struct conditional { using type = conditional_t<B, T, F>; }',
    'template <class T> struct type_identity { using type = T; }',
    'template <class T> using type_identity_t = typename type_identity<T>::type',
    'template <class... T> using void_t = void',
    'template <class T> struct extent : integral_constant<size_t, extent_v<T>> {}',
    'template <class... T> struct common_type { using type = __common_type_t<T...>; }',
    'template <class... T> using common_type_t = typename common_type<T...>::type',
    'template <class... B> struct conjunction : true_type {}',
    'template <class A, class... B> struct conjunction<A, B...> : conditional_t<bool(A::value), conjunction<B...>, false_type> {}',
    'template <class... B> struct disjunction : false_type {}',
    'template <class A, class... B> struct disjunction<A, B...> : conditional_t<bool(A::value), true_type, disjunction<B...>> {}',
    'template <class B> struct negation : bool_constant<!bool(B::value)> {}',
    ...['conjunction', 'disjunction', 'negation'].map(
      (name) => `template <class... B> constexpr bool ${name}_v = ${name}<B...>::value`,
    ),
    'template <class T> add_rvalue_reference_t<T> declval()',
    'template <class F, class... A> using invoke_result_t = decltype(std::invoke(declval<F>(), declval<A>()...))',
    'template <class F, class... A> struct invoke_result { using type = invoke_result_t<F, A...>; }',
    'template <class F, class... A> concept invocable = requires { std::invoke(declval<F>(), declval<A>()...); }',
    'template <class F, class... A> concept predicate = invocable<F, A...>',
    'template <class F, class... A> constexpr bool is_invocable_v = invocable<F, A...>',
    'template <class F, class... A> struct is_invocable : bool_constant<invocable<F, A...>> {}',
    'template <class R, class F, class... A> constexpr bool is_invocable_r_v = requires { requires invocable<F, A...>; requires is_void_v<R> || is_convertible_v<invoke_result_t<F, A...>, R>; }',
    'template <class A, class B> concept same_as = is_same_v<A, B>',
    'template <class D, class B> concept derived_from = is_base_of_v<B, D>',
    'template <class A, class B> concept convertible_to = is_convertible_v<A, B>',
    'template <class T> concept integral = is_integral_v<T>',
    'template <class T> concept signed_integral = integral<T> && is_signed_v<T>',
    'template <class T> concept unsigned_integral = integral<T> && !is_signed_v<T>',
    'template <class T> concept floating_point = is_floating_point_v<T>',
    'template <class T, class... A> concept constructible_from = is_constructible_v<T, A...>',
    'template <class A, class B> concept assignable_from = is_assignable_v<A, B>',
    'template <class T> concept default_initializable = is_default_constructible_v<T>',
    'template <class T> concept move_constructible = is_move_constructible_v<T>',
    'template <class T> concept copy_constructible = is_copy_constructible_v<T>',
    'template <class T> concept movable = move_constructible<T> && is_move_assignable_v<T>',
    'template <class T> concept copyable = copy_constructible<T> && is_copy_assignable_v<T>',
    'template <class T> concept semiregular = copyable<T> && default_initializable<T>',
    'template <class T> concept equality_comparable = requires(const T& a) { a == a; }',
    'template <class T> concept regular = semiregular<T> && equality_comparable<T>',
    'template <class T> concept totally_ordered = equality_comparable<T> && requires(const T& a) { a < a; a >= a; }',
  ],
};
