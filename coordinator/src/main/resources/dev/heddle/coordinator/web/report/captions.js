// The text around a report's tables and plots.
import {h} from '../lib/dom.js';

export const notesOf = ({notes = []}) => notes.length > 0 && h('ul.footnotes', notes.map(note => h('li', note)));

export const paperHeading = paper => h('header.heading', h('h2', paper.title), h('p', paper.source), notesOf(paper));
