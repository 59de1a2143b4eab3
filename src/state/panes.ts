export const PANES = ['changes', 'tree', 'diff', 'patch', 'types', 'cpp', 'audit'] as const;
export type Pane = (typeof PANES)[number];
