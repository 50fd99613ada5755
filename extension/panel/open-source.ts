import type { SourceLine } from '../../src/bridge/reply-parts.ts'
import type { Shell } from '../../src/panel/shell.ts'

async function openInSources({ url, file }: SourceLine): Promise<void> {
  const outcome =
    url &&
    (await new Promise<{ isError?: boolean } | void>((resolve) =>
      chrome.devtools.panels.openResource(url.href, url.line, url.column, resolve),
    ))
  if (!url || outcome?.isError) throw new Error(`The Sources panel does not have ${file}.`)
}

/** Firefox offers no way to open a source, so there a click copies the location. */
export const openSource: Shell['openSource'] =
  'openResource' in chrome.devtools.panels ? openInSources : undefined
