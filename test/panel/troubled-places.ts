import { readFileSync } from 'node:fs'
import { projectPath } from '../harness/project-path.ts'

const lines = readFileSync(projectPath('test/apps/troubled.tsx'), 'utf8').split('\n')

/** The file and line of the troubled app that end in this comment. */
export const placeOf = (mark: string) =>
  `troubled.tsx:${lines.findIndex((line) => line.endsWith(`// ${mark}`)) + 1}`
