import { posix } from 'node:path'
import type { Connect, Plugin, ResolvedConfig } from 'vite'
import { registrationOf, type Program } from '../../sources/index.ts'
import { serveMcp } from '../mcp/serve-mcp.ts'
import { editorRedirect } from './editor-redirect.ts'
import { functionNames } from './function-names.ts'
import { FIRST_MODULE, pageModule } from './page-modules.ts'
import { scriptBatches } from './script-batches.ts'

const PAGE_MODULE = 'virtual:fiberscope'
/** Other plugins and the dependency optimizer leave alone an id that begins with a zero byte. */
const ID_PREFIX = `\0${PAGE_MODULE}/`
/** Below the dev server's base. */
const PAGE_ROUTE = '__fiberscope/page/'
const VITE_CLIENT = /\/dist\/client\/client\.mjs(?:\?|$)/
const APP_MODULE = /^(?!\0|.*\/node_modules\/)[^?]*\.[cm]?[jt]sx?(?=\?|$)/

interface PluginOptions {
  /** Whether the panel starts open. Without it, the panel is as the user left it in this tab. */
  open?: boolean
  /** Whether to serve tools for coding agents, as MCP at /__fiberscope/mcp. */
  mcp?: boolean
}

/** Adds the commit hook and the overlay to every page of the dev server, and nothing to a build. */
export default function fiberscope({ open, mcp = false }: PluginOptions = {}): { name: string } {
  // Vitest runs a dev server too, and the overlay's button does not belong in a test's page.
  if (process.env.VITEST) return functionNames()
  let config: ResolvedConfig
  const moduleAt = (path: string): string | undefined =>
    pageModule(
      path,
      { open, root: config.root, base: config.base, hasBatches: !isBundled() },
      mcp && !isBundled(),
    )
  // With this option, Vite's client passes through no plugin.
  const isBundled = (): boolean => !!config.experimental?.bundledDev

  const plugin: Plugin = {
    name: 'fiberscope',
    enforce: 'pre',
    apply: 'serve',
    configResolved: (resolved) => void (config = resolved),
    configureServer(server) {
      const { middlewares, ws } = server
      if (mcp && !isBundled()) serveMcp({ middlewares, ws })
      else if (mcp)
        config.logger.warn(
          'Fiberscope serves no MCP under experimental.bundledDev, where it cannot reach the page.',
        )
      middlewares.use(editorRedirect(config))
      if (!isBundled()) return () => void middlewares.use(scriptBatches(server))
      middlewares.use(keepPatches)
      middlewares.use(config.base + PAGE_ROUTE, ({ url = '' }, response, next) => {
        const code = moduleAt(url.slice(1))
        if (code) response.writeHead(200, { 'content-type': 'text/javascript' }).end(code)
        else next()
      })
      return undefined
    },
    transformIndexHtml: {
      // After the bundling, which would take the script for a file of the project.
      order: 'post',
      handler: () =>
        isBundled()
          ? [{ tag: 'script', attrs: { type: 'module', src: config.base + PAGE_ROUTE + FIRST_MODULE } }]
          : undefined,
    },
    resolveId(id, importer) {
      if (id === PAGE_MODULE) return idOf(FIRST_MODULE)
      const isOurs = importer?.startsWith(ID_PREFIX) && id.startsWith('.')
      return isOurs ? idOf(posix.join(posix.dirname(pathOf(importer!)), id)) : null
    },
    load(id) {
      const code = id.startsWith(ID_PREFIX) && moduleAt(pathOf(id))
      // An empty map saves Vite from making one up for a whole bundle.
      return code ? { code, map: { mappings: '' } } : null
    },
    // Vite's client runs before the app on every page, also where a framework or a back end writes the HTML.
    transform: (code, id) =>
      VITE_CLIENT.test(id) && code.includes('createHotContext')
        ? { code: `${code}\nimport '${PAGE_MODULE}'`, map: null }
        : null,
  }
  // The transforms run at different times, and so need a plugin each.
  const { name, enforce, resolveId, load, transform } = plugin
  const perEnvironment: Plugin = { name, enforce, resolveId, load, transform }
  const both: Plugin = {
    ...plugin,
    applyToEnvironment: () => [perEnvironment, functionNames(), registerVariables()],
  }
  // The return type names nothing of Vite's, so that it fits every version of it.
  return both
}

function registerVariables(): Plugin {
  return {
    name: 'fiberscope:register-variables',
    transform: {
      // By now a framework has dropped the variables that only its server uses. Registering earlier would keep them.
      order: 'post',
      handler(code, id, options) {
        const file = !options?.ssr && APP_MODULE.exec(id)?.[0]
        try {
          const registration = file && registrationOf(this.parse(code) as unknown as Program, file)
          return registration ? { code: code + registration, map: null } : null
        } catch {
          return null
        }
      },
    },
  }
}

/** With the extension `.js`, the app's plugins would take a module for theirs, and React Compiler would compile our panel. */
function idOf(path: string): string {
  return ID_PREFIX + path.replace(/\.js$/, '')
}

function pathOf(id: string): string {
  return `${id.slice(ID_PREFIX.length)}.js`
}

/**
 * With `bundledDev`, Vite writes a hot update anew at each request, from the files as they are by then. This lets the
 * browser keep the text that ran, which is the one that stack frames point into. It still asks for every update.
 */
const keepPatches: Connect.NextHandleFunction = ({ url }, response, next) => {
  if (url?.includes('hmr_patch.js?')) {
    const setHeader = response.setHeader.bind(response)
    response.setHeader = (name, value) => setHeader(name, /^cache-control$/i.test(name) ? 'no-cache' : value)
  }
  next()
}
