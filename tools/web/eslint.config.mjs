import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  {
    languageOptions: {globals: globals.browser},
    rules: {
      "eqeqeq": "error",
      "max-len": ["error", {code: 120}],
      "no-var": "error",
      "prefer-const": "error",
      "semi": "error",
      // Users' text must never be read as markup.
      "no-restricted-properties": ["error", {property: "innerHTML"}, {property: "outerHTML"}, {property: "insertAdjacentHTML"}],
    },
  },
];
