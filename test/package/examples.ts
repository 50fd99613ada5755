import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { projectPath } from '../harness/project-path.ts'

const PAGES = ['README.md', 'docs/guide.md', 'docs/install.md', 'docs/testing.md', 'docs/api.md']

/** The docs' TypeScript blocks, by path in a user's project. A block may name its path in a first-line comment. */
export function examples(): Record<string, string> {
  const files: Record<string, string> = {}
  for (const page of PAGES) {
    const blocks = readFileSync(projectPath(page), 'utf8').matchAll(/^```(tsx?)\n([^]*?)^```/gm)
    for (const [index, [, extension, code]] of [...blocks].entries()) {
      const path =
        /^\/\/ ([\w/.-]+\.tsx?)\n/.exec(code)?.[1] ?? `src/${basename(page, '.md')}-${index + 1}.${extension}`
      if (path in files) throw new Error(`Two examples are named ${path}.`)
      files[path] = code
    }
  }
  return files
}
