export const LIBRARIES = ['3.12.0', '3.11.3', '3.11.2'] as const;
export type Library = (typeof LIBRARIES)[number];

/** Which nlohmann/json is modelled, and which of its two tree types. */
export interface Dialect {
  library: Library;
  /** True for ordered_json, whose objects keep insertion order. */
  ordered: boolean;
  /** What std::int64_t is on the platform, if not `long`. */
  int64?: string;
}
