import type { Example } from './example.ts';

export const ROUTE_EXAMPLES: readonly Example[] = [
  {
    title: 'flatten() loses []',
    explanation:
      'An empty array has no leaf to name, so it is flattened to null. unflatten() cannot tell that it ever was an array.',
    request: {
      json: '{"name": "draft", "tags": []}\n',
      source: 'nlohmann::json',
      target: 'nlohmann::json',
      steps: [{ op: 'flatten' }, { op: 'unflatten' }],
    },
  },
  {
    title: 'Pairs to a map: only JSON throws',
    explanation:
      'ranges::to and Deserialise insert each pair. Through JSON the pairs are an array, and a map of strings wants an object.',
    request: {
      json: '[["b", 2], ["a", 1]]\n',
      source: 'std::vector<std::pair<std::string, int>>',
      target: 'std::map<std::string, int>',
    },
  },
  {
    title: 'push_back is not enough for the library',
    explanation:
      'get<T>() fills a container through insert(at, v). One that has only push_back(v) does not compile, though the other routes fill it.',
    request: {
      json: '[3, 1, 2]\n',
      source: 'std::vector<int>',
      target: 'Log<int>',
      declarations: `template <class T>
class Log {
 public:
  using value_type = T;
  using iterator = typename std::vector<T>::const_iterator;
  void push_back(const T& entry) { entries_.push_back(entry); }
  iterator begin() const { return entries_.begin(); }
  iterator end() const { return entries_.end(); }

 private:
  std::vector<T> entries_;
};
`,
    },
  },
];
