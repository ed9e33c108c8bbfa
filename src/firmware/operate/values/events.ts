/**
 * Whether a function gives a key once for each press, or for as long as the key is down. The program is written for the
 * one or the other: it would take the first kind for many presses if that gave its value for all of the 100 ms.
 */
import { isDelayName, waitsForPerson, wordsOf } from '../../../board/guesses';
import { lastWordOf } from '../../../board/inputs';
import type { Expression, Statement } from '../../../c/ast';
import { wordSet } from '../../../text/words';
import type { Program } from '../../language/program';
import { isAlwaysTrue, summaryOf, walk } from '../../language/syntax';
import { flowOf } from '../../platform/readings/constants';
import { nameIn, type Outline, type OwnFunction } from '../../platform/readings/outline';

const EVENT_WORDS = wordSet(
  'was fell rose click clicked clicks released changed event new decode getc getch getchar getkey',
);
const FLAG_WORDS = wordSet('adc adcsra adsc adif adcon go godone done eoc busy twint spif millis micros tick');
const MOST_DEPTH = 3;

/** For a function whose body is missing. `getKey` is as in the Keypad library. */
export function isNamedAsEvent(inputName: string): boolean {
  const name = lastWordOf(inputName);
  const words = wordsOf(name);
  const getsKey = words.includes('get') && (words.includes('key') || words.includes('char'));
  return getsKey || waitsForPerson(name) || words.some((word) => EVENT_WORDS.has(word));
}

/** As in `if (key != last) ...; last = key;`. A program that looks for the edges itself is written for a level. */
export function isComparedWithItself(program: Program, inputName: string): boolean {
  const name = lastWordOf(inputName);
  const { rivals, names } = flowOf(program, (node) => node.kind === 'call' && nameIn(node) === name);
  return [...rivals].some((rival) => rival === name || names.has(rival));
}

export function givesEvents(outline: Outline, own: OwnFunction, depth = 0): boolean {
  if (waitsForKey(own) || remembersLastKey(own)) return true;
  return [...summaryOf(own.body).calls].some((call) => {
    const callee = outline.functionNamed(lastWordOf(call));
    if (!callee || callee === own) return isNamedAsEvent(call);
    return (
      depth < MOST_DEPTH && !isDelayName(callee.name) && givesKey(callee) && givesEvents(outline, callee, depth + 1)
    );
  });
}

function givesKey({ declaration: { type }, name }: OwnFunction): boolean {
  return type.returns.kind !== 'named' || type.returns.name !== 'void' || wordsOf(name).includes('release');
}

/** It has a loop that neither counts nor waits for a converter, a bus or a time: so it waits for a press or a release. */
function waitsForKey({ body }: OwnFunction): boolean {
  let waits = false;
  walk(body, (node) => {
    if (node.kind !== 'while' && node.kind !== 'do' && node.kind !== 'for') return;
    if (isAlwaysTrue(node.condition)) waits = true;
    else if (node.kind !== 'for' && !counts(node)) waits ||= !mentionsFlag(node.condition);
  });
  return waits;
}

function counts(loop: Extract<Statement, { kind: 'while' | 'do' }>): boolean {
  const { mentions } = summaryOf(loop.condition);
  let isCounting = false;
  walk(loop, (node) => (isCounting ||= node.kind === 'update' && mentions.has(nameIn(node.operand) ?? '')));
  return isCounting;
}

function mentionsFlag(condition: Expression): boolean {
  let isFound = false;
  walk(condition, (node) => {
    if (node.kind === 'name' || node.kind === 'member')
      isFound ||= wordsOf(node.name).some((word) => FLAG_WORDS.has(word));
  });
  return isFound;
}

/** It tests what its last call left behind. One that returns such a variable only debounces a level. */
function remembersLastKey({ body }: OwnFunction): boolean {
  const [locals, tested, written, returned] = [0, 1, 2, 3].map(() => new Set<string>());
  const remembered = new Set<string>();
  walk(body, (node) => {
    if (node.kind === 'declarations') {
      for (const each of node.declarations)
        if (each.kind === 'variable' && each.storage !== 'static') locals.add(each.name);
    }
    if (node.kind === 'return' && node.value) returned.add(nameIn(node.value) ?? '');
    const target = node.kind === 'assign' ? nameIn(node.target) : undefined;
    if (target !== undefined) written.add(target);
    if (target !== undefined && tested.has(target) && !locals.has(target) && !isTime(node as Expression))
      remembered.add(target);
    if (node.kind === 'name' && !written.has(node.name)) tested.add(node.name);
  });
  return (
    remembered.size > 0 && ![...returned].some((name) => written.has(name) && !locals.has(name) && !clears(body, name))
  );
}

function isTime(node: Expression): boolean {
  return [...summaryOf(node).calls].some((name) => wordsOf(name).some((word) => FLAG_WORDS.has(word)));
}

/** As in `key = 0;` at the top of a function that goes on to look for a new press. */
function clears(body: Statement, name: string): boolean {
  const statements = body.kind === 'block' ? body.body : [];
  return statements.some(
    (each) =>
      each.kind === 'expression' &&
      each.expression.kind === 'assign' &&
      nameIn(each.expression.target) === name &&
      each.expression.value.kind === 'integer',
  );
}
