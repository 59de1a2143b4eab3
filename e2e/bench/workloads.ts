// The inputs of the benchmark. `scale` multiplies their size.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { TypesRequest } from '../../src/engine/copy/request.ts';
import { copy } from '../../src/engine/report.ts';
import { Random } from '../../src/engine/testing/random.ts';

export interface Workload {
  name: string;
  types: TypesRequest;
  json(scale: number): string;
}

const list = (count: number, item: (index: number) => string) =>
  Array.from({ length: Math.round(count) }, (_, index) => item(index)).join();
const asJson = { source: 'nlohmann::json', target: 'nlohmann::json' };

const floats: Workload = {
  name: '300,000 floats',
  types: {
    source: 'std::list<std::deque<std::array<float, 3>>>',
    target: 'std::vector<std::vector<std::vector<float>>>',
  },
  json(scale) {
    const random = new Random(1);
    return `[${list(1000 * scale, () => `[${list(100, () => `[${list(3, () => (random.next() * 2000 - 1000).toFixed(3))}]`)}]`)}]`;
  },
};

const structs: Workload = {
  name: '20,000 structs',
  types: {
    source: 'std::vector<Wide>',
    target: 'std::vector<Narrow>',
    declarations: `struct Wide { std::int64_t id; std::string name; double score; std::vector<int> tags; bool active; };
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Wide, id, name, score, tags, active)
struct Narrow { int id; std::string name; float score; std::set<short> tags; };
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Narrow, id, name, score, tags)`,
  },
  json(scale) {
    const random = new Random(2);
    const record = (id: number) =>
      `{"id":${id},"name":"user ${random.below(1e6)}","score":${random.next() * 100},"tags":[${list(5, () => String(random.below(50_000)))}],"active":${random.chance(0.5)}}`;
    return `[${list(20_000 * scale, record)}]`;
  },
};

const geoTypes = {
  source: 'Collection',
  target: 'nlohmann::json',
  declarations: `struct Geometry { std::string type; std::vector<std::vector<std::array<double, 2>>> coordinates; };
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Geometry, type, coordinates)
struct Feature { std::string type; std::map<std::string, std::string> properties; Geometry geometry; };
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Feature, type, properties, geometry)
struct Collection { std::string type; std::vector<Feature> features; };
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Collection, type, features)`,
};

const outlines: Workload = {
  name: 'generated GeoJSON',
  types: geoTypes,
  json(scale) {
    const random = new Random(3);
    const point = () =>
      `[${(-60 - random.next() * 80).toPrecision(17)},${(40 + random.next() * 40).toPrecision(17)}]`;
    const geometry = `{"type":"Polygon","coordinates":[${list(480 * scale, () => `[${list(115, point)}]`)}]}`;
    return `{"type":"FeatureCollection","features":[{"type":"Feature","properties":{"name":"Nowhere"},"geometry":${geometry}}]}`;
  },
};

const catalogue: Workload = {
  name: 'generated catalogue',
  types: asJson,
  json(scale) {
    const random = new Random(4);
    const areas = () => random.times(8, () => ({ areaId: random.below(1e9), blockIds: [] }));
    const events = random.times(Math.round(1400 * scale), (id) => ({
      areas: areas(),
      id,
      logo: null,
      name: `Soirée ${id}`,
    }));
    return JSON.stringify({ events }, null, 4);
  },
};

export const GENERATED = [floats, structs, outlines, catalogue];

/** A file is copied from json to json; GeoJSON goes through its structs. */
export function fileWorkload(path: string): Workload {
  const text = readFileSync(path, 'utf8');
  const isGeo = copy({ json: text, ...geoTypes }).outcome === 'ok';
  return { name: basename(path), types: isGeo ? geoTypes : asJson, json: () => text };
}

/** Distinct keys, far from sorted. */
const keys = (scale: number) =>
  `{${list(1e5 * scale, (index) => `"k${(Math.imul(index, 2654435761) >>> 0).toString(36)}":1`)}}`;

export const AWKWARD: Workload[] = [
  { name: 'a million keys, json', types: asJson, json: keys },
  {
    name: 'a million keys, ordered_json',
    types: { source: 'ordered_json', target: 'ordered_json', tree: 'ordered_json' },
    json: keys,
  },
  {
    name: 'a set of three million',
    types: { source: 'vector<int>', target: 'set<int>' },
    json: (scale) => `[${list(3e5 * scale, (index) => String(Math.imul(index, 2654435761) >> 8))}]`,
  },
  {
    name: 'a finding on every value',
    types: { source: 'vector<int>', target: 'vector<uint8_t>' },
    json: (scale) => `[${list(5e5 * scale, (index) => String(10_000 + (index % 9000)))}]`,
  },
  {
    name: 'long strings',
    types: { source: 'vector<string>', target: 'set<string>' },
    json: (scale) => `[${list(3 * scale, (index) => `"${'é\\nabcdefgh'.repeat(80_000)}${index}"`)}]`,
  },
  {
    name: '1,000 levels',
    types: asJson,
    json: (scale) => `[${list(1000 * scale, () => `${'['.repeat(999)}${']'.repeat(999)}`)}]`,
  },
];
