import { decodeDataUrl, download, checkSize } from '../scripts/download.ts'
import { currentBuildOf, isRebuiltInPlace, moveMap } from '../scripts/hot-updates.ts'
import { baseName, resolveUrl } from './paths.ts'
import { DEFERRED_MAP, readScript } from '../scripts/read-script.ts'
import { isFetchable } from '../scripts/script-urls.ts'
import type { Script } from '../scripts/scripts.ts'
import { parseMap, SourceMap, type MapView } from './source-map.ts'
import { inferSourceRoots } from './source-roots.ts'

export interface LoadedMap {
  map: MapView
  /** What its sources are relative to. */
  base: string
  /** The browser's DevTools know nothing of a map that was picked from disk. */
  isPicked: boolean
}

export interface MapFile {
  name: string
  /** The name of the script that it says it is for. */
  scriptName: string
  content: Blob | string
}

/** Throws, with a message to append to the file's name, if it is not a source map. */
export async function checkMapFile(name: string, content: Blob | string): Promise<MapFile> {
  checkSize(typeof content === 'string' ? content.length : content.size)
  const { file } = parseMap(await textOf(content))
  return { name: baseName(name), scriptName: typeof file === 'string' ? baseName(file) : '', content }
}

export function isMapFor({ name, scriptName }: MapFile, { label, mapReference = 'data:' }: Script): boolean {
  if (name === `${label}.map` || scriptName === label) return true
  return !mapReference.startsWith('data:') && name === baseName(mapReference)
}

/** Several scripts may need the map of one build of a development bundle. */
const mapsOfBuilds = new WeakMap<Script, LoadedMap>()

/** A script's map, or why there is none. */
export async function loadMap(
  script: Script,
  files: readonly MapFile[],
  onProgress: (bytes: number) => void,
): Promise<LoadedMap | string> {
  if (script.mapReference === DEFERRED_MAP) {
    const served = await readScript(script.url!)
    if (typeof served === 'string') return served
    script.mapReference = served[0]!.mapReference
  }
  const mayBeNewer = /^(?!data:)./.test(script.mapReference ?? '') && isRebuiltInPlace(script)
  const build = script.cutFrom?.chunk ?? (mayBeNewer ? await currentBuildOf(script) : script)
  if (build === script) return readMap(script, files, onProgress)
  const loaded = mapsOfBuilds.get(build) ?? (await readMap(build, files, onProgress))
  if (typeof loaded === 'string') return loaded
  mapsOfBuilds.set(build, loaded)
  return { ...loaded, map: moveMap(loaded.map, build, script) }
}

/** A picked file comes before a served one. */
async function readMap(
  script: Script,
  files: readonly MapFile[],
  onProgress: (bytes: number) => void,
): Promise<LoadedMap | string> {
  const { label, code, mapReference } = script
  const scriptUrl = script.url ?? document.baseURI
  let failure: string | undefined
  const attempt = async (
    text: Promise<string>,
    base: string,
    file?: MapFile,
  ): Promise<LoadedMap | undefined> => {
    try {
      const map = await SourceMap.read(await text, code)
      inferSourceRoots(map, script)
      return { map, base, isPicked: !!file }
    } catch (error) {
      failure ??= `${file?.name ?? `The source map of ${label}`} ${(error as Error).message}.`
      return undefined
    }
  }

  let loaded: LoadedMap | undefined
  for (const file of files.filter((each) => isMapFor(each, script)).reverse())
    loaded ??= await attempt(textOf(file.content), scriptUrl, file)
  if (mapReference?.startsWith('data:')) loaded ??= await attempt(decodeDataUrl(mapReference), scriptUrl)
  else if (mapReference) {
    const url = resolveUrl(mapReference, scriptUrl) ?? ''
    if (!isFetchable(url)) failure ??= `The source map of ${label} is not at a web address.`
    else
      loaded ??= await attempt(
        download(url, { cache: 'no-cache' }, onProgress).then(({ text }) => text),
        url,
      )
  }
  return loaded ?? failure ?? `${label} names no source map.`
}

function textOf(content: Blob | string): Promise<string> {
  return typeof content === 'string' ? Promise.resolve(content) : content.text()
}
