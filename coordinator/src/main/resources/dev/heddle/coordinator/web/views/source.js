// A task's files as they were uploaded.
import {taskAddress} from '../lib/address.js';
import {h} from '../lib/dom.js';
import {empty, select} from '../lib/widgets.js';
import {sourcePane} from '../source/pane.js';
import {taskFrame} from '../task/frame.js';

export async function sourceView(visit) {
  const {element, inputs, result} = await taskFrame(visit, '/source');
  const error = result?.error;
  const files = [...new Set([visit.query.file, error?.file, ...inputs.files, ...inputs.headers])].filter(Boolean);
  if (files.length === 0) {
    return h('div.page', element, empty('This task has no files'));
  }
  const [file] = files;
  const faultyLine = error?.file === file ? error.line : 0;
  const pane = sourcePane(visit);
  visit.whenShown(() => pane.show(file, Number.parseInt(visit.query.line, 10) || faultyLine,
    line => ({style: line === faultyLine && 'marked'})));
  return h('div.page.fitted', element,
    error && h('p.notice.bad', result.detail),
    files.length > 1 && h('div.toolbar', select('File', files.toSorted().map(name => [name, name]), file,
      name => location.assign(taskAddress(visit.batch, visit.task, '/source', {file: name})))),
    pane.element);
}
