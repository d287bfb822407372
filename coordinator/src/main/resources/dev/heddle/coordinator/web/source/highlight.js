// Colours for the comments, strings and keywords of C and Java.
import {h} from '../lib/dom.js';

const KEYWORDS = `abstract boolean break byte case catch char class const continue default do double else enum
  extends extern final finally float for goto if implements import inline instanceof int interface long new package
  private protected public register return short signed sizeof static struct super switch synchronized this throw throws
  try typedef union unsigned void volatile while _Atomic _Bool`.split(/\s+/).join('|');
const COMMENT_OR_STRING = String.raw`(?<comment>//.*|/\*.*?(?:\*/|(?<open>$)))|(?<string>"(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])*'?)`;
const NOT_CODE = new RegExp(COMMENT_OR_STRING, 'g');
const TOKEN = new RegExp(String.raw`${COMMENT_OR_STRING}|(?<keyword>^\s*#\s*\w+|\b(?:${KEYWORDS})\b)`, 'g');

/** For each line, whether it starts inside a block comment. */
export function commentedStarts(lines) {
  let inside = false;
  return lines.map(line => {
    const starts = inside;
    if (line.includes(inside ? '*/' : '/*')) {
      inside = [...(inside ? `/*${line}` : line).matchAll(NOT_CODE)].at(-1)?.groups.open !== undefined;
    }
    return starts;
  });
}

export function highlighted(line, startsInComment) {
  const opener = startsInComment ? '/*' : '';
  const text = opener + line;
  const parts = [];
  let done = opener.length;
  for (const {0: token, index, groups} of text.matchAll(TOKEN)) {
    const kind = ['comment', 'string', 'keyword'].find(name => groups[name]);
    parts.push(text.slice(done, index), h('span', {class: kind}, text.slice(Math.max(done, index), index + token.length)));
    done = index + token.length;
  }
  return [...parts, text.slice(done)];
}
