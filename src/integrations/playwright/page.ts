export { setRules } from './page-rules.ts'
export { queryAll } from './selector-engine.ts'
