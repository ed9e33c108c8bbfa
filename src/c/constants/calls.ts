/** The calls that give a constant: casts, a few macros, `strlen`, and functions that are one `return`. */
import type { Expression, FunctionDeclaration } from '../ast';
import { type Constant, constantOf } from '../types/constant';
import { sizeType } from '../types/data-model';
import type { FunctionSource } from '../types/declarations';
import { find, findValueName, functionsNamed, homeOfDefinition, methodsNamed, TYPES } from '../types/lookup';
import { Scope } from '../types/scope';
import { findType, isAuto, resolveType } from '../types/type-names';
import { foreignType, type Type, withoutReference } from '../types/types';
import { convertTo, evaluate } from './evaluate';
import { atUse, NotConstant, notDefined } from './faults';
import { objectOf } from './objects';
import { argumentOf, type ConstantSite } from './reader';
import { VENDOR_MACROS } from './vendor-names';

type Call = Extract<Expression, { kind: 'call' }>;

function notConstant(call: Call): NotConstant {
  return new NotConstant(call, 'The result of this call is not a constant.');
}

/** The definition that takes this many arguments. */
function calledFunction(site: ConstantSite, call: Call): FunctionSource | undefined {
  if (call.callee.kind !== 'name') return undefined;
  const { name } = call.callee;
  const sources = [...methodsNamed(site, name), ...functionsNamed(site, name)];
  const defined = sources.filter(({ declaration }) => declaration.body);
  return defined.find(({ declaration }) => declaration.type.parameters.length === call.arguments.length) ?? defined[0];
}

/** Where the function's parameters go. */
function bodySite({ program }: ConstantSite, { declaration, home, template = [] }: FunctionSource): ConstantSite {
  const outer = homeOfDefinition(program.at(home), declaration.name);
  const scope = new Scope(outer.scope);
  // Nothing is deduced, so an argument for such a parameter keeps the type that it has.
  for (const { name, type } of template) if (!type) scope.bindType(name, foreignType(name));
  return program.at({ ...outer, scope });
}

function returnedExpression({ body }: FunctionDeclaration): Expression | undefined {
  const only = body?.kind === 'block' && body.body.length === 1 ? body.body[0] : undefined;
  return only?.kind === 'return' ? only.value : undefined;
}

export function typeOfCall(site: ConstantSite, call: Call): Type {
  const source = calledFunction(site, call);
  if (!source) return evaluate(site, call).type;
  const { returns } = source.declaration.type;
  // Evaluating it could recurse for ever, since it may stand in the branch that is not taken.
  if (isAuto(returns)) throw new NotConstant(call, 'The type of this call is not known.');
  return withoutReference(atUse(call, () => resolveType(bodySite(site, source), returns)));
}

export function evaluateCall(site: ConstantSite, call: Call): Constant {
  const source = calledFunction(site, call);
  if (source) return evaluateFunction(site, call, source);
  const { callee } = call;
  if (callee.kind !== 'name' || findValueName(site, callee.name)) throw notConstant(call);
  const value = call.arguments.length === 1 ? evaluateBuiltIn(site, call, callee.name) : undefined;
  if (!value) throw notDefined(callee, callee.name);
  return value;
}

function evaluateBuiltIn(site: ConstantSite, call: Call, name: string): Constant | undefined {
  const { model } = site.program;
  const [argument] = call.arguments;
  // `bit` is also a type.
  const macro = find(site, name, TYPES) ? undefined : VENDOR_MACROS.get(name);
  if (macro) {
    const value = macro(model, evaluate(site, argument));
    if (!value) throw new NotConstant(call, `"${name}" needs a whole number.`);
    return value;
  }
  const type = atUse(call, () => findType(site, name));
  if (type) return convertTo(type, evaluate(site, argument), call);
  const text = name === 'strlen' ? objectOf(site, argument).initial : undefined;
  if (text?.kind !== 'single' || text.expression.kind !== 'string') return undefined;
  const { bytes } = text.expression;
  const end = bytes.findIndex(({ value }) => value === 0);
  return constantOf(sizeType(model), end < 0 ? bytes.length : end);
}

function evaluateFunction(site: ConstantSite, call: Call, source: FunctionSource): Constant {
  const result = returnedExpression(source.declaration);
  if (!result) throw notConstant(call);
  const { parameters, returns } = source.declaration.type;
  const given = call.arguments.map((argument) => evaluate(site, argument));
  const inner = bodySite(site, source);
  return atUse(call, () => {
    parameters.forEach(({ name = '', type, defaultValue }, index) => {
      const value = given.at(index) ?? (defaultValue && evaluate(inner, defaultValue));
      if (!value) throw notConstant(call);
      inner.scope.bind(name, argumentOf(convertTo(resolveType(inner, type), value, call)));
    });
    return convertTo(resolveType(inner, returns), evaluate(inner, result), call);
  });
}
