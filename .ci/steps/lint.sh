# Checks the layout of the C#, whose style the build has checked, then the viewer's JavaScript and the shell scripts.
dotnet format whitespace --folder --verify-no-changes --exclude "**/bin" "**/obj"
npx --yes @biomejs/biome@2.6.11 lint --config-path .ci/biome.json --error-on-warnings src/Sightline.Cli/Serving/Page/*.js
shellcheck --shell=bash --external-sources .ci/run .ci/*.sh .ci/steps/*.sh
