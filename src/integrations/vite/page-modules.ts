import { readPageScript } from '../page-scripts.ts'

// The overlay is several modules, so that the panel's are fetched only when it opens.

/** The one that starts the overlay. The others' paths are relative to it. */
export const FIRST_MODULE = 'page.js'

const BUILT_MODULE = /^(vite|chunks\/[\w-]+)\.js$/

/** The code at a path, or undefined if there is no such module. */
export function pageModule(
  path: string,
  options: { base: string; [other: string]: unknown },
  answersAgents: boolean,
): string | undefined {
  if (path === FIRST_MODULE) {
    const start = `import { answerAgents, start } from './vite.js'\nstart(${JSON.stringify(options)}, import.meta.url)`
    // Vite's client imports this module, and so has not run yet.
    return answersAgents
      ? `${start}\nimport(${JSON.stringify(`${options.base}@vite/client`)}).then(answerAgents)`
      : start
  }
  const name = BUILT_MODULE.exec(path)?.[1]
  try {
    // Vite follows an `import()` only if its path is in quotes.
    return name && readPageScript(name).replaceAll(/\bimport\(`([\w./-]+)`\)/g, 'import("$1")')
  } catch {
    return undefined
  }
}
