export { type Project, sample } from './sample.ts';
