import { useCallback, useState } from 'react'
import * as v from 'valibot'

/**
 * State that is kept in localStorage. Each field of the schema needs a fallback, so that one bad field
 * loses no other. Fields that a later version wrote are kept. The third element lists the fields
 * that the user has set.
 */
export function useStored<Schema extends v.GenericSchema<unknown, object>>(
  key: string,
  schema: Schema,
): [v.InferOutput<Schema>, (change: Partial<v.InferOutput<Schema>>) => void, chosen: ReadonlySet<string>] {
  const [value, setValue] = useState(() => readStored(key, schema))
  const [chosen, setChosen] = useState(() => new Set(Object.keys(storedFields(key))))
  const change = useCallback(
    (fields: Partial<v.InferOutput<Schema>>) => {
      setValue((before) => ({ ...before, ...fields }))
      setChosen((before) => new Set([...before, ...Object.keys(fields)]))
      writeStored(key, fields)
    },
    [key],
  )
  return [value, change, chosen]
}

function readStored<Schema extends v.GenericSchema<unknown, object>>(
  key: string,
  schema: Schema,
): v.InferOutput<Schema> {
  return v.parse(schema, storedFields(key))
}

function writeStored(key: string, fields: object): void {
  try {
    localStorage.setItem(key, JSON.stringify({ version: 1, ...storedFields(key), ...fields }))
  } catch {
    // With storage blocked or full, a preference lasts until the page is left.
  }
}

function storedFields(key: string): object {
  try {
    return { ...(JSON.parse(localStorage.getItem(key) ?? '{}') as object) }
  } catch {
    return {}
  }
}
