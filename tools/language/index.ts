export type * from './checking/public.js';
export type * from './explaining/public.js';
export { JexlLanguage } from './language.js';
export { schemaOf } from './schema/schema-of.js';
export type * from './tree/public.js';
