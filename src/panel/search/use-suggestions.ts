import { useEffect, useState } from 'react'
import type { Completion } from '../../bridge/replies.ts'
import type { Params } from '../../bridge/requests.ts'
import { MAX_QUERY_LENGTH } from '../../core/parse.ts'
import { usePageLink } from '../page-link.ts'
import { requestFor, spotAt, suggestionsFor, type Suggestion } from './suggestions.ts'

/** Counted from the frame that paints a keystroke's rows, which a second walk of the tree must not hold up. */
const DELAY_MS = 70
/** Asking for the names of hooks is what has them read, so it is asked again after these waits. */
const HOOK_DELAYS_MS = [400, 1200, 3000, 8000]

/** What could be typed at the caret. A null caret asks for nothing. */
export function useSuggestions(text: string, caret: number | null): Suggestion[] {
  const { client, report } = usePageLink()
  const [answer, setAnswer] = useState<{ about: string; words: Completion[] }>()
  const spot = caret === null || text === '' || text.length > MAX_QUERY_LENGTH ? null : spotAt(text, caret)
  const request = spot && requestFor(spot)
  const requestText = JSON.stringify(request)
  const about = JSON.stringify({ ...request, prefix: '' })

  useEffect(() => {
    const params = JSON.parse(requestText) as Params<'complete'> | null
    if (!params) return
    const ask = (): void =>
      void client.request('complete', params).then((words) => setAnswer({ about, words }), report)
    let timer: ReturnType<typeof setTimeout> | undefined
    const frame = requestAnimationFrame(() => (timer = setTimeout(ask, DELAY_MS)))
    const needsHooks = ['state', 'stateValue', 'hook'].includes(params.part)
    const repeats = needsHooks ? HOOK_DELAYS_MS.map((delay) => setTimeout(ask, delay)) : []
    return () => {
      repeats.forEach((repeat) => clearTimeout(repeat))
      cancelAnimationFrame(frame)
      clearTimeout(timer)
    }
  }, [client, report, requestText, about])

  return spot ? suggestionsFor(spot, answer?.about === about ? answer.words : []) : []
}
