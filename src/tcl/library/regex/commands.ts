import { checkCount, choose } from '../../ensemble.js';
import { TclError } from '../../errors.js';
import { toIndex } from '../../indices.js';
import type { Interp } from '../../interp.js';
import { list, toText, type Value } from '../../value.js';
import type { Builtins } from '../table.js';
import { regexOf } from './cache.js';
import type { Regex, Spans } from './regex.js';

interface Request {
  readonly options: ReadonlySet<string>;
  readonly start: Value;
  readonly operands: readonly Value[];
}

function readRequest(args: readonly Value[], names: readonly string[]): Request {
  const options = new Set<string>();
  let start: Value = 0;
  let i = 0;
  while (i < args.length && toText(args[i]).startsWith('-') && !options.has('--')) {
    const option = choose(args[i++], names);
    options.add(option);
    if (option === '-start' && i < args.length) toIndex((start = args[i++]), 0);
  }
  return { options, start, operands: args.slice(i) };
}

function compile({ options, operands }: Request, interp: Interp): Regex {
  return regexOf(interp, toText(operands[0]), {
    ignoreCase: options.has('-nocase'),
    expanded: options.has('-expanded'),
    lineStop: options.has('-line') || options.has('-linestop'),
    lineAnchor: options.has('-line') || options.has('-lineanchor'),
  });
}

/** The matches in turn. After the first, none starts beyond `lastStart`. */
function* matches(
  regex: Regex,
  text: string,
  request: Request,
  withGroups: boolean,
  lastStart: number,
): Generator<Spans> {
  let origin = Math.max(toIndex(request.start, text.length), 0);
  do {
    const spans = regex.match(text, origin, withGroups);
    if (!spans) return;
    yield spans;
    const [start, end] = spans[0]!;
    origin = end === start ? end + 1 : end;
  } while (request.options.has('-all') && origin <= lastStart);
}

const SHARED_OPTIONS = ['-expanded', '-line', '-linestop', '-lineanchor'];
const REGEXP_OPTIONS = ['-all', '-about', '-indices', '-inline', ...SHARED_OPTIONS, '-nocase', '-start', '--'];
const REGSUB_OPTIONS = ['-all', '-nocase', ...SHARED_OPTIONS, '-start', '--'];

function regexp(args: readonly Value[], interp: Interp): Value {
  const request = readRequest(args, REGEXP_OPTIONS);
  const { options, operands } = request;
  const usage = 'regexp ?-option ...? exp string ?matchVar? ?subMatchVar ...?';
  checkCount(operands, options.has('-about') ? 1 : 2, Infinity, usage);
  const inline = options.has('-inline');
  const names = operands.slice(2).map(toText);
  if (inline && names.length > 0) {
    throw new TclError('regexp match variables not allowed when using -inline', 'TCL OPERATION REGEXP MIX_VAR_INLINE');
  }
  const regex = compile(request, interp);
  if (options.has('-about')) return list([regex.groupCount, '']);
  const text = toText(operands[1]);
  const show = (span: Spans[number]): Value => {
    if (options.has('-indices')) return list(span ? [span[0], span[1] - 1] : [-1, -1]);
    return span ? text.slice(...span) : '';
  };
  const found: Value[] = [];
  let count = 0;
  for (const spans of matches(regex, text, request, inline || names.length > 1, text.length - 1)) {
    count++;
    for (let i = 0; inline && i <= regex.groupCount; i++) found.push(show(spans[i]));
    names.forEach((name, i) => interp.setVariable(name, show(spans[i])));
  }
  return inline ? list(found) : count;
}

function regsub(args: readonly Value[], interp: Interp): Value {
  const request = readRequest(args, REGSUB_OPTIONS);
  checkCount(request.operands, 3, 4, 'regsub ?-option ...? exp string subSpec ?varName?');
  const [source, text, template, variable] = request.operands.map(toText);
  const regex = compile(request, interp);
  // Text, and the numbers of the groups that go between.
  const pieces = (/[&\\]/.test(template) ? template.split(/(&|\\[\d\\&])/) : [template]).map((piece, i) => {
    if (i % 2 === 0) return piece;
    return piece === '&' ? 0 : /\d/.test(piece) ? Number(piece[1]) : piece[1];
  });
  const withGroups = pieces.some((piece) => typeof piece === 'number' && piece > 0);
  // Tcl matches an empty pattern before each character, but any other that is empty at the end of the text too.
  const lastStart = source === '' && !/[&\\]/.test(template) ? text.length - 1 : text.length;
  const isPastEnd = toIndex(request.start, text.length) > text.length || (lastStart < 0 && request.options.has('-all'));
  let result = '';
  let done = 0;
  let count = 0;
  for (const spans of isPastEnd ? [] : matches(regex, text, request, withGroups, lastStart)) {
    const [start, end] = spans[0]!;
    result += text.slice(done, start);
    for (const piece of pieces) result += typeof piece === 'string' ? piece : text.slice(...(spans[piece] ?? [0, 0]));
    done = end;
    count++;
  }
  result += text.slice(done);
  if (variable === undefined) return result;
  interp.setVariable(variable, result);
  return count;
}

export const regexCommands: Builtins = { regexp, regsub };
