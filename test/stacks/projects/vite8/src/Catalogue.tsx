import { useState } from 'react'
import { styled } from 'styled-components'
import { useBasket, useBooks, useSettled } from './data'

const Shelf = styled.ul`
  display: flex;
`

function Book({ title }: { title: string }) {
  const add = useBasket((basket) => basket.add)
  return <button onClick={() => add(title)}>{title}</button>
}

export function Catalogue() {
  const [filter, setFilter] = useState('')
  const settledFilter = useSettled(filter)
  const books = useBooks(settledFilter)
  return (
    <Shelf>
      <input aria-label="Filter" value={filter} onChange={({ target }) => setFilter(target.value)} />
      {books.data.map((title) => (
        <Book key={title} title={title} />
      ))}
    </Shelf>
  )
}
