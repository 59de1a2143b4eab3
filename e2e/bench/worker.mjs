// Runs in a Chromium worker: does one task a number of times, and answers with how long each took.

/** The package, as its users call it. */
const engine = () => import('./engine.js');

/** Reads every field, and each text to its last character. */
function walk(findings) {
  let sum = 0;
  for (const { kind, stage, pointer, span, reason, isLoss, place, before = ' ', after = ' ' } of findings) {
    sum += kind.length + stage.length + reason.length + span.start + span.end + isLoss + (place?.start ?? 0);
    sum += pointer.charCodeAt(pointer.length - 1) + before.charCodeAt(before.length - 1);
    sum += after.charCodeAt(after.length - 1);
  }
  return sum;
}

function succeeded(report) {
  if (report.outcome !== 'ok') throw new Error(report.error.message);
  return report;
}

/** Each makes ready, and returns what is timed. */
const TASKS = {
  async copy(request) {
    const { copy } = await engine();
    return () => succeeded(copy(request));
  },
  async dump(request) {
    const report = succeeded((await engine()).copy(request));
    return () => report.dump('target');
  },
  async findings(request) {
    const report = succeeded((await engine()).copy(request));
    return () => walk(report.findings);
  },
  async fixes(request) {
    const { fixes } = await engine();
    return () => fixes(request);
  },
  /** What the page's worker does for a keystroke or an opened file, up to the summary that it answers with. */
  async page({ json, ...settings }) {
    const { Session } = await import('./session/session.js');
    const session = new Session();
    let lastGood;
    return async () => {
      const job = { id: (lastGood?.id ?? 0) + 1, settings, input: json };
      const { failure } = await session.run(job, typeof json === 'string' ? lastGood : undefined);
      if (failure) throw new Error(failure.message);
      lastGood = job;
    };
  },
};

let work;
const STEPS = {
  async prepare({ task, settings, input }) {
    const response = await fetch('input.json');
    const json = input === 'file' ? await response.blob() : await response.text();
    work = await TASKS[task]({ ...settings, json });
  },
  async time({ rounds }) {
    const times = [];
    while (times.length < rounds) {
      const start = performance.now();
      await work();
      times.push(performance.now() - start);
    }
    return times;
  },
};

addEventListener('message', ({ data }) =>
  STEPS[data.step](data).then(
    (times) => postMessage({ times }),
    (error) => postMessage({ error: String(error) }),
  ),
);
