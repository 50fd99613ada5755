/** Such as "1,200". The first call of `toLocaleString` would cost more than drawing the panel's rows. */
export function grouped(count: number): string {
  return `${count}`.replace(/\B(?=(?:\d{3})+$)/g, ',')
}

/** Such as "1 match" and "1,200 matches". */
export function plural(count: number, one: string, many = `${one}s`): string {
  return `${grouped(count)} ${count === 1 ? one : many}`
}
