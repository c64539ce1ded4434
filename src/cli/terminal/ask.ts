// A program that reads one answer from the terminal and prints it, or prints nothing after Ctrl-D.
import { getRawInput, question } from 'readline-sync';
import { writeAll } from '../../base/descriptors.js';

const answer = question('', { keepWhitespace: true, history: false });
if (getRawInput() !== '\0') writeAll(1, `${answer}\n`);
