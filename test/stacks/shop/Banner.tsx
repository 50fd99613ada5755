export const Banner = () => <aside>Half price</aside>
