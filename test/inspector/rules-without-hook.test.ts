import { testRules } from './rule-suite.tsx'

testRules()
