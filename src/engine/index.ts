export { copy } from './report.ts';
