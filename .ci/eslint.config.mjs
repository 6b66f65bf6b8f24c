import js from "@eslint/js";

const parsesMarkup = ["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
  property,
  message: "A report holds students' text: add it as text nodes.",
}));

export default [
  js.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "no-restricted-properties": ["error", ...parsesMarkup],
      // tsc reports unknown names, and it knows the browser's.
      "no-undef": "off",
      "prefer-const": "error",
    },
  },
];
