/** A window's size without its scroll bars. A page's own `var innerWidth` would replace the browser's. */
export function viewportOf(view: Window): { width: number; height: number } {
  const { width, height, scale } = view.visualViewport ?? {
    width: view.innerWidth,
    height: view.innerHeight,
    scale: 1,
  }
  return { width: width * scale, height: height * scale }
}

/** Undoes the CSS zoom of an element's ancestors, so that its pixels are the pointer's. */
export function unzoom(element: HTMLElement): void {
  const inherited = (element.currentCSSZoom ?? 1) / (parseFloat(element.style.zoom) || 1)
  const zoom = Math.round(inherited * 10_000) / 10_000
  element.style.zoom = zoom === 1 ? '' : `${1 / zoom}`
}
