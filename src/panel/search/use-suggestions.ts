import { useEffect, useState } from 'react'
import type { Completion } from '../../bridge/replies.ts'
import type { Params } from '../../bridge/requests.ts'
import { MAX_QUERY_LENGTH } from '../../core/parse.ts'
import { usePageLink } from '../page-link.ts'
import { afterFrame } from '../panel-window.ts'
import { requestFor, completionContextAt, suggestionsFor, type Suggestion } from './suggestions.ts'

/** Starts after the frame that paints a keystroke's rows, so that the walk for completions does not delay them. */
const DELAY_MS = 70
/** The first request only starts loading hook names, so it is repeated after these delays. */
const HOOK_DELAYS_MS = [400, 1200, 3000, 8000]

/** Completions at the caret. None if the caret is null. */
export function useSuggestions(text: string, caret: number | null): Suggestion[] {
  const { client, report } = usePageLink()
  const [answer, setAnswer] = useState<{ about: string; words: Completion[] }>()
  const context =
    caret === null || text === '' || text.length > MAX_QUERY_LENGTH ? null : completionContextAt(text, caret)
  const request = context && requestFor(context)
  const requestText = JSON.stringify(request)
  const about = JSON.stringify({ ...request, prefix: '' })

  useEffect(() => {
    const params = JSON.parse(requestText) as Params<'complete'> | null
    if (!params) return
    const ask = (): void =>
      void client.request('complete', params).then((words) => setAnswer({ about, words }), report)
    const cancel = afterFrame(ask, DELAY_MS)
    const needsHooks = ['state', 'stateValue', 'hook'].includes(params.part)
    const repeats = needsHooks ? HOOK_DELAYS_MS.map((delay) => setTimeout(ask, delay)) : []
    return () => {
      repeats.forEach((repeat) => clearTimeout(repeat))
      cancel()
    }
  }, [client, report, requestText, about])

  return context ? suggestionsFor(context, answer?.about === about ? answer.words : []) : []
}
