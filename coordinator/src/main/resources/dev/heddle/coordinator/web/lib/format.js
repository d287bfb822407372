// Numbers, times and names as text. The page is in English, so its numbers are too.
const WHOLE = new Intl.NumberFormat('en-US');
const MEBIBYTE = 1 << 20;

export const whole = number => WHOLE.format(number);
export const count = (number, one, many = `${one}s`) => `${whole(number)} ${number === 1 ? one : many}`;
export const seconds = value => `${value >= 100 ? whole(Math.round(value))
  : value > 0 && value < 0.1 ? value.toPrecision(2) : value.toFixed(value >= 10 ? 1 : 2)} s`;
export const megabytes = bytes => `${whole(Math.round(bytes / MEBIBYTE))} MB`;
export const baseName = file => file.slice(file.lastIndexOf('/') + 1);
export const placeOf = ({file, line}) => `${baseName(file)}:${line}`;
export const sentence = text => text.charAt(0).toUpperCase() + text.slice(1);
export const batchName = batch => batch.name || batch.id;
export const shortCommit = commit => /^[0-9a-f]{13,}$/.test(commit) ? commit.slice(0, 10) : commit;
export const pairs = (values = {}) => Object.entries(values).map(([name, value]) => `${name}=${value}`).join(', ');

export function fileSize(bytes) {
  return bytes < 1024 ? `${bytes} B` : bytes < MEBIBYTE ? `${Math.round(bytes / 1024)} KB` : megabytes(bytes);
}

export function duration(millis) {
  const total = Math.round(millis / 1000);
  if (total < 60) {
    return `${(millis / 1000).toFixed(1)} s`;
  }
  const minutes = Math.floor(total / 60);
  return minutes < 60 ? `${minutes} min ${total % 60} s` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** In the browser's time zone. */
export function moment(iso, {seconds: withSeconds = false} = {}) {
  const date = new Date(iso);
  const local = new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
  return local.toISOString().slice(0, withSeconds ? 19 : 16).replace('T', ' ');
}

/** What a race warning is about. The variable of heap memory is the call that allocates it, so its field is shown. */
export const memoryOf = ({variable, first, second}) => first.field ?? second.field ?? variable;
