import { Download, RotateCcw, Upload } from 'lucide-react'
import type { ReactNode } from 'react'
import { wholeText } from '../../bridge/client.ts'
import { plural } from '../../core/plural.ts'
import { base64Of, chooseFiles, saveFile } from '../files.ts'
import { usePageLink } from '../page-link.ts'
import { useRemote } from '../remote.ts'
import { RuleRow } from './RuleRow.tsx'

/** One byte over the limit on a rule set: enough for the page to refuse it, however large the file is. */
const MAX_BYTES_READ = 1024 * 1024 + 1

export function RulesPane(): ReactNode {
  const link = usePageLink()
  const { client, run, say, report, shell } = link
  const rules = useRemote(link, 'rules', {})
  const isEmpty = !rules?.length

  async function importRules(): Promise<void> {
    const [file] = await chooseFiles({ accept: '.json,application/json' })
    if (!file) return
    const count = await client.request('importRules', {
      base64: await base64Of(file.slice(0, MAX_BYTES_READ)),
    })
    say(`Imported ${plural(count, 'rule')}.`)
  }

  const exportRules = (): void =>
    run('exportRules', {}, async (first) => saveFile('fiberscope-rules.json', await wholeText(client, first)))

  return (
    <>
      {isEmpty ? (
        <div className="empty">{rules && 'No rules. Search, then hide or disable the matches.'}</div>
      ) : (
        <ol className="rule-list" aria-label="Rules, oldest first" tabIndex={0}>
          {rules.map((rule) => (
            <RuleRow key={rule.id} rule={rule} />
          ))}
        </ol>
      )}
      <div className="bar foot">
        <button
          type="button"
          className="text-button"
          aria-disabled={isEmpty}
          onClick={() => run('history', { action: 'reset' })}
        >
          <RotateCcw aria-hidden /> Reset all
        </button>
        <button type="button" className="text-button" disabled={isEmpty} onClick={exportRules}>
          <Download aria-hidden /> Export
        </button>
        <button type="button" className="text-button" onClick={() => void importRules().catch(report)}>
          <Upload aria-hidden /> Import
        </button>
        {shell.rulesFooter}
      </div>
    </>
  )
}
