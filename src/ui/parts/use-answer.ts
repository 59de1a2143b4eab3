import { useEffect, useState } from 'react';
import { engine } from '../../state/runner.ts';
import { useStore } from '../../state/store.ts';
import type { Engine } from '../../worker/client.ts';

/**
 * Asks the engine again whenever the question or the result changes; keep `question` stable with useCallback.
 * The last answer stays until the next has come, so that nothing flickers.
 */
export function useAnswer<T>(question: (session: Engine) => Promise<T>): {
  answer: T | undefined;
  hasAsked: boolean;
} {
  const summary = useStore((state) => state.summary);
  const [state, setState] = useState<{ answer: T | undefined; hasAsked: boolean }>({
    answer: undefined,
    hasAsked: false,
  });
  useEffect(() => {
    let isWanted = summary !== undefined;
    const ask = async (): Promise<void> => {
      const reply = await engine.ask(async (session) => ({
        answer: await question(session),
        hasAsked: true,
      }));
      if (reply && isWanted) setState(reply);
    };
    if (isWanted) void ask();
    return () => void (isWanted = false);
  }, [question, summary]);
  return state;
}
