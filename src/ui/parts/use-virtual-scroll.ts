// Scrolling through more rows than a browser can give height to. The usual libraries stop at that
// height, near 1.6 million rows; here the scrollbar is scaled, while the wheel and the keys still move by rows.
import { type RefObject, useCallback, useEffect, useLayoutEffect, useState } from 'react';

const TALLEST = 4_000_000;

export interface VirtualScroll {
  /** The height to give the content. */
  height: number;
  first: number;
  visible: number;
  /** Where in the content a row stands now. */
  topOf(row: number): number;
  reveal(row: number): void;
  centre(row: number): void;
}

export function useVirtualScroll(
  ref: RefObject<HTMLElement | null>,
  count: number,
  rowHeight: number,
): VirtualScroll {
  const [viewport, setViewport] = useState(0);
  /** `offset` is how far down the whole list is scrolled, and `scrollTop` how far the element is. */
  const [{ offset: wanted, scrollTop }, setPosition] = useState({ offset: 0, scrollTop: 0 });
  const height = Math.min(count * rowHeight, TALLEST);
  const range = Math.max(count * rowHeight - viewport, 0);
  const scale = height < TALLEST ? 1 : range / (height - viewport);
  const offset = Math.min(wanted, range);

  const moveTo = useCallback(
    (target: number): void => {
      const clamped = Math.max(0, Math.min(target, range));
      ref.current?.scrollTo({ top: clamped / scale });
      setPosition({ offset: clamped, scrollTop: ref.current?.scrollTop ?? 0 });
    },
    [ref, range, scale],
  );

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ target }]) => setViewport(target.clientHeight));
    if (ref.current) observer.observe(ref.current);
    return () => observer.disconnect();
  }, [ref]);

  useEffect(() => {
    const element = ref.current;
    if (!element) return undefined;
    const listeners = new AbortController();
    const onScroll = (): void => {
      const top = element.scrollTop;
      setPosition((known) => (known.scrollTop === top ? known : { offset: top * scale, scrollTop: top }));
    };
    const onWheel = (event: WheelEvent): void => {
      event.preventDefault();
      moveTo(offset + event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : rowHeight));
    };
    element.addEventListener('scroll', onScroll, { signal: listeners.signal });
    if (scale > 1) element.addEventListener('wheel', onWheel, { signal: listeners.signal, passive: false });
    return () => listeners.abort();
  }, [ref, scale, offset, rowHeight, moveTo]);

  return {
    height,
    first: Math.floor(offset / rowHeight),
    visible: Math.ceil(viewport / rowHeight) + 1,
    topOf: (row) => row * rowHeight - (scale > 1 ? offset - scrollTop : 0),
    reveal: (row) => moveTo(Math.max(Math.min(offset, row * rowHeight), (row + 1) * rowHeight - viewport)),
    centre: (row) => moveTo((row + 0.5) * rowHeight - viewport / 2),
  };
}
