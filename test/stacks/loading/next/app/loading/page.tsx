import { Departures } from '../../src/Departures'

export default async function LoadingPage({ searchParams }: { searchParams: Promise<object> }) {
  return <Departures hasMistakes={'mistakes' in (await searchParams)} />
}
