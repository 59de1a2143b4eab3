// The package's public face.
export { type Analysis, type Risk, analyse } from './advice/analyse.ts';
export { type Fix, type Obstacle, type Repairs, fixes, makeLossless } from './advice/fixes/index.ts';
export { type InferOptions, type Inference, headerOf, infer } from './advice/infer/index.ts';
export { type Note, type Project, type Survey, type SurveyedType, sample, survey } from './audit/index.ts';
export { toCpp, toLoops } from './codegen/program.ts';
export type { Kind } from './copy/kinds.ts';
export type { Outcome, Request, Route, Stage, Step, TypesRequest, View } from './copy/request.ts';
export type { Place } from './cpp/rejection.ts';
export type { Finding } from './inspect/finding.ts';
export { LIMITS } from './limits.ts';
export { type Report, type ReportError, copy } from './report.ts';
export { type ShrinkOptions, shrink } from './shrink/index.ts';
export type { CodePage } from './text/code-pages.ts';
export { decodeFile } from './text/decode-file.ts';
export type { Decoded, Encoding } from './text/decode.ts';
export { formatJson } from './text/format.ts';
export { type Diagnosis, diagnose } from './text/near-json.ts';
