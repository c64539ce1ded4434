// Commands for OpenSees's windows. None opens here; what they ask for is kept for whoever draws the results.
import { toText, tryDouble, type Value } from '../../tcl/index.js';
import {
  command,
  type CommandDeclaration,
  flag,
  int,
  real,
  repeated,
  rest,
  text,
} from '../../session/declare/index.js';
import { startsComment } from '../../session/declare/words.js';
import type { Session } from '../../session/session.js';
import { recorder } from './recorder.js';
import { DisplayRequests } from '../../session/results/display-requests.js';

/** Keeps the last request of each title, since scripts that loop ask again and again. */
function keep<T extends { readonly title: string }>(session: Session, list: T[], request: T): undefined {
  if (!session.part(DisplayRequests).accept()) return;
  const earlier = list.findIndex(({ title }) => title === request.title);
  if (earlier >= 0) list.splice(earlier, 1);
  list.push(request);
}

const display = recorder('display', {
  summary: 'Names a view of the model in the page that --report writes. No window opens.',
  args: [text('title'), rest('placeAndOptions')],
  build: ({ title }, { session }) => keep(session, session.part(DisplayRequests).views, { title, settings: new Map() }),
});

const plotArgs = [
  text('title'),
  rest('place'),
  repeated('pairs', ['-columns', '-cols', '-col'], int('x'), int('y')),
  flag('-dT', real('interval')),
  flag('-rTolDt', real('tolerance')),
] as const;

function plot(session: Session, title: string, files: string[], pairs: readonly { x: number; y: number }[]): undefined {
  return keep(session, session.part(DisplayRequests).plots, {
    title,
    files,
    columns: pairs.map(({ x, y }) => [x, y] as const),
  });
}

export const displayRecorders = [
  display,
  recorder('plot', {
    summary: 'Plots columns of a file in the page that --report writes. No window opens.',
    args: [text('file'), ...plotArgs],
    build: ({ file, title, pairs }, { session }) => plot(session, title, [file], pairs),
  }),
  recorder('plotDifferent', {
    summary: 'Like plot, with x from one file and y from another.',
    args: [text('xFile'), text('yFile'), ...plotArgs],
    build: ({ xFile, yFile, title, pairs }, { session }) => plot(session, title, [xFile, yFile], pairs),
  }),
];

function viewCommand(name: string, what: string): CommandDeclaration {
  const declared = command(name, {
    summary: `Sets ${what} of a display. Accepted; no window opens.`,
    replay: { kept: 'never' },
    args: [rest('values')],
    run() {},
  });
  // Scripts habitually end these lines with a comment that lacks its semicolon, which deserves no warning here.
  const run = (values: readonly Value[], session: Session): void => {
    const requests = session.part(DisplayRequests);
    const end = values.findIndex((word) => startsComment(toText(word)));
    const numbers = values.slice(0, end < 0 ? undefined : end).flatMap((word) => tryDouble(word) ?? []);
    if (requests.accept()) requests.views.at(-1)?.settings.set(name, numbers);
  };
  return { ...declared, run };
}

export const displayCommands = Object.entries({
  display: 'the response shown and the scales',
  prp: "the eye's position",
  vrp: 'the centre',
  vup: 'the upward direction',
  vpn: 'the normal',
  viewWindow: 'the extent',
  plane: 'the clipping planes',
  port: 'the area in the window',
  projection: 'the projection',
  fill: 'the fill mode',
}).map(([name, what]) => viewCommand(name, what));
