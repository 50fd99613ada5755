import { jsxLocationOf, readJsxLocations } from '../../sources/index.ts'
import type { CommitLog } from '../commit-log.ts'
import { ANALYSES } from './analyses.ts'
import type { Finding } from './finding.ts'
import { LogView } from './log-view.ts'

/** Resolves the source locations that a view's findings and sections need. Returns whether any is new. */
export async function locateSources(view: LogView): Promise<boolean> {
  if (!view.log.page) return false
  const sections = ANALYSES.flatMap((analysis) => analysis.locate?.(view.log) ?? [])
  return (await Promise.all([locateJsx(view.findings), ...sections])).includes(true)
}

export async function locateLog(log: CommitLog | undefined): Promise<void> {
  if (log) await locateSources(new LogView(log))
}

async function locateJsx(findings: readonly Finding[]): Promise<boolean> {
  const wanted = findings
    .flatMap(({ sites = [] }) => sites)
    .flatMap((site) => {
      const node = site.example?.deref()
      if (!node) return []
      site.example = null
      return { site, node }
    })
  if (wanted.length === 0) return false
  await readJsxLocations(wanted.map(({ node }) => node))
  for (const { site, node } of wanted) {
    const location = jsxLocationOf(node)
    if (location?.isMapped && !location.isLibrary)
      site.source = { file: location.file, line: location.line, column: location.column, url: location.url }
  }
  return wanted.some(({ site }) => site.source !== null)
}
