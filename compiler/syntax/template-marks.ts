/** How a template marks its code lines and its two kinds of placeholder. */
export interface TemplateMarks {
  readonly prefix: string;
  readonly immediate: string;
  readonly deferred: string;
}

export const DEFAULT_MARKS: TemplateMarks = { prefix: '$$', immediate: '$', deferred: '#' };
