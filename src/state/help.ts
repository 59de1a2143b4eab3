// Places in Help, and which of them explains a refusal.

/** A page of docs/, without its `.md`, and perhaps `#` and a heading's anchor. */
export type HelpPlace = string;

export const HELP = {
  start: 'using',
  limits: 'limits',
  platforms: 'projects#platforms-and-versions',
  defines: 'projects#defines',
  includes: 'projects#files-and-includes',
  thirdParty: 'projects#where-they-end',
  routes: 'using#routes',
  steps: 'using#steps',
  codeStep: 'using#the-code-step',
  options: 'using#options',
  notModelled: 'cpp#what-is-not-modelled',
  notKnown: 'cpp#what-is-not-known',
  links: 'links',
} as const satisfies Record<string, HelpPlace>;

export interface Explanation {
  place: HelpPlace;
  title: string;
}

/** By the words of the message. The first that fits is taken. */
const EXPLANATIONS: readonly [RegExp, HelpPlace, string][] = [
  [
    /\b(more|larger|longer) than (the limit of )?\d|too deep|is too long\.|does not end within|not enough memory/,
    HELP.limits,
    'About the limits',
  ],
  [/^(ranges::to|Deserialise) /, HELP.routes, 'About the routes'],
  [/\bWindows\b/, HELP.platforms, 'About platforms'],
  [/only where \w+ is defined|holds cannot be told/, HELP.defines, 'About defines'],
  [/not among the files/, HELP.includes, 'How includes are found'],
  [/^(There is no|The) step /, HELP.steps, 'About steps'],
  [/parser callback/, HELP.options, 'About the options'],
  [/\b((glm|Eigen|boost|absl|fmt)::|magic_enum|Q[A-Z][a-z])/, HELP.thirdParty, 'About third-party types'],
  [/modelled|the model|\bopen\b|libraries differ/, HELP.notModelled, 'What is not modelled'],
  [/^This link /, HELP.links, 'About links'],
];

/** For a message that may or may not be a refusal. */
export function explanationOf(message: string): Explanation | undefined {
  const [, place, title] = EXPLANATIONS.find(([words]) => words.test(message)) ?? [];
  return place && title ? { place, title } : undefined;
}

/** Every refusal has one. A compile error has one only if it is the route's doing. */
export function explanationOfFailure(outcome: string, message: string): Explanation | undefined {
  const found = explanationOf(message);
  if (outcome === 'refused') return found ?? { place: HELP.notKnown, title: 'Why there is no answer' };
  return outcome === 'compile-error' && found?.place === HELP.routes ? found : undefined;
}

const PREFIX = '#/help/';

/** The fragment that opens the page on a place in Help. */
export function helpAddress(place: HelpPlace): string {
  return PREFIX + place.replace('#', '/');
}

export function helpPlaceAt(hash: string): HelpPlace | undefined {
  return hash.startsWith(PREFIX) ? hash.slice(PREFIX.length).replace('/', '#') : undefined;
}
