/** All that the package promises, by entry. A name that was released has to stay. */
export const EXPORTS: Record<string, { values: string[]; types: string[] }> = {
  fiberscope: {
    values: ['QueryError', 'createInspector'],
    types: ['Hook', 'Inspector', 'Recording', 'Render', 'Rule', 'RuleSet', 'Target', 'TreeNode'],
  },
  'fiberscope/core': {
    values: ['QueryError', 'createTraversal'],
    types: ['Traversal', 'TraversalTarget', 'TreeAdapter', 'Visit', 'WalkOptions'],
  },
  'fiberscope/install': { values: [], types: [] },
  'fiberscope/overlay': { values: ['mountOverlay'], types: ['Overlay', 'OverlayOptions'] },
  'fiberscope/global': { values: [], types: [] },
  'fiberscope/vite': { values: ['default'], types: [] },
  'fiberscope/next': { values: [], types: [] },
  'fiberscope/next/document': { values: ['hookScript'], types: [] },
  'fiberscope/loader': { values: ['default'], types: [] },
  'fiberscope/playwright': {
    values: ['applyRules', 'checkHydration', 'recordRenders', 'registerReactSelector'],
    types: ['AppliedRules', 'HydrationMismatch', 'HydrationOptions', 'RecordOptions', 'RuleQueries'],
  },
  'fiberscope/matchers': { values: ['default'], types: ['RenderBudget', 'RenderMatchers'] },
}
