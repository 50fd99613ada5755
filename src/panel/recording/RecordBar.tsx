import { Ban, ChartGantt, Download, RefreshCw, Upload } from 'lucide-react'
import type { ReactNode } from 'react'
import type { RecordingState } from '../../bridge/recording.ts'
import { usePageLink } from '../page-link.ts'
import { IconButton } from '../widgets/IconButton.tsx'
import { exportRecording, importRecording } from './recording-files.ts'

export function RecordBar({
  state,
  fileName,
}: {
  state: RecordingState['state']
  fileName?: string | null
}): ReactNode {
  const link = usePageLink()
  const { run, report } = link
  const isRecording = state === 'recording'
  const isEmpty = state === 'none'
  return (
    <div className="bar record-bar">
      <button
        type="button"
        className="text-button record-button"
        data-recording={isRecording || undefined}
        onClick={() => run('record', { action: isRecording ? 'stop' : 'start' })}
      >
        <span className="record-dot" /> {isRecording ? 'Stop' : 'Record'}
      </button>
      <IconButton
        icon={RefreshCw}
        label="Reload and record"
        onClick={() => run('record', { action: 'reload' })}
      />
      <IconButton
        icon={Ban}
        label="Clear the recording"
        isOff={isEmpty}
        onClick={() => run('record', { action: 'clear' })}
      />
      <span className="record-status muted clipped" role="status">
        {isRecording
          ? 'Recording…'
          : (fileName ?? (isEmpty ? '' : <span className="offscreen">Recording stopped</span>))}
      </span>
      <IconButton
        icon={Upload}
        label="Import a recording"
        onClick={() => void importRecording(link).catch(report)}
      />
      <IconButton
        icon={Download}
        label="Export the recording"
        title="Export the recording. It holds previews of the app's values."
        isOff={isEmpty}
        onClick={() => void exportRecording(link, 'json').catch(report)}
      />
      <IconButton
        icon={ChartGantt}
        label="Export as a Chrome trace"
        title="Export as a Chrome trace. It holds previews of the app's values."
        isOff={isEmpty}
        onClick={() => void exportRecording(link, 'trace').catch(report)}
      />
    </div>
  )
}
