import { defaultHighlightStyle, LanguageSupport, syntaxHighlighting } from '@codemirror/language';
import { checkArgument, type OptionRule } from '../../runtime/errors/check-options.js';
import type { CheckOptions, JexlLanguage } from '../language/index.js';
import { completion } from './completion.js';
import { diagnostics } from './diagnostics.js';
import { HELP_THEME } from './help.js';
import { hover } from './hover.js';
import { SYNTAX } from './syntax.js';

/** By its shape, since `require` gives this entry in CommonJS and may give the language as an ES module. */
const LANGUAGE: OptionRule = {
  expected: 'a JexlLanguage',
  accepts: (value) => typeof (value as Partial<JexlLanguage> | null)?.complete === 'function',
};

/** Highlighting, diagnostics and their fixes, completion and hover, for CodeMirror 6. The options are those of `check`. */
export function jexl(language: JexlLanguage, options: CheckOptions = {}): LanguageSupport {
  checkArgument('the language', language, LANGUAGE);
  // A wrong option fails here, where CodeMirror would only log it.
  language.check('', options);
  return new LanguageSupport(SYNTAX, [
    syntaxHighlighting(defaultHighlightStyle, { fallback: true }),
    diagnostics(language, options),
    completion(language),
    hover(language),
    HELP_THEME,
  ]);
}
