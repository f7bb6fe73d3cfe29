# Checks the viewer's JavaScript: its JSDoc types, strictly, and then its lint.
npx --yes --package typescript@7.1.2 tsc --project .ci/tsconfig.json
npx --yes @biomejs/biome@2.6.11 lint --config-path .ci/biome.json --error-on-warnings src/Sightline.Cli/Serving/Page/*.js
