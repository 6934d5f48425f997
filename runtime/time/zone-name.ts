/** The platform takes old names such as `BST`, which it puts in Bangladesh. These are no IANA names. */
export function isAbbreviation(name: string): boolean {
  return /^(?![CEMW]ET|[EMH]ST|GMT|UCT)[A-Z]{2}T$/i.test(name);
}

/** Whether the platform has a time zone of this name. The core needs no more of zones than this. */
export function isZoneName(name: unknown): name is string {
  if (typeof name !== 'string' || isAbbreviation(name)) return false;
  try {
    // The first use of Intl takes many milliseconds.
    if (name !== 'UTC') new Intl.DateTimeFormat('en-US', { timeZone: name });
    return true;
  } catch {
    return false;
  }
}
