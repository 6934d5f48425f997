/** Whether the platform has a time zone of this name. The core needs no more of zones than this. */
export function isZoneName(name: unknown): name is string {
  if (typeof name !== 'string') return false;
  try {
    // The first use of Intl takes many milliseconds.
    if (name !== 'UTC') new Intl.DateTimeFormat('en-US', { timeZone: name });
    return true;
  } catch {
    return false;
  }
}
