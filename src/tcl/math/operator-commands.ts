import { checkCount } from '../ensemble.js';
import type { CommandFunction, Interp } from '../interp.js';
import { double, type Value } from '../value.js';
import { BINARY, UNARY } from './operators.js';

/** The commands of `tcl::mathop`, as in `tcl::mathop::+ {*}$masses`. */
export function installOperatorCommands(interp: Interp): void {
  const define = (name: string, run: CommandFunction): void => interp.define(`tcl::mathop::${name}`, run);
  for (const [name, identity] of [
    ['+', 0],
    ['*', 1],
    ['&', -1],
    ['|', 0],
    ['^', 0],
  ] as const) {
    define(name, (args) => args.reduce<Value>(BINARY[name], identity));
  }
  for (const name of ['-', '/'] as const) {
    define(name, (args) => {
      checkCount(args, 1, Infinity, `${name} value ?value ...?`);
      if (args.length > 1) return args.reduce((a, b) => BINARY[name](a, b));
      return name === '-' ? UNARY[name](args[0]) : BINARY[name](double(1), args[0]);
    });
  }
  define('**', (args) => args.reduceRight<Value>((exponent, base) => BINARY['**'](base, exponent), 1));
  for (const name of ['<', '<=', '>', '>=', '==', 'eq'] as const) {
    define(name, (args) => Number(args.every((arg, i) => i === 0 || BINARY[name](args[i - 1], arg) === 1)));
  }
  const usages = {
    '%': 'integer integer',
    '<<': 'integer shift',
    '>>': 'integer shift',
    '!=': 'value value',
    ne: 'value value',
    in: 'value list',
    ni: 'value list',
  };
  for (const name of Object.keys(usages) as (keyof typeof usages)[]) {
    define(name, (args) => {
      checkCount(args, 2, 2, `${name} ${usages[name]}`);
      return BINARY[name](args[0], args[1]);
    });
  }
  for (const [name, usage] of [
    ['!', 'boolean'],
    ['~', 'integer'],
  ] as const) {
    define(name, (args) => {
      checkCount(args, 1, 1, `${name} ${usage}`);
      return UNARY[name](args[0]);
    });
  }
  interp.root.descend('tcl::mathop')!.exportPatterns = ['*'];
}
