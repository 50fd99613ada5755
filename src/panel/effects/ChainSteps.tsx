import { Layers, Pencil, Unplug, Zap } from 'lucide-react'
import type { ReactNode } from 'react'
import type { ChainStepLine } from '../../bridge/effects.ts'
import type { RenderRef } from '../../bridge/recording.ts'
import { Sentence } from '../recording/Sentence.tsx'
import { SourceLink } from '../recording/SourceLink.tsx'

const ICONS = { update: Pencil, commit: Layers, unmount: Unplug, effect: Zap, more: null }

interface Props {
  label: string
  steps: readonly ChainStepLine[]
  onShow?: (render: RenderRef, from: HTMLElement) => void
}

export function ChainSteps({ label, steps, onShow }: Props): ReactNode {
  return (
    <ol className="chain-steps" aria-label={label}>
      {steps.map(({ kind, text, source, render }, position) => {
        const Icon = ICONS[kind]
        return (
          <li key={position} data-kind={kind}>
            {Icon && <Icon aria-hidden />}
            <span>
              <Sentence text={text} /> <SourceLink source={source} />
              {render && onShow && !source && (
                <button
                  type="button"
                  className="link"
                  onClick={(event) => onShow(render, event.currentTarget)}
                >
                  Show renders
                </button>
              )}
            </span>
          </li>
        )
      })}
    </ol>
  )
}
