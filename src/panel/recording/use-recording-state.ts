import { useEffect, useEffectEvent } from 'react'
import type { RecordingState } from '../../bridge/recording.ts'
import { usePageLink } from '../page-link.ts'
import { useRemote } from '../remote.ts'

/** The page's recording. `onLoadRecording` is called if it is recording its own load, which the user will want to see. */
export function useRecordingState(onLoadRecording: () => void): RecordingState | undefined {
  const recording = useRemote(usePageLink(), 'recordingState', {})
  const isRecordingLoad = recording?.isFromLoad === true && recording.state === 'recording'
  const notify = useEffectEvent(onLoadRecording)
  useEffect(() => {
    if (isRecordingLoad) notify()
  }, [isRecordingLoad])
  return recording
}
