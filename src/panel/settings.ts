import * as v from 'valibot'
import { useStored } from './stored.ts'

const schema = v.object({
  showsElements: v.fallback(v.boolean(), false),
  /** Until the user sets it, the page switches it on where it knows whose code is whose. */
  onlyOwnCode: v.fallback(v.boolean(), false),
  /** Switches off the folding of wrappers, and the overview. */
  listsEveryNode: v.fallback(v.optional(v.boolean()), undefined),
  wrappers: v.fallback(v.string(), ''),
  /** The part of the panel that the details and rules take. */
  sideShare: v.fallback(v.pipe(v.number(), v.minValue(0.1), v.maxValue(0.9)), 0.4),
})

export type Settings = v.InferOutput<typeof schema>
export type ChangeSettings = (change: Partial<Settings>) => void

export function useSettings(): [Settings, ChangeSettings, chosen: ReadonlySet<string>] {
  return useStored('fiberscope.panel', schema)
}
