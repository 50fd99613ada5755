import { wholeText } from '../../bridge/client.ts'
import { MAX_RECORDING_BYTES } from '../../bridge/recording.ts'
import { plural } from '../../core/plural.ts'
import { base64Of, chooseFiles, saveFile } from '../files.ts'
import type { PageLink } from '../page-link.ts'

const PART_BYTES = 1_500_000

export async function exportRecording({ client, say }: PageLink, format: 'json' | 'trace'): Promise<void> {
  const first = await client.request('exportRecording', { format })
  const name = format === 'json' ? 'fiberscope-renders.json' : 'fiberscope-trace.json'
  saveFile(name, await wholeText(client, first))
  const cut = first.omitted > 0 ? ` The first ${plural(first.omitted, 'commit')} did not fit.` : ''
  say(`Saved ${name}.${cut} It holds previews of the app's props and state, so share it with care.`)
}

export async function importRecording({ client, say }: PageLink, isBaseline: boolean): Promise<void> {
  const [file] = await chooseFiles({ accept: '.json,application/json' })
  if (!file) return
  const { name, size } = file
  let offset = 0
  do {
    // The page refuses a file that is too large by its size alone.
    const base64 = size > MAX_RECORDING_BYTES ? '' : await base64Of(file.slice(offset, offset + PART_BYTES))
    await client.request('importRecording', { name, size, offset, base64, isBaseline })
  } while ((offset += PART_BYTES) < size)
  say(`Imported ${name}${isBaseline ? ' as the baseline' : ''}.`)
}

export async function keepBaseline({ client, say }: PageLink): Promise<void> {
  const isStored = await client.request('setBaseline', { isKept: true })
  const caveat = isStored ? '' : " It does not fit in the page's sessionStorage: export it before a reload."
  say(`Kept as the baseline. Make your change, and record the same actions again.${caveat}`)
}
