# Checks the layout and style of the C#, and the shell scripts.
dotnet format --verify-no-changes --no-restore
dotnet format whitespace .ci/consumers --folder --verify-no-changes
shellcheck --shell=bash --external-sources .ci/run .ci/*.sh .ci/steps/*.sh
