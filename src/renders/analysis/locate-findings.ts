import { jsxLocationOf, readJsxLocations } from '../../sources/index.ts'
import type { Finding } from './findings.ts'

/** Looks up the lines of JSX that findings are about, each once. Resolves to whether it found any. */
export async function locateFindings(findings: readonly Finding[]): Promise<boolean> {
  const wanted = findings.flatMap(({ line }) => {
    const node = line?.example?.deref()
    if (!line || !node) return []
    line.example = null
    return { line, node }
  })
  if (wanted.length === 0) return false
  await readJsxLocations(wanted.map(({ node }) => node))
  for (const { line, node } of wanted) {
    const place = jsxLocationOf(node)
    if (place?.isMapped && !place.isLibrary)
      line.source = { file: place.file, line: place.line, column: place.column, url: place.url }
  }
  return wanted.some(({ line }) => line.source !== null)
}
