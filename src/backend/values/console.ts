/** Logs a value in the page's console. With `keeps`, it also gets the first free variable, whose name is returned. */
export function logValue(label: string, value: unknown, keeps: boolean): string | null {
  let number = 1
  while (`$fs${number}` in globalThis) number++
  const variable = keeps ? `$fs${number}` : null
  if (variable) Reflect.set(globalThis, variable, value)
  // The label is the page's text, so it must not be the format.
  console.log('%s', variable ? `${variable} = ${label}` : label, value)
  return variable
}
