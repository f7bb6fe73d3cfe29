# Checks the layout and style of the C#, then the viewer's JavaScript and the shell scripts.
dotnet format --verify-no-changes --no-restore
dotnet format whitespace .ci/consumers --folder --verify-no-changes
npx --yes @biomejs/biome@2.6.11 lint --config-path .ci/biome.json --error-on-warnings src/Sightline.Cli/Serving/Page/*.js
shellcheck --shell=bash --external-sources .ci/run .ci/*.sh .ci/steps/*.sh
