import { isLibraryClass, libraryConstructor } from './display/libraries/classes';
import type { Environment } from './language/environment';
import { assemblyCycles } from './platform/assembly';
import { builtInType } from './platform/built-in-types';
import { callForeign, callForeignMethod, replacementFor } from './platform/calls';
import { aliasValue, foreignMember, platformName } from './platform/names';
import { timedAsDelay } from './platform/own-delays';
import { stringElement, stringOperator } from './runtime/string-class';
import { textHandle } from './runtime/text-values';

/** The platforms and libraries build on the language, which reaches them only through this. */
export const ENVIRONMENT: Environment = {
  builtInType,
  platformName,
  foreignMember,
  aliasValue,
  assemblyCycles,
  callForeign,
  callForeignMethod,
  replacementFor,
  timedAsDelay,
  isLibraryClass,
  libraryConstructor,
  textHandle,
  stringOperator,
  stringElement,
};
