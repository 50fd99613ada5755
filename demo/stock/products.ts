export interface Product {
  code: string
  name: string
  inStock: number
  /** Sold on an average day. */
  demand: number
}

const GOODS = ['Pallet wrap', 'Packing tape', 'Carton', 'Label roll', 'Strapping']
const SIZES = ['S', 'M', 'L']

/** Made from their positions and not at random, so that every run is the same. */
export const PRODUCTS: Product[] = GOODS.flatMap((good) => SIZES.map((size) => `${good} ${size}`)).map(
  (name, index) => ({
    code: `P${101 + index}`,
    name,
    inStock: 20 + ((index * 53) % 17) * 15,
    demand: 3 + ((index * 7) % 9),
  }),
)
