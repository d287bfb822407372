// Amounts and changes, as comparisons and histories spell them.
import {megabytes, seconds} from '../lib/format.js';

/** One step of the coarser meter. A shorter time is not known well enough to divide by. */
const SHORTEST_SECONDS = 0.01;
/** A comparison raises times to a millisecond, so up to here they stand for none. */
const SMALLEST_SECONDS = 0.00105;
const MEASURES = {cpu: 'CPU time', solver: 'solver time', wall: 'wall time', memory: 'peak memory'};

export const measureName = measure => MEASURES[measure] ?? measure;
export const amount = (value, unit) =>
  unit === 's' ? seconds(value < SMALLEST_SECONDS ? 0 : value) : unit === 'B' ? megabytes(value) : `${Number(value.toPrecision(4))} ${unit}`;
export const hasRatio = (before, after, unit) =>
  Math.min(before, after) >= (unit === 's' ? SHORTEST_SECONDS - 1e-9 : unit === 'B' ? 1 : 0);

export function change(ratio) {
  return ratio > 100 ? '>100×' : ratio >= 10 ? `${Math.round(ratio)}×`
    : `${ratio < 1 ? '−' : '+'}${Math.abs(100 * (ratio - 1)).toFixed(1)}%`;
}

/** The difference itself where a ratio would mean nothing. */
export function changeBetween(before, after, unit) {
  return hasRatio(before, after, unit) ? change(after / before)
    : `${after < before ? '−' : '+'}${amount(Math.abs(after - before), unit)}`;
}

export const interval = ({low, high}) => Number.isFinite(low) && Number.isFinite(high) ? `${change(low)} to ${change(high)}` : '';
