export { applyRules, type AppliedRules, type RuleQueries } from './apply-rules.ts'
export { registerReactSelector } from './register-selector.ts'
export { recordRenders, type RecordOptions } from './record-renders.ts'
export { checkHydration, type HydrationMismatch, type HydrationOptions } from './check-hydration.ts'
