// A task's result: why it has its verdict, and what it cost.
import {taskAddress} from '../lib/address.js';
import {h} from '../lib/dom.js';
import {megabytes, pairs, seconds, whole} from '../lib/format.js';
import {facts, section} from '../lib/widgets.js';
import {exportsSection, findingsSection, notesSection, partsSection, warningsSection} from '../task/evidence.js';
import {taskFrame} from '../task/frame.js';
import {jobsSection} from '../task/jobs.js';
import {platformFacts} from '../task/platform.js';

function conclusion(visit, result) {
  const link = (text, tab, query) => h('a.button', {href: taskAddress(visit.batch, visit.task, tab, query)}, text);
  const {error} = result;
  return Boolean(result.detail || result.trace) && h('div.conclusion', {class: result.verdict ?? 'error'},
    h('p', result.detail),
    result.assumptions?.length > 0 && h('div.assumptions', 'The proof assumes:',
      h('ul', result.assumptions.map(assumption => h('li', assumption)))),
    result.trace?.steps.length > 0 && link('Step through the counterexample', '/trace'),
    error?.line > 0 && link('Show the line', '/source', {file: error.file, line: error.line}));
}

function setUp({expected, options = {}, limits, tags, repetition}) {
  const changed = Object.entries(options).filter(([, value]) => value !== false && value.length !== 0);
  return facts([
    ['Expected', expected],
    ['Options', pairs(Object.fromEntries(changed))],
    ['CPU limit', limits && seconds(limits.cpuMillis / 1000)],
    ['Memory limit', limits && megabytes(limits.memoryBytes)],
    ['Tags', pairs(tags)],
    ['Repetition', repetition],
  ]);
}

function cost({usage, jobs}) {
  return facts([
    ['CPU time', seconds(usage.cpuSeconds)],
    ['Wall time', seconds(usage.wallSeconds)],
    ['In the solver', seconds(usage.solverSeconds)],
    ['Loading', usage.loadSeconds > 0 && seconds(usage.loadSeconds)],
    ['JVM compilers, not charged', usage.compileSeconds > 0 && seconds(usage.compileSeconds)],
    ['Peak memory', megabytes(usage.peakMemoryBytes)],
    ['Jobs', whole(jobs)],
  ]);
}

export async function taskView(visit) {
  const [{element, result}, jobs] = await Promise.all([taskFrame(visit, ''), jobsSection(visit)]);
  const counters = Object.keys(result.stats).sort().map(name => [name, whole(result.stats[name])]);
  return h('div.page', element,
    conclusion(visit, result),
    warningsSection(visit, result),
    findingsSection(visit, result),
    notesSection(result),
    h('div.columns',
      result.jobs > 0 && section('Cost', cost(result)),
      counters.length > 0 && section('Counters', facts(counters)),
      result.property && section('Set-up', setUp(result)),
      (result.platforms ?? []).map(each => section('Platform', platformFacts(each)))),
    partsSection(result),
    exportsSection(result),
    jobs);
}
