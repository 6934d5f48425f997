/** The content security policy of the page and its worker. */
export const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  // CodeMirror adds its own style element.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');
