// What a page needs to know of a project and of the ways to build it.
export { type Difference, elsewhere } from './elsewhere.ts';
export { type MissingInclude, missingIncludes, neededFiles, vendoredVersion } from './files.ts';
export { type ProjectOffer, offersFor } from './offers.ts';
