export { csvPieces } from './csv';
export * from './format';
export { toHtml } from './html';
export { jsonPieces } from './json';
export * from './rates';
export * from './standings';
export * from './words';
