// Steps through one trace: the lanes, the source and the values follow the current step.
import {h} from '../lib/dom.js';
import {whole} from '../lib/format.js';
import {button} from '../lib/widgets.js';
import {sourcePane} from '../source/pane.js';
import {inspector} from './inspector.js';
import {lanes} from './lanes.js';
import {marksOf} from './marks.js';
import {colourOf, latestSteps, threadName} from './threads.js';

const PAGE = 10;
const MOST_BADGES = 2;

/** Where each key leads from a step. */
function movesOf({steps}, marks) {
  const startsTurn = index => index === 0 || steps[index].thread !== steps[index - 1].thread;
  const marked = [...marks.keys()];

  function turnFrom(index, direction) {
    let target = index + direction;
    while (steps[target] && !startsTurn(target)) {
      target += direction;
    }
    return target;
  }

  return {
    Home: () => 0,
    End: () => steps.length - 1,
    ArrowUp: index => index - 1,
    ArrowDown: index => index + 1,
    k: index => index - 1,
    j: index => index + 1,
    PageUp: index => index - PAGE,
    PageDown: index => index + PAGE,
    ArrowLeft: index => turnFrom(index, -1),
    ArrowRight: index => turnFrom(index, 1),
    v: index => marked.find(mark => mark > index) ?? marked[0] ?? steps.length - 1,
  };
}

/** Shows beside each line which threads were last there, and marks the lines of the violation and their callers. */
function decorator(trace, marks, index, file) {
  const step = trace.steps[index];
  const isAt = (other, line) => [trace.steps[other], ...trace.steps[other].calls ?? []]
    .some(place => place.line === line && place.file === file);
  const latest = [...latestSteps(trace, index)];
  return line => {
    const threads = latest.filter(([, other]) => isAt(other, line)).map(([thread]) => thread);
    return {
      style: [...marks.keys()].some(mark => isAt(mark, line)) && 'marked',
      colour: colourOf(step.thread),
      badges: threads.length > 0 && h('span.badges', threads.slice(0, MOST_BADGES).map(thread => threadName(trace, thread)),
        threads.length > MOST_BADGES && `+${threads.length - MOST_BADGES}`),
    };
  };
}

export function stepper(visit, trace) {
  const last = trace.steps.length - 1;
  const marks = marksOf(trace);
  const moves = movesOf(trace, marks);
  const steps = lanes(visit, trace, marks, goTo);
  const source = sourcePane(visit);
  const details = inspector(trace, marks, goTo, showLine);
  const position = h('span.position');
  const slider = h('input', {type: 'range', min: 1, max: last + 1, 'aria-label': 'Step',
    oninput: () => goTo(slider.valueAsNumber - 1)});
  let current = 0;

  function show(index) {
    current = Math.max(0, Math.min(last, index));
    const step = trace.steps[current];
    slider.value = current + 1;
    position.textContent = `${whole(current + 1)} of ${whole(last + 1)}`;
    steps.show(current);
    details.show(current);
    showLine(step);
  }

  function showLine({file, line}) {
    source.show(file, line, decorator(trace, marks, current, file));
  }

  function goTo(index) {
    show(index);
    visit.update({step: current + 1});
  }

  function onKey(event) {
    const hasOwnKeys = event.target.closest('input, select, dialog') || (event.key.length > 1
      && event.target.matches('.listing:focus-visible, .inspector:focus-visible'));
    if (Object.hasOwn(moves, event.key) && !hasOwnKeys && !event.altKey && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      goTo(moves[event.key](current));
    }
  }

  const control = (label, key, keyName) =>
    button([label, h('kbd', {'aria-hidden': 'true'}, keyName)], () => goTo(moves[key](current)), {'aria-keyshortcuts': key});

  addEventListener('keydown', onKey, {signal: visit.signal});
  // It opens where the violation is, since that is the reader's first question.
  visit.whenShown(() => show((Number.parseInt(visit.query.step, 10) || last + 1) - 1));
  return [
    h('div.toolbar.controls', {role: 'group', 'aria-label': 'Move through the steps'},
      h('span.joined', control('First', 'Home', 'Home'), control('Back', 'ArrowUp', '↑'),
        control('Next', 'ArrowDown', '↓'), control('Last', 'End', 'End')),
      h('span.joined', control('Previous turn', 'ArrowLeft', '←'), control('Next turn', 'ArrowRight', '→')),
      control('Violation', 'v', 'V'), slider, position),
    h('div.stepper', steps.element, source.element, details.element),
  ];
}
