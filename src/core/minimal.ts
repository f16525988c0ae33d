/**
 * A minimal part of `items` that still fails, given that all of them together do and that failing is monotone.
 * This is Junker's QuickXplain: about k log n trials for a result of k items. Earlier items are preferred.
 * `known` is kept in every trial and left out of the result. Once the trials have had `allowance` items between them,
 * the search stops: the result still fails, but may not be minimal.
 */
export function minimalFailing<T>(
  items: readonly T[],
  fails: (part: T[]) => boolean,
  known: T[] = [],
  allowance = Infinity,
): T[] {
  let left = allowance;
  const explain = (background: T[], grown: boolean, candidates: readonly T[]): T[] => {
    if (left < 0) return [...candidates];
    if (grown) left -= background.length;
    if (grown && fails(background)) return [];
    if (candidates.length === 1) return [...candidates];
    const front = candidates.slice(0, candidates.length >> 1);
    const fromBack = explain([...background, ...front], true, candidates.slice(front.length));
    return [...explain([...background, ...fromBack], fromBack.length > 0, front), ...fromBack];
  };
  return items.length === 0 ? [] : explain(known, true, items);
}
