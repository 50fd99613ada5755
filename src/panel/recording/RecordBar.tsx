import { Ban, ChartGantt, Download, Pin, PinOff, RefreshCw, Upload } from 'lucide-react'
import type { ReactNode } from 'react'
import type { RecordingState } from '../../bridge/recording.ts'
import { usePageLink } from '../page-link.ts'
import { InToolbar } from '../toolbar/toolbar-slot.ts'
import { Menu, MenuItem } from '../widgets/Menu.tsx'
import { exportRecording, importRecording, keepBaseline } from './recording-files.ts'

/** Record, and a menu of the actions that have something to act on. */
export function RecordBar({ recording }: { recording: RecordingState | undefined }): ReactNode {
  const link = usePageLink()
  const { run, report } = link
  const { state = 'none', hasBaseline = false } = recording ?? {}
  const isRecording = state === 'recording'
  return (
    <InToolbar>
      <button
        type="button"
        className="text-button record-button"
        data-recording={isRecording || undefined}
        onClick={() => run('record', { action: isRecording ? 'stop' : 'start' })}
      >
        <span className="record-dot" /> {isRecording ? 'Stop' : 'Record'}
      </button>
      <Menu label="Recording actions">
        <MenuItem icon={RefreshCw} onClick={() => run('record', { action: 'reload' })}>
          Reload and record
        </MenuItem>
        {state !== 'none' && (
          <>
            <MenuItem icon={Pin} onClick={() => void keepBaseline(link).catch(report)}>
              Keep as the baseline
            </MenuItem>
            <MenuItem icon={Download} onClick={() => void exportRecording(link, 'json').catch(report)}>
              Export the recording
            </MenuItem>
            <MenuItem icon={ChartGantt} onClick={() => void exportRecording(link, 'trace').catch(report)}>
              Export as a Chrome trace
            </MenuItem>
            <MenuItem icon={Ban} onClick={() => run('record', { action: 'clear' })}>
              Clear the recording
            </MenuItem>
          </>
        )}
        <MenuItem icon={Upload} onClick={() => void importRecording(link, false).catch(report)}>
          Import a recording
        </MenuItem>
        <MenuItem icon={Upload} onClick={() => void importRecording(link, true).catch(report)}>
          Import a baseline
        </MenuItem>
        {hasBaseline && (
          <MenuItem icon={PinOff} onClick={() => run('setBaseline', { isKept: false })}>
            Remove the baseline
          </MenuItem>
        )}
      </Menu>
      <span className="offscreen" role="status">
        {isRecording ? 'Recording…' : state === 'stopped' ? 'Recording stopped' : ''}
      </span>
    </InToolbar>
  )
}
