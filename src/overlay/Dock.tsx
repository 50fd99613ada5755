import { PanelBottom, PanelRight, SquareArrowOutUpRight, X } from 'lucide-react'
import { useEffect, useMemo, useRef, useSyncExternalStore, type ReactNode, type Ref } from 'react'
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
/** In a narrower window the panel is at the bottom, as it would cover most of the page. */
const MIN_WIDTH_BESIDE = 700
const MAX_PHONE_WIDTH = 520
/** Until the user drags its edge. The styles make it taller while the details are open. */
const PHONE_SHARE = 0.62

const dockSchema = v.object({
  side: v.fallback(v.picklist(['right', 'bottom']), 'right'),
  width: v.fallback(v.pipe(v.number(), v.minValue(MIN_SIZE.right)), 460),
  height: v.fallback(v.pipe(v.number(), v.minValue(MIN_SIZE.bottom)), 340),
  /** Off at first, since it changes the app's layout. */
  makesRoom: v.fallback(v.boolean(), false),
})

export interface ShellProps {
  client: Client
  abilities: Pick<Shell, 'openSource'>
  onClose: () => void
  /** Moves the panel into its own window, or back. */
  onMove: () => void
  onQueryChange: (query: string) => void
  panel: Ref<PanelHandle>
}

/** The panel, at the right or the bottom of the window. */
export function Dock({ client, abilities, onClose, onMove, onQueryChange, panel }: ShellProps): ReactNode {
  const [place, change, chosen] = useStored('fiberscope.overlay', dockSchema)
  const { width, makesRoom } = place
  const isNarrow = useSyncExternalStore(onResize, () => viewportOf(window).width < MIN_WIDTH_BESIDE)
  const isPhone = useSyncExternalStore(onResize, () => viewportOf(window).width < MAX_PHONE_WIDTH)
  const side = isNarrow ? 'bottom' : place.side
  const hasPhoneHeight = isPhone && !chosen.has('height')
  const height = hasPhoneHeight ? Math.round(viewportOf(window).height * PHONE_SHARE) : place.height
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
      isTouch: isPhone || matchMedia('(pointer: coarse)').matches,
      toolbar: (
        <>
          {!isPhone && (
            <IconButton icon={SquareArrowOutUpRight} label="Move to its own window" onClick={onMove} />
          )}
          <IconButton icon={X} label="Close the panel" keys="Alt+Shift+F" onClick={onClose} />
        </>
      ),
      options: (
        <>
          <Switch isOn={makesRoom} onChange={(isOn) => change({ makesRoom: isOn })}>
            Keep the page clear of the panel
          </Switch>
          {!isNarrow && (
            <div className="option">
              <button
                type="button"
                className="text-button framed"
                onClick={() => change({ side: isRight ? 'bottom' : 'right' })}
              >
                {isRight ? <PanelBottom aria-hidden /> : <PanelRight aria-hidden />} Dock to the{' '}
                {isRight ? 'bottom' : 'right'}
              </button>
            </div>
          )}
        </>
      ),
    }),
    [abilities, isPhone, isNarrow, isRight, makesRoom, change, onClose, onMove],
  )

  return (
    <section
      ref={section}
      className="dock"
      aria-label="Fiberscope"
      data-side={side}
      data-phone={isPhone || undefined}
      data-grows={hasPhoneHeight || undefined}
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
      <Panel client={client} shell={shell} onQueryChange={onQueryChange} ref={panel} />
    </section>
  )
}

function onResize(listener: () => void): () => void {
  addEventListener('resize', listener)
  return () => removeEventListener('resize', listener)
}
