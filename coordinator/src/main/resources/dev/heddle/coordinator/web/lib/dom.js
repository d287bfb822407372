// Elements are only ever built, never parsed from strings, so users' text cannot become markup.

/**
 * Makes an element from a tag with classes, such as 'td.number', optional attributes, and children. Attributes named
 * on... are listeners, and style is an object. Null, undefined and false are left out.
 */
export function h(tagAndClasses, ...rest) {
  const [tag, ...classes] = tagAndClasses.split('.');
  const element = document.createElement(tag);
  const attributes = rest[0]?.constructor === Object ? rest.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith('on')) {
      element.addEventListener(name.slice(2), value);
    } else if (name === 'style') {
      Object.entries(value).forEach(([property, setting]) => element.style.setProperty(property, setting));
    } else if (isPresent(value)) {
      element.setAttribute(name, value === true ? '' : value);
    }
  }
  classes.forEach(name => element.classList.add(name));
  return fill(element, rest);
}

/** Replaces an element's children. */
export function fill(element, ...children) {
  element.replaceChildren();
  children.flat(Infinity).filter(isPresent).forEach(child => element.append(child));
  return element;
}

function isPresent(value) {
  return value !== null && value !== undefined && value !== false;
}

/** Hands the browser a file to save. */
export function save(name, blob) {
  const href = URL.createObjectURL(blob);
  h('a', {href, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
