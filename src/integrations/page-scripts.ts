import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'

/** The text of a bundle that runs in the page. Its path is in package.json, so this works from src/ too. */
export function readPageScript(name: string): string {
  // In the CommonJS build, `import.meta` is empty.
  return readFileSync(createRequire(import.meta.url ?? module.filename).resolve(`#page/${name}`), 'utf8')
}
