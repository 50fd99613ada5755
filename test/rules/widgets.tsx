import Tooltip from '@mui/material/Tooltip'
import Autocomplete from '@mui/material/Autocomplete'
import Button from '@mui/material/Button'
import Dialog from '@mui/material/Dialog'
import FormControlLabel from '@mui/material/FormControlLabel'
import Menu from '@mui/material/Menu'
import MenuItem from '@mui/material/MenuItem'
import Select from '@mui/material/Select'
import Slider from '@mui/material/Slider'
import Switch from '@mui/material/Switch'
import Tab from '@mui/material/Tab'
import Tabs from '@mui/material/Tabs'
import TextField from '@mui/material/TextField'
import * as Radix from 'radix-ui'
import { useState, type ReactNode, type SyntheticEvent } from 'react'
import { createPortal } from 'react-dom'

/** Every sign that input got through. */
export const heard: unknown[] = []
const hear = (): void => void heard.push('input')
const hearInstead = (event: SyntheticEvent): void => {
  event.preventDefault()
  hear()
}

// The wrapper has no listener, so only the value tells of input.
customElements.define(
  'fancy-range',
  class extends HTMLElement {
    constructor() {
      super()
      const input = Object.assign(document.createElement('input'), { type: 'range', value: '0' })
      this.attachShadow({ mode: 'open' }).append(input)
    }
  },
)
const FancyRange = 'fancy-range' as 'span'
const BOX = { display: 'block', width: 200, height: 30 }

function FramedPortal() {
  const [frame, setFrame] = useState<HTMLIFrameElement | null>(null)
  const cover = <div onClick={hear} style={{ height: '100vh' }} />
  return (
    <>
      <iframe title="Frame" ref={setFrame} />
      {frame && <Inner>{createPortal(cover, frame.contentDocument!.body)}</Inner>}
    </>
  )
}

function Inner({ children }: { children: ReactNode }) {
  return children
}

/** Shows what it takes to be going on, as tooltips and hints do. */
function Hints() {
  const [going, setGoing] = useState<Record<string, boolean>>({})
  const set = (name: string, isOn: boolean) => () => setGoing((all) => ({ ...all, [name]: isOn }))
  const hover = { onMouseEnter: set('hover', true), onMouseLeave: set('hover', false) }
  const focus = { onFocus: set('focus', true), onBlur: set('focus', false) }
  return (
    <div>
      <a href="#help" {...hover} {...focus} onKeyDown={set('key', true)} onKeyUp={set('key', false)}>
        <b>Help</b> <i>me</i>
      </a>
      <span onPointerDown={set('press', true)} onPointerUp={set('press', false)}>
        Hold
      </span>
      <input aria-label="Name" {...focus} />
      <Tooltip title="Tip">
        <button>Save</button>
      </Tooltip>
      <output>{Object.keys(going).filter((name) => going[name])}</output>
    </div>
  )
}

export const WIDGETS = {
  hints: <Hints />,
  button: <button onClick={hear}>Go</button>,
  text: <input aria-label="Text" defaultValue="old" />,
  select: (
    <select>
      <option>a</option>
      <option>b</option>
    </select>
  ),
  range: <input type="range" defaultValue={0} />,
  label: <label htmlFor="outside">Agree</label>,
  link: <a href="#followed">Go</a>,
  details: (
    <details>
      <summary>More</summary>
    </details>
  ),
  editable: <div contentEditable style={BOX} data-testid="editor" />,
  draggable: (
    <div draggable onDragStart={hear} style={BOX}>
      Card
    </div>
  ),
  dropZone: (
    <div onDragOver={(event) => event.preventDefault()} onDrop={hearInstead} style={BOX}>
      Zone
    </div>
  ),
  form: (
    <form onSubmit={hearInstead}>
      <input aria-label="Text" />
    </form>
  ),
  custom: (
    <div
      tabIndex={0}
      onClick={hear}
      onKeyDown={hear}
      onTouchStart={hear}
      onContextMenu={hearInstead}
      onPaste={hear}
    >
      Go
    </div>
  ),
  listener: <div ref={(element) => element?.addEventListener('pointerdown', hear)}>Go</div>,
  // oxlint-disable-next-line react/no-danger
  markup: <div dangerouslySetInnerHTML={{ __html: '<input type="checkbox">' }} />,
  webComponent: <FancyRange />,
  frame: (
    <iframe title="Frame" srcDoc="<body style='margin:0;height:100vh' onclick='parent.heard.push(1)'>" />
  ),
  framedPortal: <FramedPortal />,

  muiSelect: (
    <Select value="a" open={false} onOpen={hear}>
      <MenuItem value="a">A</MenuItem>
    </Select>
  ),
  muiSlider: <Slider value={0} onChange={hear} sx={{ width: 200 }} />,
  muiTabs: (
    <Tabs value={0} onChange={hear}>
      <Tab label="One" />
      <Tab label="Two" />
    </Tabs>
  ),
  muiMenu: (
    <Menu
      open
      anchorReference="anchorPosition"
      anchorPosition={{ top: 200, left: 200 }}
      transitionDuration={0}
    >
      <MenuItem onClick={hear}>Item</MenuItem>
    </Menu>
  ),
  muiSwitch: <FormControlLabel label="Live" control={<Switch checked={false} onChange={hear} />} />,
  muiAutocomplete: (
    <Autocomplete
      options={['a']}
      open={false}
      onOpen={hear}
      renderInput={(props) => <TextField {...props} />}
    />
  ),
  muiDialog: (
    <Dialog open onClose={hear} transitionDuration={0}>
      <Button onClick={hear}>Go</Button>
    </Dialog>
  ),

  radixSelect: (
    <Radix.Select.Root open={false} onOpenChange={hear}>
      <Radix.Select.Trigger>Choose</Radix.Select.Trigger>
    </Radix.Select.Root>
  ),
  radixOptions: (
    <Radix.Select.Root open onValueChange={hear}>
      <Radix.Select.Trigger>Choose</Radix.Select.Trigger>
      <Radix.Select.Portal>
        <Radix.Select.Content position="popper">
          <Radix.Select.Viewport>
            <Radix.Select.Item value="a">
              <Radix.Select.ItemText>Item</Radix.Select.ItemText>
            </Radix.Select.Item>
          </Radix.Select.Viewport>
        </Radix.Select.Content>
      </Radix.Select.Portal>
    </Radix.Select.Root>
  ),
  radixSlider: (
    <Radix.Slider.Root
      value={[0]}
      onValueChange={hear}
      style={{ ...BOX, position: 'relative' }}
      data-testid="track"
    >
      <Radix.Slider.Track />
      <Radix.Slider.Thumb style={{ ...BOX, width: 20 }} />
    </Radix.Slider.Root>
  ),
  radixTabs: (
    <Radix.Tabs.Root value="one" onValueChange={hear}>
      <Radix.Tabs.List>
        <Radix.Tabs.Trigger value="one">One</Radix.Tabs.Trigger>
        <Radix.Tabs.Trigger value="two">Two</Radix.Tabs.Trigger>
      </Radix.Tabs.List>
    </Radix.Tabs.Root>
  ),
  radixMenu: (
    <Radix.DropdownMenu.Root open>
      <Radix.DropdownMenu.Trigger>Open</Radix.DropdownMenu.Trigger>
      <Radix.DropdownMenu.Portal>
        <Radix.DropdownMenu.Content>
          <Radix.DropdownMenu.Item onSelect={hear}>Item</Radix.DropdownMenu.Item>
        </Radix.DropdownMenu.Content>
      </Radix.DropdownMenu.Portal>
    </Radix.DropdownMenu.Root>
  ),
  radixSwitch: (
    <>
      <Radix.Label.Root htmlFor="switch">Live</Radix.Label.Root>
      <Radix.Switch.Root id="switch" checked={false} onCheckedChange={hear} style={BOX} />
    </>
  ),

  article: (
    <div
      data-testid="scroller"
      tabIndex={0}
      onClick={hear}
      style={{ width: 300, height: 200, overflow: 'auto' }}
    >
      <p>Readable</p>
      <a href="#followed">Link</a>
      <input aria-label="Text" />
      <div style={{ height: 3000 }} />
    </div>
  ),
  crossing: (
    <div onMouseEnter={() => heard.push('entered')}>
      <Slider defaultValue={0} onChangeCommitted={(_, value) => heard.push(value)} sx={{ width: 200 }} />
      <Inner>
        <div onMouseEnter={hear} onMouseUp={hear} style={{ height: 100 }}>
          Wall
        </div>
      </Inner>
    </div>
  ),
  cancellable: (
    <form onSubmit={hearInstead}>
      <input aria-label="Text" />
      <button id="cancel">Cancel</button>
    </form>
  ),
  nativeDialog: (
    <dialog ref={(dialog) => dialog?.showModal()} onClick={() => {}}>
      <button onClick={hear}>Go</button>
    </dialog>
  ),
} satisfies Record<string, ReactNode>

export type WidgetName = keyof typeof WIDGETS
