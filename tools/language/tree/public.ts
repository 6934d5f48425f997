export type Tree = { readonly type: string };
