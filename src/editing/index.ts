// Every feature takes a `Document` first. Its other arguments and its answer are plain data, and it never throws.
export { dropCandidate, keepDesign } from './candidates';
export { completions } from './completion';
export { diagnostics } from './diagnostics';
export { format } from './format';
export { hover } from './hover';
export { atLines, codeLenses, inlayHints } from './inline';
export { definition, references, semanticTokens } from './navigation';
export { folding, outline } from './outline';
export { quickFixes } from './quick-fixes';
export { prepareRename, rename } from './rename';
export { signatureHelp } from './signature';
export { setOption } from './statements';
export type * from './types';
export { completionList } from './shortlist';
