import { useSearchParams } from 'react-router'
import { Departures } from '../../src/Departures'

export default function Loading() {
  return <Departures hasMistakes={useSearchParams()[0].has('mistakes')} />
}
