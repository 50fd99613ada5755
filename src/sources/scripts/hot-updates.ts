import { isPackagePath } from '../../fiber/components/origins.ts'
import { isTurbopackChunk, moduleAt, modulesOf, type BundledModule } from './bundle-modules.ts'
import { download } from './download.ts'
import { Lines } from './lines.ts'
import { servedScript, type Script } from './read-script.ts'
import { HOT_UPDATE_URL } from './script-urls.ts'
import type { MapView } from '../maps/source-map.ts'

// A dev server rebuilds a bundle and its map under the same URL, while the page still runs the old one.

/** The newest build that was seen of a bundle, by the one that ran. */
const builds = new WeakMap<Script, Script>()
const cutModules = new WeakMap<BundledModule, Script>()

export function isRebuiltInPlace({ url, code }: Script): boolean {
  if (!url?.startsWith('http') || HOT_UPDATE_URL.test(url)) return false
  return modulesOf(code).some(({ id }) => !isPackagePath(id))
}

/** What the server has now at a script's URL. It is the same object for as long as the text is the same. */
export async function currentBuildOf(script: Script): Promise<Script> {
  const last = builds.get(script) ?? script
  const url = script.url!
  // To another origin, the header would need a CORS preflight.
  const canRevalidate = last.version && url.startsWith(`${globalThis.location?.origin}/`)
  const headers = canRevalidate ? { 'if-none-match': last.version! } : undefined
  // Not through the cache, which has to keep the copy that ran. "Not modified" comes as a failure too.
  const answer = await download(url, { cache: 'no-store', headers }).catch(() => undefined)
  const served = answer && servedScript(answer, url)
  if (served?.code.text === last.code.text) last.version = served.version
  else if (served) builds.set(script, served)
  return builds.get(script) ?? script
}

/** The modules of a chunk that Turbopack has replaced. It sends them through a socket, so the page lists no load. */
export async function replacedModules(chunk: Script): Promise<Script[]> {
  if (!isTurbopackChunk(chunk.code) || !isRebuiltInPlace(chunk)) return []
  const current = await currentBuildOf(chunk)
  if (current === chunk) return []
  const before = new Map(modulesOf(chunk.code).map((module) => [module.id, textOf(chunk, module)]))
  return modulesOf(current.code)
    .filter((module) => before.get(module.id) !== textOf(current, module))
    .map((module) => cutOut(current, module))
}

/** The module behind a URL such as `chunk.js?id=…`, under which Turbopack runs a replacement. */
export async function replacementAt(url: string, scripts: readonly Script[]): Promise<Script | undefined> {
  const [address, query] = url.split('?id=')
  const chunk = query
    ? scripts.find((each) => !each.cutFrom && each.url?.split('?')[0] === address)
    : undefined
  if (!chunk || !isTurbopackChunk(chunk.code)) return undefined
  // It is encoded twice.
  const id = new URLSearchParams(`id=${query!.split('?')[0]!.replaceAll('%25', '%')}`).get('id')
  const current = await currentBuildOf(chunk)
  const module = modulesOf(current.code).find((each) => each.id === id)
  return module && cutOut(current, module)
}

/** Of the copies of one function, oldest script first, those in modules that no hot update has replaced. */
export function withoutReplaced<Range extends { script: Script; start: number }>(ranges: Range[]): Range[] {
  const idOf = ({ script, start }: Range): string | undefined =>
    script.cutFrom?.id ?? moduleAt(script.code, start)?.id
  const newest = new Map<string | undefined, Script>()
  for (const range of ranges) if (mayReplace(range.script)) newest.set(idOf(range), range.script)
  newest.delete(undefined)
  if (newest.size === 0) return ranges
  return ranges.filter((range) => (newest.get(idOf(range)) ?? range.script) === range.script)
}

/** Turbopack also puts one module in several chunks. */
export function mayReplace({ url = '', code, cutFrom }: Script): boolean {
  return !!cutFrom || HOT_UPDATE_URL.test(url) || isTurbopackChunk(code)
}

/** Lays the map of one build of a bundle over the modules of a script that are the same in both. */
export function moveMap(map: MapView, build: Script, script: Script): MapView {
  if (build === script) return map
  const inBuild = new Map(modulesOf(build.code).map((module) => [module.id, module]))
  const moves = script.cutFrom
    ? [{ start: 0, end: script.code.text.length, shift: script.cutFrom.start }]
    : modulesOf(script.code).flatMap((module) => {
        const same = inBuild.get(module.id)
        const isSame = same && textOf(build, same) === textOf(script, module)
        return isSame ? { ...module, shift: same.start - module.start } : []
      })
  return {
    sources: map.sources,
    between: (from, to) =>
      moves
        .filter(({ start, end }) => start < to && end > from)
        .flatMap(({ start, end, shift }) =>
          map
            .between(Math.max(from, start) + shift, Math.min(to, end) + shift)
            .map((mapping) => ({ ...mapping, offset: mapping.offset - shift })),
        ),
  }
}

function cutOut(chunk: Script, module: BundledModule): Script {
  if (!cutModules.has(module)) {
    const { label, mapReference } = chunk
    const { id, start } = module
    const url = `${chunk.url!.split('?')[0]}?id=${encodeURIComponent(id)}`
    const code = new Lines(textOf(chunk, module))
    cutModules.set(module, { label, url, mapReference, code, cutFrom: { chunk, id, start } })
  }
  return cutModules.get(module)!
}

function textOf({ code }: Script, { start, end }: BundledModule): string {
  return code.text.slice(start, end)
}
