// Turns the form into the body of a request. What it cannot send raises an error with a message for the user.
import {count, fileSize} from '../lib/format.js';

const LARGEST_FILE = 64 << 20;
/** A request has at most 256 MB, and base64 makes four bytes of three. */
const LARGEST_UPLOAD = 192 << 20;

function base64(name, file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split(';base64,')[1] ?? '');
    reader.onerror = () => reject(new Error(`the file ${name} has changed or gone since it was chosen; add it again`));
    reader.readAsDataURL(file);
  });
}

function checkSizes(uploads) {
  const large = uploads.find(({file}) => file.size > LARGEST_FILE);
  if (large) {
    throw new Error(`the file ${large.name} has ${fileSize(large.file.size)}, and a file can have ${fileSize(LARGEST_FILE)}`);
  }
  const total = uploads.reduce((sum, {file}) => sum + file.size, 0);
  if (total > LARGEST_UPLOAD) {
    throw new Error(`the files have ${fileSize(total)} together, and this page can send ${fileSize(LARGEST_UPLOAD)}`);
  }
}

export async function submissionOf(form, chosen) {
  const text = name => form.get(name).trim() || undefined;
  const lines = name => form.get(name).split('\n').map(line => line.trim()).filter(Boolean);
  const pasted = text('text') ? [{name: text('textName') ?? 'program.c', file: new Blob([form.get('text')]), role: 'program'}] : [];
  const uploads = [...chosen, ...pasted];
  const programs = uploads.filter(({role}) => role === 'program').map(({name}) => name);
  if (programs.length === 0) {
    throw new Error(uploads.length === 0 ? 'add a file, or paste a program' : 'give at least one file the role “program”');
  }
  checkSizes(uploads);
  const others = programs.length - 1;
  return {
    name: text('name') ?? programs[0] + (others > 0 ? ` and ${count(others, 'other')}` : ''),
    label: text('label'),
    commit: text('commit'),
    files: await Promise.all(uploads.map(async ({name, file}) => ({name, base64: await base64(name, file)}))),
    settings: {
      engine: text('engine'),
      timeout: text('timeout'),
      memory: text('memory'),
      dataModel: text('dataModel'),
      includeDirs: lines('includeDirs'),
      defines: lines('defines'),
      options: {
        unroll: text('unroll') && Number(text('unroll')),
        firstRace: form.has('firstRace'),
        atomic: lines('atomic'),
        memoryModel: text('memoryModel'),
      },
    },
    tasks: (form.has('linked') ? [programs] : programs.map(name => [name]))
      .map(files => ({files, properties: form.getAll('property'), expected: text('expected')})),
  };
}
