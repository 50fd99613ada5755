import { observer, useLocalObservable } from 'mobx-react-lite'
import {
  createContext,
  StrictMode,
  useContext,
  useDebugValue,
  useEffect,
  useMemo,
  useRef,
  useState,
} from 'react'
import { useForm } from 'react-hook-form'
import { mount } from '../harness/mount.ts'

const CurrencyContext = createContext('EUR')

function useToggle(initial: boolean) {
  const [on, setOn] = useState(initial)
  useDebugValue(on ? 'On' : 'Off')
  return [on, () => setOn(!on)] as const
}

function Orders() {
  const currency = useContext(CurrencyContext)
  const [page, setPage] = useState(1)
  const [compact] = useToggle(false)
  const form = useForm({ defaultValues: { search: '' } })
  const nextButton = useRef<HTMLButtonElement>(null)
  const firstRow = useMemo(() => page * 25 - 24, [page])
  useEffect(() => void (document.title = `Page ${page} in ${currency}`), [page, currency])
  return (
    <section>
      <input aria-label="Search orders" {...form.register('search')} />
      <button ref={nextButton} onClick={() => setPage(page + 1)}>
        Next
      </button>
      {compact || `From row ${firstRow}`}
    </section>
  )
}

function Drawer({ title }: { title: string }) {
  const [open, toggle] = useToggle(title === 'Filters')
  return <button onClick={toggle}>{open ? `Close ${title}` : `Open ${title}`}</button>
}

const Basket = observer(function Basket() {
  const basket = useLocalObservable(() => ({ size: 2 }))
  const [unit] = useState('items')
  return <p>{`${basket.size} ${unit}`}</p>
})

function App() {
  return (
    <CurrencyContext.Provider value="GBP">
      <Orders />
      <Drawer title="Filters" />
      <Drawer title="Help" />
      <Basket />
    </CurrencyContext.Provider>
  )
}

mount(
  <StrictMode>
    <App />
  </StrictMode>,
)
