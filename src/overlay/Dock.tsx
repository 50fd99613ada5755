import { PanelBottom, PanelRight, X } from 'lucide-react'
import { useEffect, useMemo, useRef, useState, type ReactNode, type Ref } from 'react'
import * as v from 'valibot'
import { viewportOf } from '../backend/page/window-size.ts'
import type { Client } from '../bridge/client.ts'
import { Panel, type PanelHandle } from '../panel/Panel.tsx'
import type { Shell } from '../panel/shell.ts'
import { useStored } from '../panel/stored.ts'
import { sheetOf } from '../panel/sheet.ts'
import { IconButton } from '../panel/widgets/IconButton.tsx'
import { Splitter } from '../panel/widgets/Splitter.tsx'
import { Switch } from '../panel/widgets/Switch.tsx'
import { useUnzoomed } from './use-unzoomed.ts'

const MIN_SIZE = { right: 300, bottom: 180 }
/** The part of the page that always stays visible, in pixels. */
const MARGIN = 40
/** In a narrower window the panel starts at the bottom, as it would cover most of the page. */
const MIN_WIDTH_BESIDE = 700

const dockSchema = v.object({
  side: v.fallback(v.picklist(['right', 'bottom']), 'right'),
  width: v.fallback(v.pipe(v.number(), v.minValue(MIN_SIZE.right)), 460),
  height: v.fallback(v.pipe(v.number(), v.minValue(MIN_SIZE.bottom)), 340),
  /** Off at first, since it changes the app's layout. */
  makesRoom: v.fallback(v.boolean(), false),
})

interface Props {
  client: Client
  abilities: Pick<Shell, 'openSource'>
  onClose: () => void
  panel: Ref<PanelHandle>
}

/** The panel, at the right or the bottom of the window. */
export function Dock({ client, abilities, onClose, panel }: Props): ReactNode {
  const [place, change, chosen] = useStored('fiberscope.overlay', dockSchema)
  const { width, height, makesRoom } = place
  const [isNarrow] = useState(() => viewportOf(window).width < MIN_WIDTH_BESIDE)
  const side = isNarrow && !chosen.has('side') ? 'bottom' : place.side
  const section = useRef<HTMLElement>(null)
  const rootZoom = useUnzoomed(section)
  const isRight = side === 'right'
  const size = isRight ? width : height
  const length = isRight ? `min(${size}px, 100vw - ${MARGIN}px)` : `min(${size}px, 100vh - ${MARGIN}px)`

  useEffect(() => {
    if (!makesRoom) return
    const room = `calc(${length} / ${rootZoom})`
    const sheet = sheetOf(`html{padding-${side}:${room}!important;scroll-padding-${side}:${room}}`)
    document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet]
    return () =>
      void (document.adoptedStyleSheets = document.adoptedStyleSheets.filter((each) => each !== sheet))
  }, [makesRoom, side, length, rootZoom])

  const shell = useMemo<Shell>(
    () => ({
      ...abilities,
      toolbar: (
        <>
          <IconButton
            icon={isRight ? PanelBottom : PanelRight}
            label={isRight ? 'Dock to the bottom' : 'Dock to the right'}
            onClick={() => change({ side: isRight ? 'bottom' : 'right' })}
          />
          <IconButton icon={X} label="Close the panel" keys="Alt+Shift+F" onClick={onClose} />
        </>
      ),
      options: (
        <Switch isOn={makesRoom} onChange={(isOn) => change({ makesRoom: isOn })}>
          Keep the page clear of the panel
        </Switch>
      ),
    }),
    [abilities, isRight, makesRoom, change, onClose],
  )

  return (
    <section
      ref={section}
      className="dock"
      aria-label="Fiberscope"
      data-side={side}
      style={isRight ? { width: length } : { height: length }}
    >
      <Splitter
        label="Size of the panel"
        isVertical={isRight}
        value={size}
        limits={[
          MIN_SIZE[side],
          Math.max(MIN_SIZE[side], viewportOf(window)[isRight ? 'width' : 'height'] - MARGIN),
        ]}
        valueAt={(x, y) => {
          const { right, bottom } = section.current!.getBoundingClientRect()
          return isRight ? right - x : bottom - y
        }}
        onChange={(value) => change({ [isRight ? 'width' : 'height']: Math.round(value) })}
      />
      <Panel client={client} shell={shell} ref={panel} />
    </section>
  )
}
