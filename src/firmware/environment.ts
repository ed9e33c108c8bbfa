import type { Environment } from './language/environment';
import { aliasValue } from './platform/aliases';
import { assemblyOf } from './platform/assembly';
import { assumedCall } from './platform/assumed-calls';
import { callBuiltin, classNamed, constructObject, libraryField, libraryTruth } from './platform/builtins';
import { callForeign, callForeignMethod, isLibraryMethod, replacementFor } from './platform/calls';
import { foreignMember, platformName } from './platform/names';
import { watchedAsDelay } from './platform/own-delays';
import { givenResult } from './platform/own-results';
import { vendorType } from './platform/vendor-types';
import { insertion } from './runtime/insertion';
import { stringElement, stringOperator } from './runtime/string-class';
import { textHandle } from './runtime/text-values';

/** `platform` and `runtime` build on `language`, which reaches them only through this. */
export const ENVIRONMENT: Environment = {
  vendorType,
  platformName,
  foreignMember,
  aliasValue,
  assemblyOf,
  callBuiltin,
  callForeign,
  callForeignMethod,
  replacementFor: (context, callable, call) =>
    assumedCall(context, callable, call) ?? replacementFor(context, callable, call),
  givenResult,
  watchedAsDelay,
  isLibraryClass: (target, name) => classNamed(target, name) !== undefined,
  isDisplayClass: (target, name) => classNamed(target, name)?.isDisplay === true,
  isLibraryMethod,
  libraryField,
  libraryTruth,
  libraryConstructor: constructObject,
  textHandle,
  stringOperator,
  stringElement,
  insertion,
};
