import { ConstantSeries, LinearSeries, type TimeSeries } from '../../fem/loads/time-series.js';
import { LibraryKind } from '../../fem/model.js';
import { toList, toText, tryInt, type Value } from '../../tcl/index.js';
import { applyForms, type Context, family, findType, flag, real } from '../declare/index.js';

export const timeSeriesLibrary = new LibraryKind<TimeSeries>('timeSeries');

export const timeSeries = family<TimeSeries>('timeSeries', {
  summary: 'Defines a factor that varies with time.',
  tag: 'after',
  install: (series, { model, tag }) => model.library(timeSeriesLibrary).add(tag, series),
});

const factor = flag('-factor', real('factor', 1));

const constant = timeSeries('Constant', {
  summary: 'The same factor at all times.',
  args: [factor],
  build: (args) => new ConstantSeries(args),
});

const linear = timeSeries('Linear', {
  summary: 'The factor times the time.',
  args: [factor],
  build: (args) => new LinearSeries(args),
});

export const seriesTypes = [constant, linear];

/** A pattern's own copy of a series, given by its tag or written out in one word. */
export function seriesFrom(word: Value, context: Context): TimeSeries {
  const tag = tryInt(word);
  if (tag !== undefined) return context.model.library(timeSeriesLibrary).get(tag).copy();
  const words = toList(word);
  const type = findType(seriesTypes, toText(words[0] ?? ''));
  return applyForms(type.forms, words, tryInt(words[1] ?? '') === undefined ? 1 : 2, context);
}
