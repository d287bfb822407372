// The files of a submission: chosen or dropped, alone or in folders. Each is a program, or only there to be included.
import {fill, h} from '../lib/dom.js';
import {count, fileSize} from '../lib/format.js';
import {button, select, table} from '../lib/widgets.js';

const PROGRAM = /\.(c|i|java|class|jar|ya?ml)$/i;
const TASK_FILE = /\.ya?ml$/i;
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

/** `report` takes the message of a drop that could not be read. */
export function uploads(report) {
  let chosen = [];
  const list = h('div.stack');

  function add(named) {
    const names = new Set(named.map(([name]) => name));
    chosen = [...chosen.filter(({name}) => !names.has(name)), ...named.map(([name, file]) => ({name, file}))];
    // An SV-COMP task file names its program itself.
    const programs = chosen.some(({name}) => TASK_FILE.test(name)) ? TASK_FILE : PROGRAM;
    for (const upload of chosen.filter(({roleIsUsers}) => !roleIsUsers)) {
      upload.role = programs.test(upload.name) ? 'program' : 'include';
    }
    draw();
  }

  function keep(remaining) {
    chosen = remaining;
    draw();
  }

  function draw() {
    fill(list, chosen.length > 0 && [table('Files', [
      ['Name in the upload', upload => h('input', {value: upload.name, required: true, spellcheck: 'false',
        'aria-label': `Name of ${upload.name}`, oninput: event => { upload.name = event.target.value; }}), 'wide'],
      ['Size', upload => fileSize(upload.file.size), 'number minor'],
      ['Role', upload => select(`Role of ${upload.name}`, ROLES, upload.role,
        role => Object.assign(upload, {role, roleIsUsers: true}))],
      [h('span.unseen', 'Action'), upload => button('Remove', () => keep(chosen.filter(other => other !== upload)),
        {class: 'link', 'aria-label': `Remove ${upload.name}`})],
    ], chosen), chosen.length > 1 && h('p', button(`Remove all ${count(chosen.length, 'file')}`, () => keep([]), {class: 'link'}))]);
  }

  function chooser(label, attributes) {
    const input = h('input', {type: 'file', hidden: true, ...attributes, onchange: () => {
      add([...input.files].filter(file => !HIDDEN.test(file.webkitRelativePath))
        .map(file => [file.webkitRelativePath || file.name, file]));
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
            droppedFiles(event.dataTransfer).then(add, error => report(`The files could not be read: ${error.message}`));
          }
        }
      });
    }
  }

  return {element: h('div.stack', zone, list), acceptDropsOn, all: () => chosen};
}
