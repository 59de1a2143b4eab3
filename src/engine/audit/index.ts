// What can be told of conversions without any data.
export type { Note, ObstacleKind, WarningKind } from './note.ts';
export { type Project, sample } from './sample.ts';
export { sightingsIn } from './sightings.ts';
export {
  type Pause,
  type Progress,
  type Survey,
  SurveyMemory,
  type SurveyedType,
  declarationsWith,
  survey,
  surveying,
} from './survey.ts';
export { declarationsFor } from './selection.ts';
