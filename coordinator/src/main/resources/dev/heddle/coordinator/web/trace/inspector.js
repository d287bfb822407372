// What the current step does, and the values that the run has seen so far.
import {fill, h} from '../lib/dom.js';
import {whole} from '../lib/format.js';
import {button} from '../lib/widgets.js';
import {threadName} from './threads.js';

const MOST_VALUES = 40;
const MOST_EFFECTS = 200;
const STEPS_SEARCHED = 2000;
const SHARED_VALUE = /^(?:(?:reads|writes) (.+) = (.+)|changes (.+) from .+ to (.+))$/;
const LOCAL_VALUE = /^([\w$]+) = (.+)$/;

/** The newest first. Memory goes by the expression that named it. Of the locals, only the current thread's count. */
function lastValues(trace, index) {
  const values = new Map();
  for (let at = index; at >= Math.max(0, index - STEPS_SEARCHED) && values.size < MOST_VALUES; at--) {
    const {thread, values: effects} = trace.steps[at];
    for (const effect of effects.toReversed()) {
      const shared = SHARED_VALUE.exec(effect);
      const local = thread === trace.steps[index].thread ? LOCAL_VALUE.exec(effect) : null;
      const [name, value] = (shared ?? local)?.slice(1).filter(Boolean) ?? [];
      const key = shared ? name : `local ${name}`;
      if (name && !values.has(key)) {
        values.set(key, {name, value, thread, at, how: shared ? effect.startsWith('reads') ? 'read' : 'written' : 'local'});
      }
    }
  }
  return [...values.values()].slice(0, MOST_VALUES);
}

export function inspector(trace, marks, goTo) {
  const now = h('div.now', {'aria-live': 'polite'});
  const seen = h('div.seen');

  function valuesTable(values, index) {
    return h('table',
      h('caption', {title: 'By the expression that the source uses: another name for the same memory has its own row.'},
        'Last value seen'),
      h('tbody', values.map(({name, value, thread, at, how}) => h('tr', {class: at === index && 'fresh'},
        h('th', {scope: 'row'}, h('code', name)), h('td', h('code', value)),
        h('td.muted', how), h('td', threadName(trace, thread)),
        h('td.number', button(at + 1, () => goTo(at), {class: 'link', 'aria-label': `Go to step ${at + 1}`}))))));
  }

  function show(index) {
    const step = trace.steps[index];
    const leftOut = step.values.length - MOST_EFFECTS;
    fill(now,
      h('p.inline', h('strong', `Step ${whole(index + 1)}`), threadName(trace, step.thread),
        marks.has(index) && h('strong.badge.bad', marks.get(index)),
        index >= trace.loopStart && !marks.has(index) && h('span.badge', 'in the loop')),
      h('ul', leftOut > 0 && h('li.muted', `${whole(leftOut)} earlier`),
        step.values.slice(-MOST_EFFECTS).map(value => h('li', h('code', value)))),
      step.stack?.length > 0 && h('ol.calls.muted', {'aria-label': 'Calls'}, step.stack.map(call => h('li', `in ${call}`))));
    const values = lastValues(trace, index);
    fill(seen, values.length > 0 && valuesTable(values, index));
  }

  return {element: h('div.panel.inspector', {role: 'group', 'aria-label': 'Current step', tabindex: 0}, now, seen), show};
}
