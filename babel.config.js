export default {
  presets: ["@babel/preset-typescript"],
  plugins: ["fp-equal.macro/plugin"],
};
