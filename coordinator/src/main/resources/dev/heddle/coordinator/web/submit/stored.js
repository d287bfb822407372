// Fills the form from a stored batch, or from one of its tasks.
import {get, request} from '../lib/api.js';
import {inUpload} from './names.js';

/** Gives the directory, the files with their roles, and the fields' values by their names. */
export async function fetchStored(id, task, signal) {
  const [batch, {directory, files, content}] = await Promise.all([get(`batches/${id}`, signal), get(`batches/${id}/form`, signal, {task})]);
  const {programs, settings} = content;
  const taken = new Set(programs.map(name => inUpload(directory, name)));
  const inside = directory === '.' ? '' : `${directory}/`;
  const others = files.filter(name => !taken.has(name)).map(name => name.startsWith(inside) ? name.slice(inside.length) : `/${name}`);
  const fetchFile = role => async name => ({name, role,
    file: await (await request(`batches/${id}/source`, {query: {file: name, raw: true}, signal})).blob()});
  return {
    directory,
    files: await Promise.all([...programs.map(fetchFile('program')), ...others.map(fetchFile('include'))]),
    values: {...settings, ...settings.options, noSpread: settings.spread === false, linked: content.linked,
      compilerFlags: settings.compilerFlags?.join(' '),
      property: content.properties, expected: content.expected, name: task ? '' : batch.name, label: batch.label, commit: batch.commit},
  };
}

/** It opens the closed settings that it changes. */
export function fillFields(form, values) {
  for (const control of form.querySelectorAll('[name]')) {
    const value = values[control.name];
    const before = [control.value, control.checked].join();
    if (control.type === 'checkbox') {
      control.checked = Array.isArray(value) ? value.includes(control.value) : Boolean(value);
    } else if (value !== undefined) {
      control.value = [value].flat().join(control.matches('textarea') ? '\n' : ', ');
    }
    if (before !== [control.value, control.checked].join()) {
      control.closest('details')?.setAttribute('open', '');
    }
  }
}
