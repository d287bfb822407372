// The files of a submission: chosen or dropped, alone or in folders. Each is a program, or only there to be included.
import {fill, h} from '../lib/dom.js';
import {baseName, count, fileSize} from '../lib/format.js';
import {ask, button, select, table} from '../lib/widgets.js';
import {isTaskFile} from './names.js';

const PROGRAM = /\.(c|i|java|class|jar)$/i;
const LONGEST_EDITED = 1 << 20;
const HIDDEN = /(^|\/)\.[^./]/;
const ROLES = [['program', 'program'], ['include', 'included']];

/** Gives [name, file] for a dropped file, or for each file below a dropped folder. */
async function filesBelow(entry) {
  if (entry.isFile) {
    return [[entry.fullPath.slice(1), await new Promise((resolve, reject) => entry.file(resolve, reject))]];
  }
  const reader = entry.createReader();
  const found = [];
  for (;;) {
    const some = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (some.length === 0) {
      return found.flat();
    }
    found.push(...await Promise.all(some.filter(({name}) => !HIDDEN.test(name)).map(filesBelow)));
  }
}

function droppedFiles(transfer) {
  return Promise.all([...transfer.items].filter(({kind}) => kind === 'file').map(item => {
    const entry = item.webkitGetAsEntry();
    const file = item.getAsFile();
    return entry ? filesBelow(entry) : [[file.name, file]];
  })).then(found => found.flat());
}

async function editableText({name, file}) {
  if (file.size > LONGEST_EDITED) {
    throw new Error(`${name} has more than ${fileSize(LONGEST_EDITED)}`);
  }
  const bytes = new Uint8Array(await file.arrayBuffer());
  const text = new TextDecoder().decode(bytes);
  if (/[\0\uFFFD]/.test(text)) {
    throw new Error(`${name} is not text in UTF-8`);
  }
  return text;
}

/** `report` takes the message of a failure, and `changed` is called whenever the files have changed. */
export function uploads(report, changed) {
  let chosen = [];
  let reading = Promise.resolve();
  const list = h('div.stack');
  const note = h('p.notice', {role: 'status'});

  /** Changes take effect in their order, although some have to read files first. */
  function change(step) {
    reading = reading.then(step).then(draw, error => report(`The files could not be read: ${error.message}.`));
  }

  /** A file that comes alone takes the place of the only one of its name, in whichever folder that is. */
  async function add(named) {
    const byName = new Map(chosen.map(upload => [upload.name, upload]));
    const byBaseName = Map.groupBy(chosen, ({name}) => baseName(name));
    const notes = [];
    for (const [name, file] of named) {
      const namesakes = byName.has(name) ? [byName.get(name)] : byBaseName.get(name) ?? [];
      const content = {file, isTask: await isTaskFile(name, file)};
      if (namesakes.length === 1) {
        Object.assign(namesakes[0], content);
      } else {
        chosen.push({name, ...content});
      }
      if (namesakes.length > 0 && !name.includes('/')) {
        notes.push(namesakes.length === 1 ? `Replaced ${namesakes[0].name}.`
          : `Several files are named ${name}, so it was added. To replace one, use the button in its row.`);
      }
    }
    // An SV-COMP task file names its program itself.
    const hasTasks = chosen.some(({isTask}) => isTask);
    for (const upload of chosen.filter(({roleIsUsers}) => !roleIsUsers)) {
      upload.role = (hasTasks ? upload.isTask : PROGRAM.test(upload.name)) ? 'program' : 'include';
    }
    return notes.join(' ');
  }

  function keep(remaining) {
    change(() => {
      chosen = remaining();
    });
  }

  function replace(upload, file) {
    change(() => {
      upload.file = file;
      return `Replaced ${upload.name}.`;
    });
  }

  function edit(upload) {
    editableText(upload).then(text => ask(upload.name,
      h('textarea.code', {name: 'content', rows: 24, spellcheck: 'false', wrap: 'off', 'aria-label': `Text of ${upload.name}`}, text),
      'Save', form => replace(upload, new Blob([form.get('content')]))),
    error => report(`The file cannot be edited here: ${error.message}. Replace it instead.`));
  }

  function rowActions(upload) {
    const link = (verb, run) => button(verb, run, {class: 'link', 'aria-label': `${verb} ${upload.name}`});
    const input = h('input', {type: 'file', hidden: true, onchange: () => input.files.length > 0 && replace(upload, input.files[0])});
    return h('span.row-actions', link('Edit', () => edit(upload)), link('Replace', () => input.click()), input,
      link('Remove', () => keep(() => chosen.filter(other => other !== upload))));
  }

  function draw(message = '') {
    note.textContent = message;
    fill(list, chosen.length > 0 && [table('Files', [
      ['Name in the upload', upload => h('input', {value: upload.name, required: true, spellcheck: 'false',
        'aria-label': `Name of ${upload.name}`, oninput: event => { upload.name = event.target.value; }}), 'wide'],
      ['Size', upload => fileSize(upload.file.size), 'number minor'],
      ['Role', upload => select(`Role of ${upload.name}`, ROLES, upload.role,
        role => Object.assign(upload, {role, roleIsUsers: true}))],
      [h('span.unseen', 'Actions'), rowActions],
    ], chosen), chosen.length > 1 && h('p', button(`Remove all ${count(chosen.length, 'file')}`, () => keep(() => []), {class: 'link'}))]);
    changed();
  }

  function chooser(label, attributes) {
    const input = h('input', {type: 'file', hidden: true, ...attributes, onchange: () => {
      const named = [...input.files].filter(file => !HIDDEN.test(file.webkitRelativePath))
        .map(file => [file.webkitRelativePath || file.name, file]);
      change(() => add(named));
      input.value = '';
    }});
    return [button(label, () => input.click()), input];
  }

  const zone = h('div.drop', h('span', 'Drop files or folders here'),
    chooser('Choose files', {multiple: true}), chooser('Choose a folder', {webkitdirectory: true}));

  /** Files can be dropped anywhere on `area`; otherwise a near miss would make the browser open them. */
  function acceptDropsOn(area) {
    for (const type of ['dragover', 'dragleave', 'drop']) {
      area.addEventListener(type, event => {
        if (event.dataTransfer.types.includes('Files')) {
          event.preventDefault();
          zone.classList.toggle('over', type === 'dragover');
          if (type === 'drop') {
            const dropped = droppedFiles(event.dataTransfer);
            change(async () => add(await dropped));
          }
        }
      });
    }
  }

  return {
    element: h('div.stack', zone, note, list),
    acceptDropsOn,
    all: () => reading.then(() => chosen),
    /** Takes files with their names and roles in place of the present ones. */
    set: files => keep(() => files.map(upload => ({...upload, roleIsUsers: true}))),
  };
}
