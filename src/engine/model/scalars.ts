// The few types that the engine itself needs to name.
import type { IntegerType, JsonType, StringType } from './types.ts';

export const CHAR: IntegerType = { kind: 'integer', name: 'char', id: 'char', bits: 8, signed: true };
export const STRING: StringType = { kind: 'string', name: 'std::string', id: 'std::string', isPath: false };
export const JSON_TYPE: JsonType = { kind: 'json', name: 'nlohmann::json', id: 'json', ordered: false };
