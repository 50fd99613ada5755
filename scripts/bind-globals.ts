import { fileURLToPath } from 'node:url'
import { normalizePath, transformWithOxc, type Plugin } from 'vite'
import {
  DOM_CLASSES,
  LANGUAGE,
  ORIGINALS_KEY,
  PLATFORM,
  RARELY_REPLACED,
  STATICS,
} from '../src/globals/names.ts'

const FOLDER = normalizePath(fileURLToPath(new URL('../src/globals/', import.meta.url)))
const MODULE = 'virtual:bound-globals'
const PLATFORM_TABLE = 'boundPlatform'

/** Playwright sends some of the integrations' functions to the page as text, where an import means nothing. */
const UNBOUND = /\/src\/(?:globals\/|integrations\/playwright\/(?!page|selector-engine))|^\0/

const exportOf = (name: string): string => `bound${name.replace('.', '_')}`

const CONSTANTS = [...LANGUAGE, ...STATICS]

const SOURCE = [
  `import { original } from ${JSON.stringify(`${FOLDER}lookup.ts`)}`,
  `export { platform as ${PLATFORM_TABLE} } from ${JSON.stringify(`${FOLDER}lookup.ts`)}`,
  `export { stringify as ${exportOf('JSON.stringify')} } from ${JSON.stringify(`${FOLDER}stringify.ts`)}`,
  ...CONSTANTS.filter((name) => name !== 'JSON.stringify').map(
    (name) => `export const ${exportOf(name)} = /* @__PURE__ */ original('${name}')`,
  ),
].join('\n')

const REPLACEMENTS = Object.fromEntries([
  ...CONSTANTS.map((name) => [name, exportOf(name)]),
  ...[...PLATFORM, ...DOM_CLASSES, ...RARELY_REPLACED].map((name) => [name, `${PLATFORM_TABLE}.${name}`]),
]) as Record<string, string>

/**
 * Makes `Map`, `Node`, `setTimeout` and the like mean the browser's own, in our code and in the libraries that we
 * bundle, whatever the page has put in their place.
 */
export const bindGlobals: Plugin = {
  name: 'bind-globals',
  enforce: 'post',
  resolveId: (id) => (id === MODULE ? `\0${MODULE}` : null),
  load: (id) => (id === `\0${MODULE}` ? { code: SOURCE, moduleSideEffects: false } : null),
  async transform(source, id) {
    if (!/\.[cm]?[jt]sx?$/.test(id) || UNBOUND.test(id)) return null
    // Valibot would take an enumerable property of `Object.prototype` for a field of every schema.
    const text = id.includes('/valibot/')
      ? source.replaceAll(/for \(const (\w+) in ([\w.$]+)\)/g, 'for (const $1 of Object.keys($2))')
      : source
    const { code } = await transformWithOxc(text, 'module.js', { define: REPLACEMENTS, sourcemap: false })
    const used = [PLATFORM_TABLE, ...CONSTANTS.map(exportOf)].filter((name) => code.includes(name)).join()
    return used ? { code: `import {${used}} from '${MODULE}';${code}`, map: null } : null
  },
  // For the code that the bundler itself adds.
  intro: `const { ${['Promise', 'Symbol', 'WeakMap'].map((name) => `${name} = globalThis.${name}`).join(', ')} } = globalThis.${ORIGINALS_KEY} ?? {};`,
}
