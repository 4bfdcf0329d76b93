const HtmlWebpackPlugin = require("html-webpack-plugin");
const { EsbuildPlugin } = require("esbuild-loader");

// Safari 16.4 is the first with WebAssembly SIMD, but older web views must get far enough to say so.
const TARGET = "es2020";

module.exports = {
  mode: "production",
  context: __dirname,
  entry: { taskpane: "./src/taskpane/index.ts" },
  output: {
    clean: true,
    // Addresses follow the script's own, so the site works from any folder.
    publicPath: "auto",
    // The manifest names the entry, so its hash goes in the query.
    filename: "[name].js?[contenthash:8]",
    chunkFilename: "[name].[contenthash:8].js",
  },
  resolve: { extensions: [".ts", ".tsx", ".js"] },
  module: {
    rules: [
      { test: /\.tsx?$/, loader: "esbuild-loader", options: { target: TARGET } },
      // Importing a constant of the engine must not bring the kernel and the matrix library to the functions' page.
      { test: /[\\/](engine|ml-matrix)[\\/]/, sideEffects: false },
      { test: /\.csv$/, type: "asset/source" },
    ],
  },
  optimization: { minimizer: [new EsbuildPlugin({ target: TARGET, legalComments: "eof" })] },
  plugins: [
    new HtmlWebpackPlugin({
      filename: "taskpane.html",
      template: "src/taskpane/taskpane.html",
      // The entry runs before the deferred office.js, so a CDN that does not answer cannot hold it up.
      scriptLoading: "blocking",
      minify: false,
    }),
  ],
  performance: false,
  stats: "errors-warnings",
};
