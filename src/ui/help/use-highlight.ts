import { type RefObject, useEffect } from 'react';

const NAME = 'found';

/** Marks the words wherever they stand in the element, after each render. A browser that cannot do so shows no marks. */
export function useHighlight(element: RefObject<HTMLElement | null>, words: string[]): void {
  useEffect(() => {
    if (!element.current || !('highlights' in CSS)) return undefined;
    const highlight = new Highlight();
    const texts = document.createTreeWalker(element.current, NodeFilter.SHOW_TEXT);
    for (let node = texts.nextNode(); node; node = texts.nextNode()) {
      const text = node.textContent?.toLowerCase() ?? '';
      for (const word of words)
        for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length))
          highlight.add(
            new StaticRange({
              startContainer: node,
              startOffset: at,
              endContainer: node,
              endOffset: at + word.length,
            }),
          );
    }
    CSS.highlights.set(NAME, highlight);
    return () => void CSS.highlights.delete(NAME);
  });
}
