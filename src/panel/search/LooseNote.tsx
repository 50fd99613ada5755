import type { ReactNode } from 'react'
import { usePageLink } from '../page-link.ts'
import { exactQueryOf } from './loose.ts'

export function LooseNote({ word }: { word: string }): ReactNode {
  const { client, search, report } = usePageLink()

  async function makeExact(): Promise<void> {
    const ask = (part: 'name' | 'id') =>
      client.request('complete', { part, prefix: word, name: '', prop: '', within: '*' })
    search(exactQueryOf(word, ...(await Promise.all([ask('name'), ask('id')]))))
  }

  return (
    <span className="loose" title="A lone word finds any part of a name or id, in any letter case.">
      Loose match.{' '}
      <button type="button" className="link" onClick={() => void makeExact().catch(report)}>
        Make exact
      </button>
    </span>
  )
}
