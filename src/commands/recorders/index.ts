import { demand } from '../../base/errors.js';
import { double } from '../../tcl/index.js';
import { command, count, int, reference, toggle } from '../../session/declare/index.js';
import { damageRecorder } from './damage.js';
import { displayCommands, displayRecorders } from './display.js';
import { elementRecorders } from './elements.js';
import { nodeRecorders } from './nodes.js';
import { recorder } from './recorder.js';

const record = command('record', {
  summary: 'Makes all recorders record the present state.',
  replay: { kept: 'never' },
  args: [],
  run: (_, { domain }) => domain.record(),
});

const recorderValue = command('recorderValue', {
  summary: "A value of a recorder's last row, or of an envelope, whose rows count from 0 at the largest magnitudes.",
  details: 'Columns count from 1. -reset starts the envelope over.',
  replay: { kept: 'never', reads: 'recorders' },
  args: [reference('recorder', (domain) => domain.recorders), count('column'), int('row', 0), toggle('-reset')],
  run({ recorder, column, row, reset }) {
    const value = row >= 0 && row <= 2 ? recorder.value(column - 1, 2 - row) : undefined;
    demand(value !== undefined, `the recorder has no value in column ${column} of that row`);
    if (reset) recorder.restart();
    return double(value);
  },
});

export const recorderCommands = [
  recorder.command([...nodeRecorders, ...elementRecorders, damageRecorder, ...displayRecorders]),
  record,
  recorderValue,
  ...displayCommands,
];
