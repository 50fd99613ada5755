import { useQuery } from '@tanstack/react-query'
import { useEffect, useState } from 'react'
import { create } from 'zustand'

export const useBasket = create<{ titles: string[]; add: (title: string) => void }>((set) => ({
  titles: [],
  add: (title) => set(({ titles }) => ({ titles: [...titles, title] })),
}))

export function useBooks(filter: string) {
  const books = useQuery({
    queryKey: ['books', filter],
    queryFn: async () => ['Emma', 'Persuasion'].filter((title) => title.includes(filter)),
    initialData: ['Emma'],
  })
  return books
}

export function useSettled(value: string) {
  const [settled, setSettled] = useState(value)
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), 200)
    return () => clearTimeout(timer)
  }, [value])
  return settled
}
