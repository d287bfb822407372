// How a trace's threads are told apart.
import {h} from '../lib/dom.js';

const COLOURS = 8;

export const colourOf = thread => `var(--thread-${thread % COLOURS})`;

export function threadName(trace, thread) {
  return h('span.thread', {style: {'--thread': colourOf(thread)}, title: trace.threads[thread]}, trace.threads[thread]);
}

/** For each thread that has moved by a step, the index of its latest step. */
export function latestSteps(trace, index) {
  const latest = new Map();
  for (let earlier = index; earlier >= 0 && latest.size < trace.threads.length; earlier--) {
    const {thread} = trace.steps[earlier];
    if (!latest.has(thread)) {
      latest.set(thread, earlier);
    }
  }
  return latest;
}
