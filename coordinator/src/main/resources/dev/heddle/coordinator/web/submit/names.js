// What files are, and what they are called.
import {count} from '../lib/format.js';

const YAML = /\.ya?ml$/i;
const TASK_KEY = /(^|[{,])\s*["']?input_files["']?\s*:/m;
const LONGEST_TASK_FILE = 1 << 20;
const COMMENT_OR_LITERAL = /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g;
const JAVA_START = /^\s*(?:package|import)\s+(?:static\s+)?[\w.*]+\s*;/;
const JAVA_CLASS = /(?<!(?:struct|union|enum)\s+)\b(?:class|interface)\s+[\p{L}_$][^;(){}=]{0,300}\{|\bpublic\s+(?:enum|record)\s/u;
const JAVA_TYPE = /\b(public\s+(?:[\w-]+\s+){0,3}?)?(?:class|interface|enum|record)\s+([\p{L}\p{N}_$]+)/gu;

/** A project has other YAML files too, such as those of its CI. */
export async function isTaskFile(name, file) {
  return YAML.test(name) && TASK_KEY.test(await file.slice(0, LONGEST_TASK_FILE).text());
}

/** A name for pasted text. Java's compiler wants that of the public class. */
export function nameForText(text) {
  const code = text.replace(COMMENT_OR_LITERAL, ' ');
  if (/^[ \t]*#/m.test(code) || !(JAVA_START.test(code) || JAVA_CLASS.test(code))) {
    return 'program.c';
  }
  let depth = 0;
  const outermost = code.split(/([{}])/).filter(part => {
    depth += (part === '{') - (part === '}');
    return depth === 0;
  }).join(' ');
  const types = [...outermost.matchAll(JAVA_TYPE)];
  return `${(types.find(([, isPublic]) => isPublic) ?? types[0])?.[2] ?? 'Program'}.java`;
}

/** A short name for several files: the folder at their top if they share one, or else the first of them. */
export function nameForAll([first, ...others]) {
  if (others.length === 0) {
    return first;
  }
  const [top] = /^[^/.][^/]*(?=\/)/.exec(first) ?? [];
  return top && others.every(name => name.startsWith(`${top}/`)) ? top : `${first} and ${count(others.length, 'other')}`;
}

/** The name in the upload of a file that tasks name from `directory`. */
export function inUpload(directory, name) {
  const parts = [];
  for (const part of (name.startsWith('/') ? name : `${directory}/${name}`).split('/')) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') {
      parts.pop();
    } else if (part !== '' && part !== '.') {
      parts.push(part);
    }
  }
  return parts.join('/');
}

/** A chosen folder's own name starts those of its files, but its owner writes include folders as from inside it. */
export function includeFolders(written, names) {
  const exists = folder => names.some(name => name.startsWith(`${inUpload('.', folder)}/`));
  const tops = [...new Set(names.flatMap(name => /^[^/]+(?=\/)/.exec(name) ?? []))];
  return written.flatMap(folder => {
    const isThere = inUpload('.', folder) === '' ? names.some(name => !name.includes('/')) : exists(folder);
    const inside = isThere || folder.startsWith('/') ? [] : tops.map(top => inUpload(top, folder)).filter(exists);
    return inside.length > 0 ? inside : [folder];
  });
}
