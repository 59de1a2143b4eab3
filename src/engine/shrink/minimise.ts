// Delta debugging: which of many things can go.

/**
 * Offers `remove` all the items at once, then halves, quarters and so on, until single ones are left.
 * `remove` says whether they went. Returns those that stayed.
 */
export function removeWhatCanGo<T>(
  items: readonly T[],
  remove: (some: T[]) => boolean,
  isLate: () => boolean,
): T[] {
  const stayed: T[] = [];
  // Large groups first, so that most of the gain has been made if time runs out.
  const groups = items.length > 0 ? [[...items]] : [];
  for (const group of groups) {
    if (!isLate() && remove(group)) continue;
    if (group.length === 1 || isLate()) for (const item of group) stayed.push(item);
    else groups.push(group.slice(group.length >> 1), group.slice(0, group.length >> 1));
  }
  return stayed;
}
