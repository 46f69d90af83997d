import js from "@eslint/js";

export default [
  js.configs.recommended,
  {
    languageOptions: { sourceType: "script" },
    rules: {
      eqeqeq: "error",
      "no-var": "error",
      "prefer-const": "error",
      "no-restricted-properties": ["error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) =>
          ({ property, message: "The program's names must stay text." }))],
    },
  },
  {
    // The page's scripts share one scope, which only tsc sees whole.
    files: ["tools/**"],
    rules: { "no-undef": "off", "no-unused-vars": ["error", { vars: "local" }] },
  },
  {
    files: ["test/**"],
    languageOptions: { sourceType: "commonjs", globals: { process: "readonly" } },
  },
];
