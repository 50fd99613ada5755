const ReactRefreshPlugin = require('@pmmmwh/react-refresh-webpack-plugin')

module.exports = {
  mode: 'development',
  entry: './src/main.tsx',
  resolve: { extensions: ['.tsx', '.ts', '.js'] },
  module: {
    rules: [
      {
        test: /\.tsx?$/,
        loader: 'babel-loader',
        options: {
          presets: [
            ['@babel/preset-react', { runtime: 'automatic', development: true }],
            '@babel/preset-typescript',
          ],
          plugins: ['react-refresh/babel'],
        },
      },
      process.env.LOADER && { test: /\.[jt]sx?$/, enforce: 'post', loader: 'fiberscope/loader' },
    ],
  },
  plugins: [new ReactRefreshPlugin({ overlay: false })],
}
