// What can be told of conversions without any data.
export type { Note, ObstacleKind, WarningKind } from './note.ts';
export { type Project, sample } from './sample.ts';
export { type Progress, type Survey, type SurveyedType, declarationsWith, survey } from './survey.ts';
export { declarationsFor } from './selection.ts';
