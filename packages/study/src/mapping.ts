/** Whether a parsed value is keys with values, and not a list, a date or null. */
export const isMapping = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === '[object Object]';
