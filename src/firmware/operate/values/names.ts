/** The names that the program's code uses, to tell an input that no run has read yet from a misspelling. */
import type { Declaration } from '../../../c/ast';
import { takesChannel } from '../../../parts/devices/on-chip/analog-results';
import type { Program } from '../../language/program';
import { walk } from '../../language/syntax';
import { nameIn } from '../../platform/readings/outline';

export interface Names {
  /** The functions and methods that are called, and all else that is named. */
  called: Set<string>;
  values: Set<string>;
  /** The names and numbers that are given as an analog pin. */
  analogArguments: Set<string>;
  /** Whether it may read an analog pin that its text does not name at the read. */
  readsConverter: boolean;
}

const CONVERTER = /^(ADC[HLW]?|ADRES[HL]?|HAL_ADC_\w+|ADC_GetConversion\w*|read_adc|adc_read|adc_oneshot_read)$/;
const ofDeclarations = new WeakMap<Declaration[], Names>();

function noNames(): Names {
  return { called: new Set(), values: new Set(), analogArguments: new Set(), readsConverter: false };
}

function namesOf(declarations: Declaration[]): Names {
  const names = ofDeclarations.get(declarations) ?? noNames();
  if (ofDeclarations.has(declarations)) return names;
  const callees = new Set<unknown>();
  walk(declarations, (node) => {
    if (node.kind === 'name' || node.kind === 'member') {
      for (const name of node.name.split('::')) (callees.has(node) ? names.called : names.values).add(name);
      names.readsConverter ||= CONVERTER.test(node.name);
    }
    if (node.kind !== 'call') return;
    callees.add(node.callee);
    const [pin] = node.arguments;
    if (!pin || !takesChannel(nameIn(node) ?? '')) return;
    names.analogArguments.add(pin.kind === 'integer' ? String(pin.value) : (nameIn(pin) ?? ''));
    names.readsConverter ||= pin.kind !== 'integer' && !/^A\d/.test(nameIn(pin) ?? '');
  });
  ofDeclarations.set(declarations, names);
  return names;
}

function findNames({ tops }: Program): Names {
  const all = noNames();
  for (const names of tops.map(({ declarations }) => namesOf(declarations))) {
    for (const kind of ['called', 'values', 'analogArguments'] as const)
      names[kind].forEach((name) => all[kind].add(name));
    all.readsConverter ||= names.readsConverter;
  }
  return all;
}

export function namesIn(program: Program): Names {
  return program.untilEdit(findNames);
}
