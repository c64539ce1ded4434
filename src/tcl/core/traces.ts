import { checkCount, choose } from '../ensemble.js';
import { TclError } from '../errors.js';
import type { Interp } from '../interp.js';
import { Reference } from '../reference.js';
import { list, toList, toText, type Value } from '../value.js';
import type { Operation, Trace, Variable } from '../variable.js';
import type { Behaviours } from './inline.js';
import { leftOut } from './unknown.js';

const OPERATIONS = ['array', 'read', 'write', 'unset'] as const;

/** Operations are words, or letters in the old syntax of `trace variable`. */
function readOperations(word: Value, isOld: boolean): Operation[] {
  const text = toText(word);
  if (isOld && !/^[rwua]+$/.test(text)) throw new TclError(`bad operations "${text}": should be one or more of rwua`);
  if (isOld) return OPERATIONS.filter((operation) => text.includes(operation[0]));
  const named = toList(word).map((item) => choose(item, [...OPERATIONS].sort(), 'operation'));
  if (named.length === 0)
    throw new TclError(`bad operation list "${text}": must be one or more of array, read, unset, or write`);
  return OPERATIONS.filter((operation) => named.includes(operation));
}

function findVariable({ frame }: Interp, word: Value): Variable | undefined {
  return Reference.parse(toText(word)).find(frame);
}

function add(interp: Interp, [name, operationList, command]: readonly Value[], isOld: boolean): void {
  const operations = readOperations(operationList, isOld);
  const script = toText(command);
  const fire: Trace['fire'] = (variableName, key, operation) => {
    try {
      interp.evaluate(`${script} ${toText(list([variableName, key, isOld ? operation[0] : operation]))}`);
    } catch (thrown) {
      if (operation !== 'unset' || !(thrown instanceof TclError)) throw thrown;
    }
  };
  const variable = Reference.parse(toText(name)).create(interp.frame, 'trace');
  interp.effectGuard?.beforeTrace();
  variable.setTraces([{ operations, script, fire }, ...(variable.traces ?? [])]);
  interp.frame.hasTraces = true;
}

function remove(interp: Interp, [name, operationList, command]: readonly Value[], isOld: boolean): void {
  const wanted = readOperations(operationList, isOld).join();
  const variable = findVariable(interp, name);
  const doomed = variable?.traces?.find(
    ({ operations, script }) => script === toText(command) && operations.join() === wanted,
  );
  if (doomed) variable!.setTraces(variable!.traces!.filter((trace) => trace !== doomed));
}

function describe(variable: Variable | undefined, isOld: boolean): Value {
  const spell = (operations: readonly Operation[]): Value =>
    isOld ? [...'rwua'].filter((letter) => operations.some((name) => name[0] === letter)).join('') : list(operations);
  const traces = variable?.traces ?? [];
  return list(
    traces.flatMap(({ operations, script }) => (script === undefined ? [] : [list([spell(operations), script])])),
  );
}

export const traceCommands: Behaviours = {
  trace: (args, interp) => {
    checkCount(args, 1, Infinity, 'trace option ?arg ...?');
    const action = choose(args[0], ['add', 'info', 'remove', 'variable', 'vdelete', 'vinfo']);
    const isOld = action.startsWith('v');
    const isQuery = action.endsWith('info');
    if (!isOld) {
      checkCount(args, 2, Infinity, `trace ${action} type ${isQuery ? 'name' : '?arg ...?'}`);
      const type = choose(args[1], ['execution', 'command', 'variable']);
      if (type !== 'variable') throw leftOut(`trace ${action} ${type}`, 'traces on commands');
    }
    const words = args.slice(isOld ? 1 : 2);
    const usage = `trace ${action}${isOld ? '' : ' variable'} name`;
    if (isQuery) {
      checkCount(words, 1, 1, usage);
      return describe(findVariable(interp, words[0]), isOld);
    }
    checkCount(words, 3, 3, `${usage} ${isOld ? 'ops' : 'opList'} command`);
    (action === 'add' || action === 'variable' ? add : remove)(interp, words, isOld);
    return '';
  },
};
