export const PANES = ['changes', 'result', 'tree', 'diff', 'patch', 'types', 'cpp', 'audit'] as const;
export type Pane = (typeof PANES)[number];
