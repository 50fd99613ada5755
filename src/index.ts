export { QueryError } from './core/query.ts'
export { createInspector } from './inspector/inspector.ts'
export type { Inspector, Rule, Target, TreeNode } from './inspector/types.ts'
export type { RuleSet } from './rules/rule-set.ts'
