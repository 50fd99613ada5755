// The protocol of interactions and unmounts in the Renders tab, and of a node's history in the details.
import * as v from 'valibot'
import { count, list, sourceLine, text } from './reply-parts.ts'

export const MAX_INTERACTIONS = 50
export const MAX_STEPS = 500

const amount = v.pipe(v.number(), v.finite(), v.minValue(0))

export const chainStep = v.object({
  kind: v.picklist(['update', 'commit', 'unmount', 'effect', 'more']),
  /** Code is between backticks. */
  text,
  source: v.nullable(sourceLine),
  render: v.nullable(v.object({ commit: count, index: count })),
})

const interaction = v.object({
  /** Null for the commits that followed from no input. */
  id: v.nullable(count),
  label: text,
  commits: count,
  /** Until the next paint. */
  times: v.nullable(
    v.object({ total: amount, handlers: amount, rendering: amount, effects: amount, rest: amount }),
  ),
})

export const EFFECT_REQUESTS = {
  interactions: v.object({ order: v.picklist(['slowest', 'time']) }),
  interactionChain: v.object({ id: v.nullable(count) }),
}

export const EFFECT_REPLIES = {
  /** Null for a recording from before these were recorded. */
  interactions: v.nullable(
    v.object({
      total: count,
      interactions: list(interaction, MAX_INTERACTIONS + 1),
      unmounts: v.object({ total: count, steps: list(chainStep, MAX_INTERACTIONS) }),
    }),
  ),
  interactionChain: list(chainStep, MAX_STEPS),
}

export type ChainStepLine = v.InferOutput<typeof chainStep>
export type InteractionLine = v.InferOutput<typeof interaction>
