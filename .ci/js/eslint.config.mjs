import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { files: ["**/*.mjs"], languageOptions: { globals: globals.nodeBuiltin } },
  { files: ["src/render/page/*.mjs"], languageOptions: { globals: globals.browser } },
  { files: ["**/*.js"], languageOptions: { globals: globals.browser, sourceType: "script" } },
];
