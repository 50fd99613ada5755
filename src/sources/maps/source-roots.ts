import { isPackagePath } from '../../fiber/components/origins.ts'
import { isTurbopackChunk, modulesOf, pathOfModule } from '../scripts/bundle-modules.ts'
import { decoded } from './paths.ts'
import { inferProjectRoot } from './project-root.ts'
import type { Script } from '../scripts/read-script.ts'
import type { MapView, Source } from './source-map.ts'

const PACKAGE_FOLDER = /^(?:.*\/)?node_modules\/(?:@[^/]+\/)?[^/]+/

/**
 * A map may spell a source's path from the disk's root, or from that of a library. A development build also names
 * each module by its path in the project, and the two together locate the source.
 */
export function inferSourceRoots(map: MapView, { url, code, isEvaluated }: Script): void {
  if (isEvaluated && url) assignRoot(map.sources, pathOfModule(url.replace(/^[\w-]+:\/\/[^/]*\//, '')))
  else if (map.sources.length === 1 && url?.startsWith('http'))
    inferProjectRoot(pathOf(map.sources[0]!), decoded(new URL(url).pathname.slice(1)))
  const modules = isTurbopackChunk(code) ? modulesOf(code) : []
  if (modules.length === 1) assignRoot(map.sources, pathOfModule(modules[0]!.id))
  else
    modules.some(({ id, start, end }) => {
      const source = map.between(start, Math.min(end, start + 2000)).find((each) => each.source)?.source
      return source && inferProjectRoot(pathOf(source), pathOfModule(id))
    })
}

function assignRoot(sources: readonly Source[], modulePath: string): void {
  const packageFolder = PACKAGE_FOLDER.exec(modulePath)?.[0]
  for (const source of sources) {
    if (packageFolder && !isPackagePath(source.path)) source.packageFolder = packageFolder
    else inferProjectRoot(pathOf(source), modulePath)
  }
}

function pathOf({ path }: Source): string {
  return path.includes('://') ? decoded(path) : path
}
