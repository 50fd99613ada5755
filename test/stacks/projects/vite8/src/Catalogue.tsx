import { createElement, useState } from 'react'
import { styled } from 'styled-components'
import { useBasket, useBooks, useSettled } from './data'

const Shelf = styled.ul`
  display: flex;
`

const Spine = styled.button`
  font-weight: bold;
`

function useLook() {
  const [look] = useState('plain')
  return new Map([['plain', Spine]]).get(look)!
}

function Book({ title }: { title: string }) {
  const add = useBasket((basket) => basket.add)
  const look = useLook()
  return createElement(look, { onClick: () => add(title) }, title)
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
