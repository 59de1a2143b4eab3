// The version and the platform that the verdict is about, and where it would be another.
import type { ReactNode } from 'react';
import { PLATFORMS } from '../../engine/cpp/platform.ts';
import { change, useDoc, useStore } from '../../state/store.ts';
import type { BuildNews } from '../../worker/protocol.ts';
import { ToneIcon } from '../parts/controls.tsx';

function switchTo(build: BuildNews['elsewhere'][number]['change']): void {
  const { platform, library } = build;
  change(`Switched to ${platform ? PLATFORMS[platform].title : `nlohmann/json ${library}`}.`, build);
}

export function BuildLine(): ReactNode {
  const library = useDoc((doc) => doc.library);
  const platform = useDoc((doc) => doc.platform);
  const defines = useDoc((doc) => doc.defines);
  const news = useStore(({ news: each, newsOn, summaryOf }) => (newsOn === summaryOf ? each : undefined));
  const vendored = useStore(({ news: each }) => each?.vendored);
  const flags = defines.map((flag) => `-D${flag}`).join(' ');
  return (
    <section className="build-line" aria-label="Build">
      <button
        className="build"
        title="Change them in Options"
        aria-haspopup="dialog"
        onClick={() => useStore.setState({ dialog: 'options' })}
      >
        {[`nlohmann/json ${library}`, PLATFORMS[platform].title, flags].filter(Boolean).join(' · ')}
      </button>
      {vendored && vendored !== library && (
        <button className="link" onClick={() => switchTo({ library: vendored })}>
          Use the project’s {vendored}
        </button>
      )}
      {news?.elsewhere.map(({ change: build, message }) => (
        <button key={message} className="link" title="Switch to it" onClick={() => switchTo(build)}>
          <ToneIcon tone="note" />
          {message}
        </button>
      ))}
    </section>
  );
}
