// The form's fields for how to check the programs.
import {h} from '../lib/dom.js';

export const field = (label, control, hint) => h('label.field', h('span', label), control, hint && h('small', hint));
export const check = (label, name, value) => h('label.check', h('input', {type: 'checkbox', name, value}), label);

const input = (name, placeholder, attributes) => h('input', {name, placeholder, spellcheck: 'false', ...attributes});
const lines = (name, placeholder) => h('textarea', {name, placeholder, rows: 2, spellcheck: 'false'});
const choice = (name, options) => h('select', {name}, options.map(([value, text]) => h('option', {value}, text)));

function engineField(engines) {
  const hint = h('span');
  const engine = choice('engine', engines.map(({name}) => [name, name]));
  const explain = () => {
    hint.textContent = `Decides ${engines[engine.selectedIndex].properties.join(', ')}.`;
  };
  engine.addEventListener('change', explain);
  explain();
  return field('Engine', engine, hint);
}

export function settingsFields(engines) {
  const properties = [...new Set(engines.flatMap(engine => engine.properties))];
  return [
    h('fieldset.field', h('legend', 'Properties'),
      h('div.inline', properties.map(property => check(property, 'property', property))),
      h('small', 'With none, C gets assertion and race, Java gets atomicity, and a task file gets its own.')),
    engineField(engines),
    h('div.pair',
      field('CPU time', input('timeout', '60s'), 'For each task'),
      field('Memory', input('memory', '4G'), 'For each runner')),
    h('div.pair', field('Batch name', input('name')), field('Label', input('label'))),
    h('details', h('summary', 'More settings'), h('div.stack',
      h('div.pair',
        field('Include folders', lines('includeDirs', 'include'), 'One a line'),
        field('Macros', lines('defines', 'THREADS=2'), 'One a line')),
      h('div.pair',
        field('Data model', choice('dataModel', [['', 'LP64, or the task’s'], ['lp64', 'LP64'], ['ilp32', 'ILP32']])),
        field('Expected verdict', choice('expected', [['', 'none'], ['holds', 'holds'], ['violated', 'violated']]))),
      h('div.pair',
        field('Loop bound', input('unroll', 'deepens', {type: 'number', min: 1})),
        field('Commit', input('commit'))),
      field('Memory model', choice('memoryModel', [['', 'rc11, or sc for a task file'], ['rc11', 'rc11'], ['sc', 'sc']]),
        'With rc11, an order weaker than seq_cst rules out a proof'),
      field('Further units of work, for atomicity', lines('atomic', 'Bank.transfer'), 'One method a line'),
      check('End a race task at its first confirmed warning', 'firstRace'))),
  ];
}
