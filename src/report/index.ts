export { csvPieces } from './csv';
export * from './format';
export { toHtml } from './html';
export { jsonPieces } from './json';
export * from './lead';
export * from './rates';
export * from './variables';
export * from './standings';
export * from './words';
